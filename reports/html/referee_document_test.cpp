#include "reprove/reports/html/referee_document.hpp"

#include <gmock/gmock.h>

#include "reprove/harness/base/hash.hpp"

namespace reprove::reports::html {
namespace {

TEST(RefereeDocument, NamesEachFileOnceWithTheHashThatSha256sumPrints) {
  const ExaminedPaper paper{"/home/referee/<paper>.pdf", sha256("abc")};
  const std::string page = referee_document("Title", {paper, paper}, "<p>Body</p>",
                                            {.version = "1.2.3", .date = "2020-02-03T04:05:06Z"});
  const std::size_t hash =
      page.find("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  ASSERT_NE(hash, std::string::npos);
  EXPECT_EQ(page.rfind(paper.sha256), hash);
  EXPECT_THAT(page, testing::AllOf(testing::HasSubstr("<td>&lt;paper&gt;.pdf"),
                                   testing::HasSubstr("2020-02-03, with reprove 1.2.3"),
                                   testing::HasSubstr("<p>Body</p>")));
}

}  // namespace
}  // namespace reprove::reports::html
