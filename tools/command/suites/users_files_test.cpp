// reprove replaces only what it wrote, what git can give back, or what it is told to replace.
#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

class UsersFiles : public Program {
 protected:
  void declare(const std::string& keys) {
    write("s.toml", "[table.t]\ncommand = ['cat', 'given']\noutput = '-'\n" + keys);
  }
  void commit() {
    run_process(
        {{"sh", "-ec", "git init -q; git add .; git -c user.name=a -c user.email= commit -qm a"},
         folder_.path()})
        .require_success("git");
  }
  static std::string rod(double u) {
    return fmt::format(
        "# vtk DataFile Version 3.0\nA rod\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 2 1 1\n"
        "ORIGIN 0 0 0\nSPACING 1 1 1\nPOINT_DATA 2\nSCALARS u double\nLOOKUP_TABLE default\n1 {}\n",
        u);
  }
};

TEST_F(UsersFiles, AReferenceIsReplacedOnlyIfGitHoldsItAndThenByAnExactCopy) {
  const std::array<std::string, 3> texts{"t,u\n0,1.5\n", "t,u\n0,2.5\n",
                                         "t;u\r\n0;3,50\r\ntook 3 s\r\n"};
  for (const auto& [first, edited, output] : {texts, {rod(1), rod(2), rod(3)}}) {
    declare(std::string("baseline = 'mine'\n") + (first == texts[0] ? "skip = ['^took']" : ""));
    std::filesystem::remove(folder_ / "mine");
    write("given", output);
    write("mine", first);
    expect_refusal({"accept", "s.toml"}, "mine was not written by reprove");
    commit();
    write("mine", edited);
    expect_refusal({"accept", "s.toml"}, "git does not hold it unchanged");
    EXPECT_EQ(read("mine"), edited);
    EXPECT_EQ(reprove({"accept", "s.toml", "--replace"}).exit_status, 0);
    EXPECT_EQ(read("mine"), output);
    write("mine", first);
    EXPECT_EQ(reprove({"accept", "s.toml"}).exit_status, 0);
    EXPECT_EQ(read("mine"), output);
    EXPECT_EQ(reprove({"check", "s.toml"}).exit_status, 0);
  }
}

TEST_F(UsersFiles, APublishedFileOrAnInputIsNeverReplaced) {
  write("given", "t,u\n0,2.5\n");
  write("data/mine.csv", "t,u\n0,1.5\n");
  commit();
  const std::string other = "[table.other]\ncommand = ['cat', 'given']\noutput = '-'\n";
  for (const std::string& keys :
       Strings{"inputs = ['data/mine.csv']", "inputs = ['data']",
               other + "published = 'data/mine.csv#1'", other + "inputs = ['./data/mine.csv']"}) {
    declare("baseline = 'data/mine.csv'\n" + keys);
    expect_refusal({"accept", "s.toml", "--table", "t", "--replace"}, "is never rewritten");
  }
  EXPECT_EQ(read("data/mine.csv"), "t,u\n0,1.5\n");
}

TEST_F(UsersFiles, AReportReplacesOnlyAnEarlierOne) {
  write("given", "t,u\n0,0.5\n");
  declare("require = ['u < 1']");
  for (const Path file :
       {"a/results.json", "b/index.html", "c/summary.md", "d/junit.xml", "e/tables/s/t.csv"}) {
    write(file, "three days of computing");
    for (int i = 0; i < 2; ++i)
      expect_refusal({"check", "s.toml", "--out", *file.begin()}, "which reprove did not write");
    EXPECT_EQ(read(file), "three days of computing");
  }
  for (const bool loses_its_list : {false, false, true, false}) {
    if (loses_its_list) std::filesystem::remove(folder_ / "reprove-out/.reprove-files");
    EXPECT_EQ(reprove({"check", "s.toml"}).exit_status, 0);
  }
}

TEST_F(UsersFiles, NoPassOutlivesAnErrorOrAKill) {
  for (const std::string trouble :
       {"nonsense", "[table.killer]\ncommand = ['sh', '-c', 'kill -KILL $PPID']\noutput = '-'"}) {
    write("given", "t,u\n0,0.5\n");
    declare("require = ['u < 1']\n");
    ASSERT_EQ(reprove({"check", "s.toml"}).exit_status, 0);
    EXPECT_THAT(read("reprove-out/junit.xml"), HasSubstr(R"(failures="0" errors="0">)"));
    declare("require = ['u < 1']\n" + trouble);
    EXPECT_NE(reprove({"check", "s.toml"}).exit_status, 0);
    EXPECT_EQ(results()["exit_status"], 2);
    EXPECT_THAT(read("reprove-out/junit.xml"), HasSubstr(R"(errors="1")"));
    for (const char* file : {"reprove-out/index.html", "reprove-out/summary.md"})
      EXPECT_THAT(read(file),
                  AllOf(HasSubstr("Could not check"), Not(HasSubstr("All as expected"))));
  }
}

TEST_F(UsersFiles, DifferencesReplaceOnlyEarlierOnes) {
  write("a.vtk", rod(1));
  write("b.vtk", rod(2));
  write("mine.vtu", "<VTKFile/>");
  expect_refusal({"compare", "a.vtk", "b.vtk", "--diff", "mine.vtu"}, "reprove did not write");
  EXPECT_EQ(read("mine.vtu"), "<VTKFile/>");
  for (int i = 0; i < 2; ++i)
    EXPECT_EQ(reprove({"compare", "a.vtk", "b.vtk", "--diff", "diff.vtu"}).exit_status, 1);
}

TEST_F(UsersFiles, ASecretReachesTheProgramAndIsRecordedNowhere) {
  write("s.toml", R"(secrets = ["KEY"]
[table.t]
command = ["sh", "-c", "echo with $0; echo e = $(printf $0 | wc -c); exit $STATUS", "{KEY}"]
output = "-"
cache = true
require = ["e == 11"])");
  expect_refusal({"check", "s.toml"}, "set the environment variable KEY");
  std::string printed;
  for (const auto& [command, status] : {std::pair("check", 1), {"accept", 0}, {"check", 0}}) {
    const ProcessResult run =
        reprove({command, "s.toml"}, {"KEY=open-sesame", fmt::format("STATUS={}", status)});
    EXPECT_EQ(run.exit_status, status) << run.out << run.err;
    printed += run.out + run.err;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder_.path()))
      printed += entry.is_regular_file() ? read_file(entry) : "";
  }
  EXPECT_THAT(printed, AllOf(HasSubstr("with {KEY}"), Not(HasSubstr("sesame"))));
}

}  // namespace
}  // namespace reprove::cli
