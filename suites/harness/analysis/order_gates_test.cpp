#include "reprove/harness/analysis/order_gates.hpp"

#include "reprove/harness/base/testing.hpp"
#include "reprove/harness/formats/named_file.hpp"

namespace reprove {
namespace {

ErrorStudy studied(const std::string& text, const std::string& choice = "") {
  const Table table = NamedFile(text, "t", {}, choice).table();
  const Resolution resolution = chosen_resolution(table, {.cells = "N"});
  return study_errors(table, resolution, {"e"}, {}, ExpectedOrder{.order = 2}).at(0);
}

const std::string rows = "N e time\n16 0.04 1\n32 0.01 2\n64 0.0025 4\n";

TEST(OrderGates, SayWhyAnOrderFails) {
  EXPECT_EQ(studied(rows).gate, ErrorStudy::Gate::met);
  EXPECT_EQ(studied(rows + "128 0.002 8\n").gate, ErrorStudy::Gate::missed);
  EXPECT_EQ(studied(rows + "128 - 8\n").gate, ErrorStudy::Gate::lacks_errors);
}

TEST(OrderGates, RefuseAStudyWithARowThatFailedOrWasCutOff) {
  for (const char* line :
       {"128 solver diverged after 12 steps", "128 out of memory, giving up", "128", "128 0.000",
        "128 NaN 8", "128 ***** 8", "4096: it FAILED to run", "N = 128 has diverged"})
    EXPECT_THAT([&] { studied(rows + line); }, refuses_with("t:5")) << line;
  for (const char* text : {"N e\n16 0.04\n32 ran out of memory\n64 0.0025\n",
                           "N e\n16x16 0.04\n32x32 0.01\n64x64 ran out of memory\n",
                           "s N e\nrk 16 0.04\nrk 32 0.01\nrk 64 ran out of memory\n"})
    EXPECT_THAT([&] { studied(text); }, refuses_with("a row that failed or was cut off")) << text;
  EXPECT_THAT([] { studied(rows + "128 ran out of memory\n\nt u\n0 1.5\n1 2.5\n", "1"); },
              refuses_with("t:5: '128 ran out of memory' is a row that failed"));
}

TEST(OrderGates, TakeNoRemarkForARow) {
  for (const char* line :
       {"done in 3 s", "done in 100 s", "3 grids were run", "0 runs failed",
        "3 runs, of which none failed", "5000 steps in all", "# 128 is too slow"})
    EXPECT_TRUE(studied(rows + line).passed()) << line;
}

}  // namespace
}  // namespace reprove
