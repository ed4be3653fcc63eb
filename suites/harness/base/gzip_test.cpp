#include "reprove/harness/base/gzip.hpp"

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/base/testing.hpp"
#include "reprove/harness/data/table.hpp"

namespace reprove {
namespace {

std::string gzipped(std::string_view text) {
  const ScratchFolder folder;
  write_file(folder / "plain", text);
  run_process({{"gzip", "plain"}, folder.path()}).require_success("gzip");
  return read_file(folder / "plain.gz");
}

TEST(Gzip, MembersAreJoinedAndPaddingIsDropped) {
  EXPECT_EQ(without_gzip("N,e\n", "f"), "N,e\n");
  EXPECT_EQ(without_gzip(gzipped(""), "f"), "");
  EXPECT_EQ(without_gzip(gzipped("N,e\n") + gzipped("8,0.5\n") + std::string(9, '\0'), "f"),
            "N,e\n8,0.5\n");
}

TEST(Gzip, ATableReadsAsThePlainOne) {
  EXPECT_EQ(Table::parse(gzipped("N,e\r\n8,0.5\r\n"), "f").finite_number(0, 1).value, 0.5);
}

TEST(Gzip, DamageIsRefused) {
  const std::string whole = gzipped("N,e\n8,0.5\n16,0.25\n");
  std::vector<std::string> damaged{whole + "more", whole};
  damaged[1][whole.size() - 12] ^= 1;
  for (std::size_t size = 2; size < whole.size(); ++size) damaged.push_back(whole.substr(0, size));
  for (const std::string& bytes : damaged)
    EXPECT_THAT([&] { without_gzip(bytes, "f"); }, refuses_with("f: this gzip file is damaged"));
}

TEST(Gzip, TheLimitIsOnAllThatItExpandsTo) {
  const std::string half = gzipped(std::string(mebibyte / 2, '0'));
  EXPECT_EQ(without_gzip(half + half, "f", mebibyte).size(), mebibyte);
  EXPECT_THAT([&] { without_gzip(half + half + gzipped("0"), "f", mebibyte); },
              refuses_with("f expands to more than the limit of 1 MiB"));
}

}  // namespace
}  // namespace reprove
