#include "reprove/harness/base/glob.hpp"

#include "reprove/harness/base/testing.hpp"

namespace reprove {
namespace {

using testing::ElementsAre;

TEST(Glob, FindsWhatAShellWould) {
  const ScratchFolder folder;
  for (const char* name : {"a.inp", "b.inp", "é.inp", "ab.dat", ".c.inp", "x/c.inp", "x/y/d.inp",
                           "x/.git/e.inp", "[1]*.inp"})
    write_file(folder / name, "");
  std::filesystem::create_directory_symlink(folder / "x", folder / "x/y/loop");
  const auto found = [&](const std::string& pattern) {
    Listings listings;
    const Glob glob(pattern);
    return glob.find(folder / glob.folder(), listings);
  };
  EXPECT_THAT(found("?.inp"), ElementsAre("a.inp", "b.inp", "é.inp"));
  EXPECT_THAT(found("a*"), ElementsAre("a.inp", "ab.dat"));
  EXPECT_THAT(found("[!a].inp"), ElementsAre("b.inp"));
  EXPECT_THAT(found("*/*.inp"), ElementsAre("x/c.inp"));
  EXPECT_THAT(found("x/**/*.inp"), ElementsAre("x/c.inp", "x/y/d.inp"));
  EXPECT_THAT(found(".*"), ElementsAre(".c.inp"));
  EXPECT_THAT(found("x/y"), ElementsAre("x/y"));
  EXPECT_THAT(found(Glob::escaped("[1]*") + ".*"), ElementsAre("[1]*.inp"));
  EXPECT_THAT(found("none/*"), ElementsAre());
}

TEST(Glob, WildcardsCarryOverToAnotherPattern) {
  const Strings parts = Glob("out/**/*.csv").match("out/a/b/u.1.csv").value();
  EXPECT_EQ(Glob("gold/**/*.csv.ref").with(parts), "gold/a/b/u.1.csv.ref");
  EXPECT_FALSE(Glob("*.csv").match("a/u.csv"));
  EXPECT_THAT([] { Glob("[z-a]"); }, refuses_with("bad pattern"));
}

}  // namespace
}  // namespace reprove
