#include "reprove/harness/suite_file/declaration.hpp"
#include "reprove/harness/suite_file/output_table.hpp"
#include "reprove/harness/suite_file/plots.hpp"
#include "reprove/harness/suite_file/run.hpp"

namespace reprove::suite_file {
namespace {

using SharedTable = std::shared_ptr<const OutputTable>;

Recipe<SharedTable> table_recipe(const std::shared_ptr<const Declaration>& declaration,
                                 const Choices& choices) {
  const Bindings bindings = declaration->bindings(choices);
  const std::string declared = expand(declaration->node.at("output").text(), bindings);
  Job job = declaration->program.job(bindings, declared);
  const auto read = [declaration, declared, command = job.name](const Output& output) {
    try {
      return std::make_shared<const OutputTable>(*declaration, declared, output);
    } catch (const Error& error) {
      throw Error("{}: {}", command, with_log(error.what(), output));
    }
  };
  job.validations.emplace_back([read](const Output& output) { read(output)->require_numbers(); });
  return derived_once<SharedTable>(
      {{job}, [read](const Outputs& outputs) { return read(*outputs[0]); }});
}

Suite suite_for(const std::shared_ptr<const Declaration>& declaration, const SharedTable& output) {
  TableSpec table = declaration->spec;
  table.shape = output->shape();
  table.coverage = whole_output_coverage(output->ignored_columns());
  table.is_text = output->is_text();
  table.notes = output->notes();
  for (std::size_t row = 0; row < table.shape.rows.size(); ++row) {
    for (std::size_t column = 0; column < table.shape.columns.size(); ++column) {
      Cell& cell = table.cells.emplace_back();
      cell.is_blank = output->is_blank(row, column);
      if (cell.is_blank) continue;
      cell.recipe = {
          {}, [=](const Outputs&) { return output->value(output->shape().rows[row], column); }};
      cell.source = [=](const Outputs&) { return output->source(row); };
    }
  }
  const auto runs = std::make_shared<std::map<Choices, Recipe<SharedTable>>>();
  table.variant = [=](std::size_t row, std::size_t column, const Choices& choices) {
    if (!runs->contains(choices)) runs->emplace(choices, table_recipe(declaration, choices));
    return then(runs->at(choices), [=](const SharedTable& other) {
      return other->value(output->shape().rows[row], column);
    });
  };
  if (output->profile()) {
    table.figures = [output](const TableResult& result) {
      return std::vector{profile_figure(*output->profile(), result)};
    };
  }
  return declaration->finish(std::move(table));
}

}  // namespace

PendingSuite whole_table_suite(const std::shared_ptr<const Declaration>& declaration) {
  std::ignore = declaration->check_placeholders({declaration->node.at("output")}, {});
  return {declaration->suite,
          then(table_recipe(declaration, {}), [declaration](const SharedTable& output) {
            return suite_for(declaration, output);
          })};
}

}  // namespace reprove::suite_file
