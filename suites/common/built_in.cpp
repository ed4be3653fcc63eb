#include "reprove/suites/common/built_in.hpp"

#include <algorithm>
#include <cmath>

namespace reprove {
namespace {

Output packed(Checkpoint checkpoint, Output output) {
  output.arrays["checkpoint"] = {static_cast<double>(checkpoint.step), checkpoint.seconds,
                                 static_cast<double>(checkpoint.levels.size())};
  auto& energies = output.arrays["checkpoint energies"];
  for (const auto [time, energy] : checkpoint.energy_history)
    energies.insert(energies.end(), {time, energy});
  for (std::size_t i = 0; i < checkpoint.levels.size(); ++i)
    output.arrays["checkpoint " + std::to_string(i)] = std::move(checkpoint.levels[i]);
  return output;
}

/// Takes it out of the output.
Checkpoint unpacked(Output& output) {
  const auto take = [&](const std::string& name) {
    std::vector<double> values = std::move(output.arrays[name]);
    output.arrays.erase(name);
    return values;
  };
  const std::vector<double> header = take("checkpoint");
  const std::vector<double> energies = take("checkpoint energies");
  Checkpoint checkpoint{.step = static_cast<std::int64_t>(header.at(0)), .seconds = header.at(1)};
  for (std::size_t i = 0; i + 1 < energies.size(); i += 2)
    checkpoint.energy_history.push_back({energies[i], energies[i + 1]});
  for (int i = 0; i < static_cast<int>(header.at(2)); ++i)
    checkpoint.levels.push_back(take("checkpoint " + std::to_string(i)));
  return checkpoint;
}

}  // namespace

Execution joined(Execution execution, const JobContext& context, Output& so_far) {
  execution.on_progress = context.report_progress;
  if (!context.load_checkpoint) return execution;
  execution.checkpointing = {.resume = [&]() -> std::optional<Checkpoint> {
                               std::optional<Output> saved = context.load_checkpoint();
                               if (!saved) return std::nullopt;
                               so_far = std::move(*saved);
                               return unpacked(so_far);
                             },
                             .is_due = context.checkpoint_is_due,
                             .save =
                                 [&](Checkpoint checkpoint) {
                                   context.save_checkpoint(packed(std::move(checkpoint), so_far));
                                 }};
  return execution;
}

int cores_for(double seconds) {
  return 1 << static_cast<int>(std::clamp(std::log2(seconds / 60), 0.0, 3.0));
}

Kernel kernel_of(const Settings& settings) {
  return settings.plain_kernels ? Kernel::plain : Kernel::tuned;
}

std::string code_version(std::string_view fingerprint) {
  return std::string(fingerprint) + "; " + toolchain();
}

std::string code_version(std::string_view fingerprint, Kernel kernel) {
  return code_version(fingerprint) + (kernel == Kernel::plain ? "; plain; " : "; tuned; ") +
         simd_target();
}

Suite suite_with_baseline(const Settings& settings, const std::string& family,
                          const std::string& name, std::string title, std::string caption) {
  const Path folder = settings.reference / family /
                      (settings.reading == Reading::printed ? "baseline/printed" : "baseline");
  return {.id = family + "/" + name,
          .title = std::move(title),
          .caption = std::move(caption),
          .baseline = folder / (name + ".csv"),
          .reading = settings.reading};
}

Strings departures_of(const std::vector<Job>& jobs) {
  Strings departures;
  for (const Job& job : jobs) {
    for (const std::string& name : job.departures) {
      if (std::ranges::count(departures, name) == 0) departures.push_back(name);
    }
  }
  return departures;
}

Cell cell_of(const Recipe<double>& recipe) { return {recipe, departures_of(recipe.jobs)}; }

void expect_as_printed(const std::map<std::string, ClaimVerdict>& verdicts, Suite& suite) {
  for (Claim& claim : suite.claims) {
    if (suite.reading != Reading::printed || !verdicts.contains(claim.id)) continue;
    claim.expected = verdicts.at(claim.id);
    claim.remark = "This is under the printed reading, and so shows what a departure does.";
  }
}

Recipe<double> value_of(const Job& job, const std::string& array, int index) {
  return {{job}, [=](const Outputs& outputs) {
            const std::vector<double>& values = outputs[0]->array(array);
            return values.at(index < 0 ? std::ssize(values) + index : index);
          }};
}

Recipe<double> largest(const Job& job, const std::string& array) {
  return {{job},
          [array](const Outputs& outputs) { return std::ranges::max(outputs[0]->array(array)); }};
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
    for (std::size_t column = 0; column < spec.shape.columns.size(); ++column) {
      const auto in_tier = recipe(row, column);
      spec.cells.push_back(in_tier ? cell_of(*in_tier) : Cell{});
    }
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
