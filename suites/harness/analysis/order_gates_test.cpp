#include "reprove/harness/analysis/order_gates.hpp"

#include "reprove/harness/base/testing.hpp"
#include "reprove/harness/formats/named_file.hpp"

namespace reprove {
namespace {

ErrorColumn studied(const std::string& text, const std::string& choice = "") {
  const Table table = NamedFile(text, "t", {}, choice).table();
  const Resolution resolution = chosen_resolution(table, {.cells = "N"});
  return study_errors(table, resolution, {"e"}, {}, ExpectedOrder{.order = 2}).at(0);
}

const std::string rows = "N e time\n16 0.04 1\n32 0.01 2\n64 0.0025 4\n";

TEST(OrderGates, SayWhyAnOrderFails) {
  EXPECT_EQ(studied(rows).studies[0].gate, ErrorStudy::Gate::met);
  EXPECT_EQ(studied(rows + "128 0.002 8\n").studies[0].gate, ErrorStudy::Gate::missed);
  EXPECT_EQ(studied(rows + "128 - 8\n").studies[0].gate, ErrorStudy::Gate::lacks_errors);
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

TEST(OrderGates, PrintedOrdersMayDifferByRoundingOnly) {
  const auto consistent = [](const std::string& text) {
    return study_errors(Table::parse(text, "t"), {}, {"e"}, {"p"}, {}).at(0).passed();
  };
  // 1.2e-2 and 3.1e-3 allow orders from 1.868 to 2.035.
  EXPECT_TRUE(consistent("h,e,p\n0.1,1.2e-2,\n0.05,3.1e-3,2.03\n"));
  EXPECT_FALSE(consistent("h,e,p\n0.1,1.2e-2,\n0.05,3.1e-3,2.05\n"));
  EXPECT_FALSE(consistent("h,e,p\n0.1,1.200e-2,\n0.05,3.100e-3,2.03\n"));
  EXPECT_TRUE(consistent("h,e,p\n0.1,1.2e-2,1.87\n0.05,3.1e-3,-\n"));
  EXPECT_TRUE(consistent("h,e,p\n0.063,4.0000e-2,\n0.031,1.0000e-2,2.00\n"));
}

TEST(OrderGates, JudgeEachGroupOfRows) {
  const auto groups = [](const std::string& text) {
    Strings found;
    for (const ErrorStudy& study : studied(text).studies)
      found.push_back(
          fmt::format("{}: {:.1f}", study.group, study.convergence.orders.finest_order));
    return join(found, "; ");
  };
  EXPECT_EQ(groups("p,N,e\n1,8,0.4\n1,16,0.1\n2,8,0.8\n2,16,0.1\n"), "p = 1: 2.0; p = 2: 3.0");
  EXPECT_EQ(groups("N,p,e\n8,1,0.4\n8,2,0.8\n16,1,0.1\n16,2,0.1\n"), "p = 1: 2.0; p = 2: 3.0");
  EXPECT_EQ(groups("s,N,e\nbe,10,0.4\nbe,20,0.2\ncn,6,0.4\ncn,12,0.1\n"), "be: 1.0; cn: 2.0");
  EXPECT_EQ(groups("N,e\n32,0.1\n8,1.6\n16,0.4\n"), ": 2.0");
  EXPECT_FALSE(studied("p,N,e\n1,8,0.4\n1,16,0.2\n2,8,0.4\n2,16,0.1\n").passed());
  EXPECT_THAT([] { studied("p,N,e\n1,8,0.4\n1,16,0.1\n2,8,0.8\n"); }, refuses_with("same grid"));
}

TEST(OrderGates, PassNoPrintedOrderThatTheyCannotCheck) {
  const auto judged = [](const std::string& lines) {
    const Table table = Table::parse("N,e,p\n" + lines, "t");
    return study_errors(table, {.is_count = true}, {"e"}, {"p"}, {}).at(0).passed();
  };
  EXPECT_TRUE(judged("8,4.00e-2,0\n16,1.00e-2,2.00\n32,2.50e-3,2.00\n"));
  EXPECT_FALSE(judged("8,4.00e-2,1.98\n16,1.00e-2,2.00\n32,2.50e-3,2.00\n"));
  EXPECT_FALSE(judged("8,4.00e-2,-\n16,1.00e-2,2.70\n32,2.50e-3,2.70\n"));
  EXPECT_THAT([&] { judged("8,4.00e-2,-\n16,1.00e-2,2.00\n32,-,2.00\n"); },
              refuses_with("not every order"));
  EXPECT_THAT([&] { judged("8,4.00e-2,-\n16,1.00e-2,2.00\n32,2.5e-3,two\n"); },
              refuses_with("'two' is no order"));
}

}  // namespace
}  // namespace reprove
