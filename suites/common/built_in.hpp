// What the suites of every paper are declared with.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "reprove/harness/check/results/table_plot.hpp"
#include "reprove/harness/check/suite.hpp"
#include "reprove/solvers/execution.hpp"

namespace reprove {

Kernel kernel_of(const Settings& settings);

/// A job's `code`: a family's source and the toolchain.
std::string code_version(std::string_view fingerprint);

/// The same for a family with tuned kernels, whose bits depend on the SIMD target.
std::string code_version(std::string_view fingerprint, Kernel kernel);

/// The execution, with its progress and checkpoints joined to the runner's. `so_far` is what the
/// job has gathered on the way: it is saved with each checkpoint, and restored from one.
Execution joined(Execution execution, const JobContext& context, Output& so_far);

/// Those that are worth asking a cluster for, for a job whose kernel uses threads.
int cores_for(double seconds);

/// A suite with its baseline: FAMILY/baseline/NAME.csv, or printed/NAME.csv there for that reading.
Suite suite_with_baseline(const Settings& settings, const std::string& family,
                          const std::string& name, std::string title, std::string caption);

/// Those that bear on any of the jobs, each once.
Strings departures_of(const std::vector<Job>& jobs);

/// With the departures of its jobs.
Cell cell_of(const Recipe<double>& recipe);

/// Where the printed reading is expected to give claims other verdicts, by their ids.
void expect_as_printed(const std::map<std::string, ClaimVerdict>& verdicts, Suite& suite);

/// One value of a job's array; a negative index counts from the end.
Recipe<double> value_of(const Job& job, const std::string& array, int index = -1);

Recipe<double> largest(const Job& job, const std::string& array);

/// One of a job's arrays against another.
Recipe<Series> curve_of(const Job& job, const std::string& x, const std::string& y,
                        const std::string& label, Series::Style style = Series::Style::line);

/// The order between two errors, the second with half the step of the first.
Recipe<double> order(Recipe<double> coarse_error, Recipe<double> fine_error);

/// A value that needs no job.
template <class Function>
auto computed(Function function) {
  return Recipe<decltype(function())>{
      {}, [function = std::move(function)](const Outputs&) { return function(); }};
}

/// Gives nothing for a cell that the tier leaves out.
using CellRecipe =
    std::function<std::optional<Recipe<double>>(std::size_t row, std::size_t column)>;

/// A table of our own, which only has a baseline. The figure gets a panel for each plot.
TableSpec own_table(TableShape shape, const CellRecipe& recipe, Tolerance round_off,
                    const Figure& figure = {}, const std::vector<TablePlot>& plots = {});

}  // namespace reprove
