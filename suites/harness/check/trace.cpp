#include "reprove/harness/check/trace.hpp"

#include "reprove/harness/base/encoding.hpp"

namespace reprove {
namespace {

std::string value_and_source(const Cell& cell, const Recipe<double>& recipe, const Runner& runner) {
  try {
    const Outputs outputs = runner.outputs(recipe.jobs);
    const double value = recipe.derive(outputs);
    return fmt::format("{}, from {}", value, cell.source(outputs));
  } catch (const std::exception&) {
    return "no value";  // the verdict says why
  }
}

}  // namespace

std::string trace(const Suite& suite, const std::vector<Job>& jobs, const Runner& runner) {
  std::map<std::string, std::string> by_job;  // the empty key has those of no one job
  for (std::size_t i = 0; suite.table && i < suite.table->cells.size(); ++i) {
    const Cell& cell = suite.table->cells[i];
    if (!cell.recipe || !cell.source) continue;
    const std::vector<Job> own = distinct(cell.recipe->jobs);
    by_job[own.size() == 1 ? own[0].key() : ""] +=
        fmt::format("    {}: {}\n", suite.table->shape.cell_name(i),
                    value_and_source(cell, *cell.recipe, runner));
  }
  std::string text = suite.id + "\n";
  for (const Job& job : distinct(jobs)) {
    for (const std::string& command : job.commands.empty() ? Strings{job.name} : job.commands)
      text += "  " + command + "\n";
    text += by_job[job.key()];
  }
  return printable(text + by_job[""]);
}

}  // namespace reprove
