#include "reprove/harness/data/tabulate.hpp"

#include <algorithm>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/settle.hpp"
#include "reprove/harness/data/text/words.hpp"

namespace reprove {
namespace {

struct NamedValues {
  std::string name;
  Strings cells;
  std::vector<std::size_t> lines;

  void add(std::string cell, std::size_t line) {
    if (cells.size() == max_tabulated)
      throw PastLimit("'{}' has more than the limit of {} values", one_line(name), max_tabulated);
    cells.push_back(std::move(cell));
    lines.push_back(line);
  }
};

void add_from_fields(const Dataset& dataset, NamedValues& found, Strings& valid) {
  for (const fields::Step& step : dataset.steps) {
    const fields::Frame frame = step.load();
    for (const fields::Field& field : frame.fields) {
      if (field.array() == nullptr) continue;
      if (&step == dataset.steps.data()) valid.push_back(field.given_name());
      if (field.given_name() != found.name) continue;
      fields::for_each_piece(*field.array(), [&](const auto& values, const fields::Box&) {
        for (const double value : values)
          found.add(fields::is_no_value(value) ? "" : full_precision(value),
                    found.cells.size() + 1);
      });
    }
  }
}

// A first row that may be data is a header only if a name is that of one of its numbers.
Table with_first_row_settled(const Table& table, Strings names) {
  if (!table.header_may_be_data()) return table;
  std::erase_if(names,
                [&](auto& name) { return label_key(name) == label_key(table.columns()[0]); });
  return settled(table, {.names = std::move(names)});
}

void add_from_tables(const std::vector<Table>& tables, NamedValues& found, Strings& valid) {
  for (const Table& table : tables) {
    if (valid.size() < 100)
      valid.insert(valid.end(), table.columns().begin(), table.columns().end());
    if (columns_named(table, found.name).empty()) continue;
    const std::size_t column = named_column(table, found.name);
    for (std::size_t row = 0; row < table.row_count(); ++row)
      found.add(table.is_blank(row, column) ? "" : table.label(row, column), table.line(row));
  }
}

// "L2 error = 0.5" and "L2 error: 0.5" give the name a value.
void add_from_text(const Dataset& dataset, NamedValues& found) {
  const std::vector<Word> name = words_of(found.name);
  std::string_view rest = dataset.text && !name.empty() ? dataset.text->view() : "";
  for (std::size_t line = 1; !rest.empty(); ++line) {
    const std::string_view text = take_line(rest);
    if (!contains(text, name[0].text)) continue;
    std::vector<Word> words = words_of(text, dataset.decimal);
    std::erase_if(words, [](const Word& word) { return is_among(word.text, {"=", ":"}); });
    for (std::size_t i = name.size(); i < words.size(); ++i) {
      if (words[i].number &&
          std::ranges::equal(name, std::span(&words[i - name.size()], name.size()), {}, &Word::text,
                             &Word::text))
        found.add(with_decimal_point(words[i].text, dataset.decimal), line);
    }
  }
}

}  // namespace

Table tabulate(const Dataset& dataset, const Strings& names) {
  std::vector<Table> tables;
  for (const Table& table : dataset.tables) tables.push_back(with_first_row_settled(table, names));
  const Table* only = tables.size() == 1 ? tables.data() : nullptr;
  std::vector<NamedValues> all;
  Strings valid;
  for (const std::string& name : names) {
    if (only != nullptr && !columns_named(*only, name).empty()) continue;
    NamedValues found{name};
    add_from_fields(dataset, found, valid);
    add_from_tables(tables, found, valid);
    if (found.cells.empty()) add_from_text(dataset, found);
    if (!found.cells.empty() && std::ranges::count(all, name, &NamedValues::name) == 0)
      all.push_back(std::move(found));
  }
  const bool is_of_table =
      only != nullptr && (all.empty() || std::ranges::any_of(names, [&](const auto& name) {
                            return !columns_named(*only, name).empty();
                          }));
  if (!is_of_table && all.empty())
    throw Error("{}", dataset.fault.empty()
                          ? dataset.source + ": " + unknown_name("name", names.at(0), valid)
                          : dataset.fault + "; " + see_table(dataset.source));
  const auto length = [](const NamedValues& values) { return values.cells.size(); };
  const std::vector<std::size_t> lines =
      is_of_table ? std::vector<std::size_t>{} : std::ranges::max(all, {}, length).lines;
  Table table =
      is_of_table ? *only : table_of(dataset.source, {}, std::vector<Strings>(lines.size()), lines);
  for (NamedValues& values : all) {
    if (values.cells.size() == 1) values.cells.resize(table.row_count(), values.cells[0]);
    if (values.cells.size() != table.row_count())
      throw Error("{}: '{}' has {}, and the other names have {}, so they make no table",
                  dataset.source, one_line(values.name), counted(values.cells.size(), "value"),
                  table.row_count());
    table = with_column(table, table.columns().size(), values.name, values.cells);
  }
  return table;
}

}  // namespace reprove
