#include "reprove/harness/suite_file/columns/plots.hpp"
#include "reprove/harness/suite_file/declaration.hpp"
#include "reprove/harness/suite_file/field_suite.hpp"
#include "reprove/harness/suite_file/output_table.hpp"
#include "reprove/harness/suite_file/programs/run.hpp"

namespace reprove::suite_file {
namespace {

using SharedTable = std::shared_ptr<const OutputTable>;

/// A run, and what `read` makes of its output. One that it throws for is not cached.
template <class Read>
auto run_recipe(const std::shared_ptr<const Declaration>& declaration, const Choices& choices,
                const Read& read) {
  const Bindings bindings = declaration->bindings(choices);
  const std::string declared = expand(declaration->description.output.value().value, bindings);
  Job job = declaration->program.job(bindings, declared);
  const auto with_cause = [=, command = job.name](const Output& output, bool is_validating) {
    try {
      return read(declared, output, is_validating);
    } catch (const SuiteMistake&) {
      throw;
    } catch (const Error& error) {
      throw Error("{}: {}", command, with_log(error.what(), output));
    }
  };
  job.validations.emplace_back([with_cause](const Output& output) { with_cause(output, true); });
  return derived_once<decltype(with_cause({}, false))>(
      {{job}, [with_cause](const Outputs& outputs) { return with_cause(*outputs[0], false); }});
}

SharedTable table_in(const Declaration& declaration, const std::string& declared,
                     const Output& output, bool is_validating) {
  const TableDescription& described = declaration.description;
  if (!described.fields.empty() || described.mesh_abs)
    throw described.error(fmt::format("'{}' is for fields, and the output is a table or a text",
                                      described.mesh_abs ? "mesh_abs" : "fields"));
  auto table = std::make_shared<const OutputTable>(declaration, declared, output);
  if (is_validating) table->require_numbers();
  return table;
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
      cell.printed = [=](const Outputs&) {
        return output->number(output->shape().rows[row], column);
      };
      cell.recipe = {{},
                     [printed = cell.printed](const Outputs& none) { return printed(none).value; }};
      cell.source = [=](const Outputs&) { return output->source(row); };
    }
  }
  const auto runs = std::make_shared<std::map<Choices, Recipe<SharedTable>>>();
  table.variant = [=](std::size_t row, std::size_t column, const Choices& choices) {
    if (!runs->contains(choices))
      runs->emplace(choices, run_recipe(declaration, choices,
                                        std::bind_front(table_in, std::cref(*declaration))));
    return then(runs->at(choices), [=](const SharedTable& other) {
      return other->number(output->shape().rows[row], column).value;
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
  std::ignore = declaration->check_placeholders({declaration->description.output.value()}, {});
  using Read = std::variant<SharedTable, Suite>;
  const auto read = [declaration](const std::string& declared, const Output& output,
                                  bool is_validating) -> Read {
    if (gives_fields(*declaration, named_output(output, declared)))
      return field_suite(*declaration, declared, output);
    return table_in(*declaration, declared, output, is_validating);
  };
  return {declaration->suite,
          then(run_recipe(declaration, {}, read), [declaration](const Read& found) {
            const auto* table = std::get_if<SharedTable>(&found);
            return table != nullptr ? suite_for(declaration, *table) : std::get<Suite>(found);
          })};
}

}  // namespace reprove::suite_file
