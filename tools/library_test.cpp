// Runs what docs/library.md shows, through the headers that it lists.
#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/files.hpp"
#include "reprove/harness/gtest.hpp"
#include "reprove/harness/tables/comparison.hpp"
#include "reprove/harness/tables/golden_file.hpp"
#include "reprove/harness/tables/number.hpp"
#include "reprove/harness/tables/order.hpp"
#include "reprove/harness/tables/table.hpp"
#include "reprove/harness/tables/tolerance.hpp"
#include "reprove/solvers/bbm/solve.hpp"
#include "reprove/solvers/burgers/solve.hpp"
#include "reprove/solvers/errors.hpp"
#include "reprove/solvers/wave1d/solve.hpp"
#include "reprove/solvers/wave2d/solve.hpp"

namespace {

using testing::Not;

class LibraryPage : public testing::Test {
 protected:
  std::filesystem::path file(const std::string& name, std::string_view content) {
    reprove::write_file(folder_ / name, content);
    return folder_ / name;
  }

  std::filesystem::path vtu(const std::string& name, const std::string& u) {
    return file(name, R"(<VTKFile type="UnstructuredGrid"><UnstructuredGrid>
<Piece NumberOfPoints="2" NumberOfCells="1">
<Points><DataArray type="Float64" NumberOfComponents="3" format="ascii">0 0 0 1 0 0</DataArray></Points>
<Cells><DataArray type="Int32" Name="connectivity" format="ascii">0 1</DataArray>
<DataArray type="Int32" Name="offsets" format="ascii">2</DataArray>
<DataArray type="UInt8" Name="types" format="ascii">3</DataArray></Cells>
<PointData><DataArray type="Float64" Name="u" format="ascii">)" +
                          u + "</DataArray></PointData></Piece></UnstructuredGrid></VTKFile>");
  }

 private:
  reprove::ScratchFolder folder_;
};

TEST_F(LibraryPage, TheMatcherTakesATextAPathOrATable) {
  const auto golden = file("errors.csv", "N,e\n8,0.5\n16,0.125\n");
  const std::string csv_text = "N,e\n8,0.50000000001\n16,0.125\n";
  EXPECT_THAT(csv_text, reprove::MatchesGolden(golden, {.relative = 1e-10}));
  EXPECT_THAT(csv_text, Not(reprove::MatchesGolden(golden, {.relative = 1e-12})));
  EXPECT_THAT(reprove::Table::parse(csv_text, "result"), reprove::MatchesGolden(golden));

  const auto as_printed = reprove::MatchesGoldenWith(
      file("paper.tex", "\\begin{tabular}{ll}\nN & e\\\\\n16 & 0.13\\\\\n8 & 0.50\n\\end{tabular}"),
      {.tolerances = {{.printed = true}}, .keys = {"N"}});
  EXPECT_THAT(file("near.csv", "N,e\n8,0.504\n16,0.126\n"), as_printed);
  EXPECT_THAT(file("far.csv", "N,e\n8,0.506\n16,0.126\n"), Not(as_printed));
}

TEST_F(LibraryPage, TheMatcherTakesFields) {
  const auto golden = reprove::MatchesGolden(vtu("golden.vtu", "0 1"), {.peak = 1e-10});
  EXPECT_THAT(vtu("near.vtu", "1e-11 1"), golden);
  EXPECT_THAT(vtu("far.vtu", "1e-9 1"), Not(golden));
}

TEST_F(LibraryPage, TablesAreReadAndCompared) {
  const auto golden = file("errors.csv", "N,e\n8,0.5\n");
  const reprove::Table actual = reprove::Table::parse("N,e\n8,0.5001\n", "result");
  const reprove::Table expected = reprove::Table::read(golden);
  EXPECT_TRUE(reprove::compare(expected, actual, {.tolerances = {{.relative = 1e-3}}}).passed());
  EXPECT_FALSE(reprove::compare_with_golden(golden, actual).passed());
  EXPECT_THAT(reprove::compare(expected, actual).describe(), testing::HasSubstr("0.5001"));
  EXPECT_EQ(reprove::parse_number("1.5D-03")->value, 1.5e-3);
  EXPECT_THROW(reprove::Table::read(file("empty.csv", "")), reprove::Error);
}

TEST_F(LibraryPage, OrdersAreObserved) {
  const std::vector steps{0.5, 0.25};
  const std::vector errors{0.16, 0.04};
  EXPECT_NEAR(reprove::fitted_order(steps, errors), 2, 1e-12);
  EXPECT_NEAR(reprove::pairwise_orders(steps, errors).at(0), 2, 1e-12);
}

TEST_F(LibraryPage, EachFamilySolvesACase) {
  EXPECT_GT(reprove::wave2d::solve({.cells = 4}).steps, 0);
  EXPECT_GT(reprove::bbm::solve({.time = 1}).steps, 0);
  EXPECT_GT(reprove::burgers::solve({.time = 1}).steps, 0);

  using namespace reprove::wave1d;
  const Solution s = solve({.scheme = Scheme::vw_dissipative, .cells = 3840, .time = 10});
  EXPECT_LT(s.energy_ratio, 1);
}

TEST_F(LibraryPage, SolversThrowItsExceptions) {
  EXPECT_THROW(reprove::wave1d::solve({.cells = -1}), reprove::BadParameter);
  const reprove::bbm::Case unstable{.scheme = reprove::bbm::Scheme::em, .dt = 2};
  EXPECT_THROW(reprove::bbm::solve(unstable), reprove::BlowUp);
  EXPECT_THROW(reprove::bbm::solve(unstable), reprove::Breakdown);
}

}  // namespace
