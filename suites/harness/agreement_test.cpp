// `compare`, `check` and the matcher cannot disagree.
#include "reprove/harness/compare/compare.hpp"
#include "reprove/harness/compare/samples_testing.hpp"
#include "reprove/harness/gtest.hpp"
#include "reprove/harness/suite_file/testing.hpp"

namespace reprove {
namespace {

class Agreement : public SuiteFiles {
 protected:
  const std::string suite_ = "command = ['cp', 'new.txt', 'got.txt']\noutput = 'got.txt'\n";

  // All that it says, without the folder that only some callers name.
  [[nodiscard]] std::string said(const Comparison& comparison) const {
    return replace_all(comparison.describe(), folder_.path().string() + "/", "");
  }

  void expect_one_verdict(const std::string& actual) {
    write("new.txt", actual);
    const Path want = folder_ / "want.txt";
    const Path got = folder_ / "got.txt";
    const Results checked = run(suite_ + "baseline = 'want.txt'");
    const Results against_accepted = run(suite_);
    Comparison compared;
    try {
      compared = compare(DataFile(want), DataFile(got));
    } catch (const Error& error) {
      compared.errors = {error.what()};
    }
    EXPECT_EQ(testing::Value(got, MatchesGolden(want)), compared.passed());
    EXPECT_EQ(checked.exit_status() == 0, compared.passed());
    EXPECT_EQ(against_accepted.exit_status() == 0, compared.passed());
    if (!compared.errors.empty()) return;
    EXPECT_EQ(checked.exit_status(), compared.exit_status());
    EXPECT_EQ(said(compare_file_with_golden(want, got)), said(compared));
    ASSERT_EQ(checked.suites[0].outputs.size(), 1U) << join(checked.suites[0].failures());
    EXPECT_EQ(said(checked.suites[0].outputs[0].comparison), said(compared));
  }
};

TEST_F(Agreement, TheSameTwoFilesGetTheSameVerdictAndFindings) {
  std::mt19937 random(1);
  for (unsigned seed = 0; seed < 24 && !HasFailure(); ++seed) {
    const samples::File file = samples::Maker(seed).any(seed);
    std::filesystem::remove_all(folder_ / "s.baseline");
    write("want.txt", text_of(file));
    write("new.txt", text_of(file));
    run(suite_, true);

    samples::File shorter = file;
    std::erase_if(shorter,
                  [&](const samples::Line& line) { return line.may_be_lost && random() % 2 == 0; });
    const Strings changed = changed_copies(file);
    Strings copies{text_of(file), text_of(shorter),
                   replace_all(text_of(file), "e-04", "000000001e-04")};
    while (copies.size() < 8) copies.push_back(changed[random() % changed.size()]);
    for (const std::string& copy : copies) {
      SCOPED_TRACE(text_of(file) + "against\n" + copy);
      expect_one_verdict(copy);
    }
  }
}

}  // namespace
}  // namespace reprove
