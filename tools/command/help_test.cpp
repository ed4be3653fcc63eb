#include <fmt/format.h>
#include <re2/re2.h>

#include "reprove/tools/command/testing.hpp"

namespace reprove::cli {
namespace {

class Help : public Program {
 protected:
  /// What bash offers for the last of these words.
  std::string offers(const std::string& words) {
    write("completion", reprove({"completion"}).out);
    const std::string script = fmt::format(
        "set -u; source completion; COMP_WORDS=(reprove {}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - "
        "1))\n"
        R"(_reprove "$0"; echo -n "${{COMPREPLY[*]}}")",
        words);
    const ProcessResult run =
        run_process({{"bash", "-c", script, REPROVE_PROGRAM}, folder_.path()});
    EXPECT_EQ(run.err, "");
    return run.out;
  }
};

TEST_F(Help, BashCompletesCommandsOptionsValuesAndSuites) {
  write("my suite.toml", "");
  write("my-cases/a.toml", "");
  EXPECT_EQ(offers("com"), "compare completion");
  EXPECT_EQ(offers("bench di"), "diff");
  EXPECT_EQ(offers("check --dry-run --max"), "--max-queued");
  EXPECT_EQ(offers("check --tier ''"), "quick full paper");
  EXPECT_EQ(offers("check --tier = f"), "full");
  EXPECT_EQ(offers("solve wave1d --scheme vw-c"), "vw-conservative");
  EXPECT_EQ(offers("check --dry-run wave1d/table-3.5"), "wave1d/table-3.5");
  EXPECT_THAT(offers("accept my"), AllOf(HasSubstr("my\\ suite.toml"), HasSubstr("my-cases/")));
  EXPECT_EQ(offers("check --set a ="), "");
  EXPECT_EQ(offers("check --out ''"), "");
  EXPECT_EQ(offers("compare '$(false)]' ''"), "");
}

TEST_F(Help, GroupsTheCommandsByJob) {
  EXPECT_THAT(reprove({"--help"}).out,
              AllOf(HasSubstr("Track speed:\n  bench "), Not(HasSubstr("Subcommands"))));
}

TEST_F(Help, TheManualPageHasEveryOptionOfTheHelpAndIsSoundRoff) {
  write("reprove.1", reprove({"manual"}).out);
  const ProcessResult roff =
      run_process({{"groff", "-man", "-Tascii", "-P-cbou", "-ww", "reprove.1"}, folder_.path()});
  EXPECT_EQ(roff.err, "");
  for (Strings words : {Strings{"check"}, {"bench", "diff"}, {"solve", "burgers"}}) {
    const std::size_t start = roff.out.find("\n   reprove " + join(words, " ") + "\n");
    ASSERT_NE(start, std::string::npos);
    const std::string section =
        roff.out.substr(start, roff.out.find("\n   reprove ", start + 1) - start);
    words.emplace_back("--help");
    const std::string help = reprove(words).out;
    re2::StringPiece rest(help);
    int count = 0;
    for (std::string option; RE2::FindAndConsume(&rest, R"(\n +(--[\w-]+))", &option); ++count)
      EXPECT_THAT(section, HasSubstr(option));
    EXPECT_GT(count, 5);
  }
}

}  // namespace
}  // namespace reprove::cli
