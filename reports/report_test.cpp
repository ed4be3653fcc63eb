#include "reprove/reports/report.hpp"

#include <gmock/gmock.h>

#include "reprove/harness/check/results/table_plot.hpp"
#include "reprove/reports/formats.hpp"
#include "reprove/reports/gnuplot.hpp"
#include "reprove/reports/html/page.hpp"

namespace reprove::reports {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

const std::string awkward = "=a`echo ran` \"q\"1 'r' @m\n<script>&_^\\ | $x% #;";

Results results_with_label(const std::string& label) {
  TableResult table{.shape = {{"h"}, {{"2^-1"}, {"2^-2"}, {"2^-3"}}, {label}},
                    .has_published = true};
  table.cells = {{.computed = 0.25,
                  .published = "0.25",
                  .printed = *parse_number("0.25"),
                  .paper = PaperVerdict::reproduced},
                 {.computed = 0.0625,
                  .published = "0.07",
                  .printed = *parse_number("0.07"),
                  .paper = PaperVerdict::differs,
                  .failures = {label}},
                 {.published = "0.02", .printed = *parse_number("0.02")}};
  const Plot plot = TablePlot{label, {label, 2}, {"error", 10}, 3}(table);
  return {.suites = {{.id = "demo",
                      .title = label,
                      .caption = label,
                      .table = table,
                      .figures = {{"plot", label, label, {plot}}}}}};
}

TEST(Report, EveryFormatGivesTheVerdicts) {
  const ScratchFolder out;
  EXPECT_EQ(write_report(results_with_label("e"), out.path()), Strings{});
  EXPECT_THAT(read_file(out / "index.html"),
              AllOf(HasSubstr("✓ 0.250"), HasSubstr("≠ 0.06"), HasSubstr("○ not run")));
  EXPECT_THAT(read_file(out / "summary.md"),
              HasSubstr("1 of 3 cells reproduced, 1 unexpected difference, 1 not run"));
  EXPECT_THAT(read_file(out / "junit.xml"),
              HasSubstr(R"(tests="3" failures="1" errors="0" skipped="1")"));
  EXPECT_THAT(read_file(out / "results.json"), HasSubstr(R"("paper": "differs")"));
  EXPECT_EQ(read_file(out / "tables/demo.csv"), "h,e\n2^-1,0.25\n2^-2,0.0625\n2^-3,\n");
  EXPECT_THAT(read_file(out / "tables/demo.tex"), HasSubstr(R"($2^{-2}$ & 0.06 (0.07) \\)"));
  EXPECT_THAT(read_file(out / "figures/demo/plot.svg"), HasSubstr("e, slope 2.00"));
}

TEST(Report, OfAUsersSuiteDescribesTheirProgramAndNotOurCompiler) {
  Results results = results_with_label("e");
  results.provenance.compiler = "OurCompiler";
  results.suites[0].origin = {"command: ccx beam"};
  const ScratchFolder out;
  write_report(results, out.path());
  EXPECT_THAT(read_file(out / "index.html"), HasSubstr("<div>command: ccx beam</div>"));
  for (const char* file : {"index.html", "summary.md"})
    EXPECT_THAT(read_file(out / file), Not(HasSubstr("OurCompiler")));
  results.sources = {{.is_built_in = true}};
  write_report(results, out.path());
  EXPECT_THAT(read_file(out / "index.html"), HasSubstr("OurCompiler"));
}

TEST(Report, AScriptHoldsItsPointsToTwelveDigits) {
  const Plot plot{.series = {{.x = {1.0 / 3, 2, 1e20}, .y = {-1e-7 / 3, -std::nan(""), 5}}}};
  const Drawing drawing = draw(plot, "points.svg");
  EXPECT_EQ(drawing.failure, "");
  EXPECT_THAT(drawing.script, HasSubstr("0.333333333333 -3.33333333333e-08\n2 nan\n1e+20 5\ne\n"));
}

TEST(Report, AnImageIsDrawnAgainOnlyIfItsScriptChanges) {
  const ScratchFolder folder;
  const Cache images(folder / "cache", Cache::Shelf::images);
  const auto image_for = [&](const std::string& label) {
    const ScratchFolder out;
    EXPECT_EQ(write_report(results_with_label(label), out.path(), folder / "cache"), Strings{});
    return read_file(out / "figures/demo/plot.svg");
  };
  const std::string drawn = image_for("e");
  EXPECT_EQ(image_for("e"), drawn);
  ASSERT_EQ(images.entries().size(), 1U);
  const Path entry = images.entries()[0].file;

  images.save(entry.filename(), {.texts = {{"image", "<svg>from the cache</svg>"}}});
  EXPECT_THAT(image_for("e"), HasSubstr("from the cache"));
  EXPECT_THAT(image_for("other"), HasSubstr("other, slope 2.00"));
  write_file(entry, "damaged");
  EXPECT_EQ(image_for("e"), drawn);
}

TEST(Report, UsersTextStaysText) {
  const ScratchFolder out;
  EXPECT_EQ(write_report(results_with_label(awkward), out.path()), Strings{});
  for (const char* file :
       {"index.html", "junit.xml", "summary.md", "tables/demo.tex", "figures/demo/plot.svg"}) {
    EXPECT_THAT(read_file(out / file), Not(HasSubstr("<script>"))) << file;
  }
  EXPECT_THAT(read_file(out / "figures/demo/plot.svg"),
              HasSubstr("=a`echo ran` \"q\"1 'r' @m &lt;script>&amp;_^\\ | $x% #;"));
  EXPECT_THAT(read_file(out / "tables/demo.csv"), HasSubstr("h,\"'=a"));
  EXPECT_THAT(read_file(out / "tables/demo.tex"),
              HasSubstr(R"(\&\_\textasciicircum{}\textbackslash{} \textbar{} \$x\% \#;)"));
  EXPECT_THAT(read_file(out / "summary.md"), HasSubstr(R"(&lt;script&gt;&amp;\_^\\ \|)"));
}

TEST(Report, OnlyAPapersOwnClaimIsCalledRefuted) {
  const auto texts_for = [](const Origin& origin) {
    const Results results{
        .suites = {{.id = "demo",
                    .claims = {{.id = "c", .origin = origin, .paper = ClaimVerdict::refuted}}}}};
    const ScratchFolder out;
    EXPECT_EQ(write_report(results, out.path()), Strings{});
    EXPECT_THAT(read_file(out / "results.json"),
                AllOf(HasSubstr(R"("paper": "refuted")"),
                      HasSubstr(R"("basis": ")" + std::string(name(origin.basis)))));
    return Strings{console_summary(results), read_file(out / "index.html"),
                   read_file(out / "summary.md"), read_file(out / "junit.xml")};
  };
  using testing::Each;
  EXPECT_THAT(texts_for("Figure 1"), Each(HasSubstr("refuted")));
  const Strings assumed = texts_for(assuming({"mesh"}, "Figure 1"));
  EXPECT_THAT(assumed, Each(AllOf(HasSubstr("not reproduced under our assumptions"),
                                  Not(HasSubstr("refuted")))));
  EXPECT_THAT(assumed[1], HasSubstr("It rests on: mesh."));
  const Strings own = texts_for(ours());
  EXPECT_THAT(own, Each(AllOf(HasSubstr("does not hold"), Not(HasSubstr("refuted")))));
  EXPECT_THAT(own[0], HasSubstr("All as expected: 0 of 1 check of our own holds, 1 does not."));
}

TEST(Report, AClaimShowsTheTolerancesOfItsMeasures) {
  const Tolerance usual{.relative = 1e-8};
  const ClaimResult claim{
      .id = "c",
      .paper = ClaimVerdict::holds,
      .baseline = BaselineVerdict::same,
      .measures = {{"late", 1, {.absolute = 0.5}}, {"early", 2, usual}, {"first", 3, usual}}};
  const ScratchFolder out;
  EXPECT_EQ(write_report({.suites = {{.id = "demo", .claims = {claim}}}}, out.path()), Strings{});
  EXPECT_THAT(read_file(out / "index.html"),
              HasSubstr("Baseline tolerance: 1×10<sup>−8</sup> relative; for late: 0.5 absolute."));
}

TEST(Report, ARefutedClaimComesAfterItsVerdictAndWithItsMeasures) {
  const ClaimResult claim{.id = "energy-falls",
                          .statement = "The energy falls.",
                          .criterion = "It rises by under 0.1%.",
                          .paper = ClaimVerdict::refuted,
                          .measures = {{.name = "rise", .value = 0.06072, .unit = Unit::fraction}}};
  const Results results{.settings = {.tier = Tier::full},
                        .suites = {{.id = "demo", .claims = {claim}}}};
  EXPECT_THAT(console_summary(results), HasSubstr(R"(demo: refuted: "The energy falls.")"));
  EXPECT_THAT(
      markdown_summary(results),
      HasSubstr(R"(| refuted | "The energy falls." | It rises by under 0.1%. | rise: 6.072% |)"));
  EXPECT_THAT(junit_xml(results), HasSubstr(R"(name="refuted, as declared: energy-falls")"));
  EXPECT_THAT(to_json(results),
              AllOf(HasSubstr(R"("rise": 0.06072)"), HasSubstr(R"("rise": "fraction")")));
  EXPECT_THAT(
      html::page(results, {}, {}),
      AllOf(HasSubstr("rise: <b>6.072%</b>"), HasSubstr(R"(href="#demo:claim-1")"),
            HasSubstr(R"(<tr id="demo:claim-1">)"), HasSubstr(">reprove check demo --tier full<")));
}

TEST(Report, OnlyAPassSaysThatTheBaselineIsTheSame) {
  Results results = results_with_label("e");
  std::vector<CellResult>& cells = results.suites[0].table->cells;
  cells[0].baseline = cells[1].baseline = BaselineVerdict::same;
  const auto all_formats = [&] {
    return Strings{console_summary(results), markdown_summary(results),
                   html::page(results, {}, {})};
  };
  EXPECT_THAT(all_formats(), testing::Each(Not(HasSubstr("baseline same"))));
  cells[1].failures.clear();
  EXPECT_THAT(all_formats(), testing::Each(HasSubstr("baseline same")));
}

TEST(Report, TheFirstScreenHasTheLastLineOfACrash) {
  const std::string crash =
      "solve --tol 1e-9 exited with status 1:\n" + std::string(900, '.') + "\nZeroDivisionError";
  const Results results{.suites = {{.id = "demo", .other_failures = {crash}}}};
  EXPECT_THAT(html::overview(results, ""),
              AllOf(HasSubstr("--tol 1e-9"), HasSubstr("ZeroDivisionError")));
}

TEST(Report, TheCardsCountOurOwnChecksThatFailAndWarnOfNoZero) {
  Results results = results_with_label("e");
  results.suites[0].table->cells[1] = results.suites[0].table->cells[0];
  results.suites[0].claims = {{.origin = ours(), .paper = ClaimVerdict::refuted}};
  EXPECT_THAT(html::overview(results, ""), AllOf(HasSubstr(R"(card good"><h2><b>0</b> ≠ differ)"),
                                                 HasSubstr("1 does not hold.")));
}

TEST(Report, NamesBecomeSafeAndStayDistinct) {
  EXPECT_EQ(slug("table-3.1"), "table-3.1");
  EXPECT_THAT(slug("../<a b"), testing::MatchesRegex("_\\.__a_b-[0-9a-f]{8}"));
  EXPECT_NE(slug("a b"), slug("a_b"));
}

TEST(Report, DrawsOtherImageTypes) {
  const Plot plot{.series = {{"line", {0, 1}, {0, 1}}}};
  EXPECT_THAT(draw(plot, "| odd name.png").image, testing::StartsWith("\x89PNG"));
  EXPECT_THAT(draw(plot, "a.pdf").image, testing::StartsWith("%PDF"));
  EXPECT_THAT(draw(plot, "a.bmp").failure, HasSubstr("valid: .svg, .png, .pdf"));
}

}  // namespace
}  // namespace reprove::reports
