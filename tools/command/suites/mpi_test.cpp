#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

using Mpi = Program;

TEST_F(Mpi, OnlyTheMarkedCommandRunsOnTheRanksAndShowSaysHow) {
  write_script("solver", "echo $OMPI_COMM_WORLD_RANK > part.$OMPI_COMM_WORLD_RANK");
  write("parts.csv", "n,value\n1,1\n4,4\n");
  write("s.toml", R"toml([table.t]
directory = "{scratch}"
command = [["{mpi}", "./solver"], ["sh", "-c", "echo parts: $(ls | wc -l)"]]
ranks = "{n}"
rows = { n = [1, 4] }
value = 'parts: (\d+)'
published = "parts.csv")toml");
  const ProcessResult run =
      reprove({"check", "s.toml", "--show"},
              {"OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1"});
  EXPECT_EQ(run.exit_status, 0) << run.out;
  EXPECT_THAT(run.out,
              AllOf(HasSubstr("$ mpiexec -n 4 ./solver"), HasSubstr("the output:1: parts: 4")));
  EXPECT_THAT(reprove({"check", "s.toml"}, {"REPROVE_MPIEXEC=absent --flag"}).out,
              HasSubstr("absent could not be started"));
}

}  // namespace
}  // namespace reprove::cli
