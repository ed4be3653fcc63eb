#include <algorithm>
#include <cmath>

#include "reprove/harness/suite_file/declaration.hpp"
#include "reprove/harness/suite_file/equations/error_cells.hpp"
#include "reprove/harness/suite_file/extractor.hpp"
#include "reprove/harness/suite_file/programs/run.hpp"
#include "reprove/harness/suite_file/sweep.hpp"

namespace reprove::suite_file {
namespace {

// A suite file says at most what its longest run takes. We take a run's cost to go as 1 / step^2.
std::vector<double> guessed_costs(const TableDescription& table, const TableShape& shape) {
  const std::vector<double> steps = Studies(table, shape).steps;
  std::vector<double> costs(shape.rows.size(), 1);
  const double coarsest = steps.empty() ? 0 : std::ranges::max(steps);
  for (std::size_t row = 0; row < steps.size(); ++row)
    costs[row] = std::min(1e12, std::pow(coarsest / steps[row], 2));
  return costs;
}

void require_in_use(const Sweep& sweep, const Strings& used) {
  // Of listed points, some keys may be only labels; in a product, each multiplies the runs.
  const auto is_used = [&](const std::string& key) { return std::ranges::count(used, key) > 0; };
  if (sweep.points.size() == 1 || (sweep.is_listed && std::ranges::any_of(sweep.keys, is_used)))
    return;
  for (std::size_t i = 0; i < sweep.keys.size(); ++i) {
    const bool varies = std::ranges::any_of(
        sweep.points, [&](const Strings& point) { return point[i] != sweep.points[0][i]; });
    if (varies && !is_used(sweep.keys[i]))
      throw sweep.error(fmt::format("'{0}' has no effect: nothing uses {{{0}}}", sweep.keys[i]));
  }
}

Cell printed_cell(const std::shared_ptr<const Extractor>& extractor, const Bindings& bindings,
                  const JobMaker& job_for) {
  Job job = job_for(bindings, extractor->file(bindings), {});
  const auto value = [extractor, bindings, name = job.name](const Output& output) {
    try {
      return (*extractor)(output, bindings).number.value;
    } catch (const PastLimit&) {
      throw;
    } catch (const Error& error) {
      throw Error("{}: {}", name, with_log(error.what(), output));
    }
  };
  job.validations.emplace_back(value);
  const auto found = [=](const Outputs& outputs) { return (*extractor)(*outputs[0], bindings); };
  return {.recipe = {{{std::move(job)},
                      [value](const Outputs& outputs) { return value(*outputs[0]); }}},
          .source = [found](const Outputs& outputs) { return found(outputs).source; },
          .printed = [found](const Outputs& outputs) { return found(outputs).text; }};
}

}  // namespace

Suite swept_suite(const std::shared_ptr<const Declaration>& declaration) {
  const TableDescription& described = declaration->description;
  TableSpec table = declaration->spec;
  const auto extractor =
      described.value.value().exact
          ? nullptr
          : std::make_shared<const Extractor>(*described.value, table.options.format);
  const Sweep& rows = described.rows;
  const Sweep& columns = described.columns;
  if (rows.points.size() * columns.points.size() > max_cells_in_sweep) {
    throw described.error(
        fmt::format("more than the limit of {} cells in a sweep", max_cells_in_sweep));
  }
  Strings swept = rows.keys;
  swept.insert(swept.end(), columns.keys.begin(), columns.keys.end());
  const Strings used = declaration->check_placeholders(
      extractor ? extractor->templates() : error_templates(*declaration), swept);
  require_in_use(rows, used);
  require_in_use(columns, used);

  table.shape =
      rows.keys.empty() ? TableShape{{"run"}, {{"1"}}} : TableShape{rows.keys, rows.points};
  for (std::size_t column = 0; column < columns.points.size(); ++column)
    table.shape.columns.push_back(columns.label(column));
  const std::vector<double> costs = guessed_costs(described, table.shape);
  const auto cell_at = [=, highest = std::ranges::max(costs)](std::size_t row, std::size_t column,
                                                              const Choices& choices) {
    Bindings bindings = declaration->bindings(choices);
    declaration->description.rows.bind(row, bindings);
    declaration->description.columns.bind(column, bindings);
    const JobMaker job_for = [program = declaration->program, cost = costs[row], highest](
                                 const Bindings& own, const std::string& file,
                                 const equations::Change& change) {
      return program->job(own, {Wanted::from(file, Wanted::Use::value)}, cost, highest, change);
    };
    return extractor ? printed_cell(extractor, bindings, job_for)
                     : error_cell(declaration, bindings, job_for);
  };
  table.variant = [cell_at](std::size_t row, std::size_t column, const Choices& choices) {
    return cell_at(row, column, choices).recipe.value();
  };
  for (std::size_t row = 0; row < rows.points.size(); ++row) {
    for (std::size_t column = 0; column < columns.points.size(); ++column)
      table.cells.push_back(cell_at(row, column, {}));
  }
  std::vector<Recipe<Figure>> figures;
  if (!extractor && !(described.plots && described.plots->empty()))
    figures.push_back(error_figure(described, table));
  Suite suite = declaration->finish(std::move(table));
  suite.figures = std::move(figures);
  return suite;
}

}  // namespace reprove::suite_file
