#include <algorithm>

#include "reprove/harness/suite_file/declaration.hpp"
#include "reprove/harness/suite_file/run.hpp"
#include "reprove/harness/suite_file/sweep.hpp"
#include "reprove/harness/tables/labels.hpp"

namespace reprove::suite_file {
namespace {

/// A run's table, with its cells found by label.
class OutputTable {
 public:
  OutputTable(const Declaration& declaration, const std::string& name, const Output& output)
      : table_(Table::parse(output.texts.at("result"), name, declaration.spec.published_format)) {
    const auto columns_in = [&](const char* key) {
      std::vector<std::size_t> columns;
      const Node* node = declaration.node.find(key);
      for (const std::string& column : node != nullptr ? node->scalars() : Strings{})
        columns.push_back(table_.column(column));
      return columns;
    };
    std::vector<std::size_t> keys = columns_in("key");
    if (keys.empty()) keys = {0};
    const std::vector<std::size_t> ignored = columns_in("ignore");
    // A baseline's header of bare numbers would be read back as a row.
    const auto name_of = [&](std::size_t column) {
      return (table_.has_header() ? "" : "column ") + table_.columns()[column];
    };
    for (const std::size_t key : keys) shape_.row_keys.push_back(name_of(key));
    for (std::size_t column = 0; column < table_.columns().size(); ++column) {
      if (std::ranges::count(keys, column) + std::ranges::count(ignored, column) > 0) continue;
      columns_.push_back(column);
      shape_.columns.push_back(name_of(column));
    }
    if (columns_.empty()) throw Error("{} has no columns besides its keys", name);
    if (table_.row_count() * columns_.size() > max_cells_in_sweep) {
      throw Error(
          "{} has more than a suite's limit of {} cells; `reprove compare` takes larger tables",
          name, max_cells_in_sweep);
    }
    for (std::size_t row = 0; row < table_.row_count(); ++row) {
      Strings& labels = shape_.rows.emplace_back();
      for (const std::size_t key : keys) labels.push_back(table_.label(row, key));
      if (rows_.emplace(row_key(labels), row).second) continue;
      throw Error(
          "{}:{}: the key '{}' is repeated; name the columns that tell rows apart with 'key'", name,
          table_.line(row), one_line(join(labels)));
    }
  }

  [[nodiscard]] const TableShape& shape() const { return shape_; }
  [[nodiscard]] bool is_blank(std::size_t row, std::size_t column) const {
    return table_.is_blank(row, columns_[column]);
  }

  [[nodiscard]] double value(const Strings& row, std::size_t column) const {
    const auto found = rows_.find(row_key(row));
    if (found == rows_.end() || column >= columns_.size())
      throw Error("{} has no such cell", table_.source());
    return table_.finite_number(found->second, columns_[column]).value;
  }

  void require_numbers() const {
    for (std::size_t row = 0; row < shape_.rows.size(); ++row) {
      for (std::size_t column = 0; column < columns_.size(); ++column) {
        if (!is_blank(row, column)) std::ignore = value(shape_.rows[row], column);
      }
    }
  }

 private:
  Table table_;
  TableShape shape_;
  std::vector<std::size_t> columns_;
  std::map<std::string, std::size_t> rows_;
};

using SharedTable = std::shared_ptr<const OutputTable>;

// The recipe parses its output once, however many cells ask.
Recipe<SharedTable> table_recipe(const std::shared_ptr<const Declaration>& declaration,
                                 const Choices& choices) {
  const Bindings bindings = declaration->bindings(choices);
  const std::string& declared = declaration->node.at("output").text();
  const std::string file = declared == "-" ? "" : expand(declared, bindings);
  Job job = declaration->program.job(bindings, file);
  const auto read = [declaration, name = output_name(file),
                     command = job.name](const Output& output) {
    try {
      return std::make_shared<const OutputTable>(*declaration, name, output);
    } catch (const Error& error) {
      throw Error("{}: {}", command, with_log(error.what(), output.texts.at("log")));
    }
  };
  job.validations.emplace_back([read](const Output& output) { read(output)->require_numbers(); });
  return {{job}, [read, parsed = std::make_shared<SharedTable>()](const Outputs& outputs) {
            if (!*parsed) *parsed = read(*outputs[0]);
            return *parsed;
          }};
}

Suite suite_for(const std::shared_ptr<const Declaration>& declaration, const SharedTable& output) {
  TableSpec table = declaration->spec;
  table.shape = output->shape();
  table.coverage = Coverage::whole_output;
  if (const Node* ignored = declaration->node.find("ignore"))
    table.ignored_columns = ignored->scalars();
  for (std::size_t row = 0; row < table.shape.rows.size(); ++row) {
    for (std::size_t column = 0; column < table.shape.columns.size(); ++column) {
      Cell& cell = table.cells.emplace_back();
      if (output->is_blank(row, column)) continue;
      cell.recipe = {
          {}, [=](const Outputs&) { return output->value(output->shape().rows[row], column); }};
    }
  }
  const auto runs = std::make_shared<std::map<Choices, Recipe<SharedTable>>>();
  table.variant = [=](std::size_t row, std::size_t column, const Choices& choices) {
    if (!runs->contains(choices)) runs->emplace(choices, table_recipe(declaration, choices));
    return then(runs->at(choices), [=](const SharedTable& other) {
      return other->value(output->shape().rows[row], column);
    });
  };
  return declaration->finish(std::move(table));
}

}  // namespace

Suite whole_table_suite(const std::shared_ptr<const Declaration>& declaration) {
  std::ignore = declaration->check_placeholders({declaration->node.at("output")}, {});
  Suite pending = declaration->suite;
  pending.completion = std::make_shared<Recipe<Suite>>(
      then(table_recipe(declaration, {}),
           [declaration](const SharedTable& output) { return suite_for(declaration, output); }));
  return pending;
}

}  // namespace reprove::suite_file
