#include "reprove/suites/common/built_in.hpp"

#include <cmath>

namespace reprove {

Kernel kernel_of(const Settings& settings) {
  return settings.plain_kernels ? Kernel::plain : Kernel::tuned;
}

std::string code_version(std::string_view fingerprint) {
  return std::string(fingerprint) + "; " + toolchain();
}

std::string code_version(std::string_view fingerprint, const Settings& settings) {
  return code_version(fingerprint) + (settings.plain_kernels ? "; plain; " : "; tuned; ") +
         simd_target();
}

Suite suite_with_baseline(const Settings& settings, const std::string& family,
                          const std::string& name, std::string title, std::string caption) {
  return {.id = family + "/" + name,
          .title = std::move(title),
          .caption = std::move(caption),
          .baseline = settings.reference / family / "baseline" / (name + ".csv")};
}

Recipe<double> value_of(const Job& job, const std::string& array, int index) {
  return {{job}, [=](const Outputs& outputs) {
            const std::vector<double>& values = outputs[0]->array(array);
            return values.at(index < 0 ? std::ssize(values) + index : index);
          }};
}

Recipe<Series> curve_of(const Job& job, const std::string& x, const std::string& y,
                        const std::string& label, Series::Style style) {
  return {{job}, [=](const Outputs& outputs) {
            return thinned({label, outputs[0]->array(x), outputs[0]->array(y), style});
          }};
}

Recipe<double> order(Recipe<double> coarse_error, Recipe<double> fine_error) {
  return then(gather(std::vector{std::move(coarse_error), std::move(fine_error)}),
              [](const std::vector<double>& errors) { return std::log2(errors[0] / errors[1]); });
}

TableSpec own_table(TableShape shape, const CellRecipe& recipe, Tolerance round_off,
                    const Figure& figure, const std::vector<TablePlot>& plots) {
  TableSpec spec{.shape = std::move(shape), .baseline_tolerance = {round_off}};
  for (std::size_t row = 0; row < spec.shape.rows.size(); ++row) {
    for (std::size_t column = 0; column < spec.shape.columns.size(); ++column)
      spec.cells.push_back({recipe(row, column)});
  }
  if (plots.empty()) return spec;
  spec.figures = [figure, plots](const TableResult& result) {
    Figure drawn = figure;
    for (const TablePlot& plot : plots) drawn.panels.push_back(plot(result));
    return std::vector{drawn};
  };
  return spec;
}

}  // namespace reprove
