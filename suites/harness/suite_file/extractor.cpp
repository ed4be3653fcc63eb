#include "reprove/harness/suite_file/extractor.hpp"

#include <re2/re2.h>

#include <algorithm>
#include <cmath>

#include "reprove/harness/analysis/broken_rows.hpp"
#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/data/precision.hpp"
#include "reprove/harness/data/settle.hpp"
#include "reprove/harness/formats/pick.hpp"
#include "reprove/harness/suite_file/programs/run.hpp"

namespace reprove::suite_file {
namespace {

void require_one_group(const Text& node) {
  const RE2 regex("(?m)" + expand(node.value, [](const std::string&) { return "x"; }), RE2::Quiet);
  if (!regex.ok())
    throw node.error("bad regular expression: " + replace_all(regex.error(), "(?m)", ""));
  if (regex.NumberOfCapturingGroups() == 1) return;
  throw node.error(
      R"(the regular expression needs exactly one group, around the number, as in 'error: (\S+)'; )"
      R"(for JSON write { json = "field" }, and for a table { csv = "file", column = "name" })");
}

}  // namespace

Extractor::Extractor(const ValueDescription& value, const TableFormat& format) : format_(format) {
  const auto take = [&](const Text& text) { return templates_.emplace_back(text).value; };
  if (value.regex) require_one_group(*value.regex);
  kind_ = value.regex ? Kind::regex : value.json ? Kind::json : Kind::csv;
  selector_ = take((value.regex ? value.regex : value.json ? value.json : value.column).value());
  if (const auto& file = value.csv ? value.csv : value.file) file_ = take(*file);
  for (const Text& label : value.row) row_[label.key] = take(label);
}

Extractor::Found Extractor::from_table(const NamedOutput& output, const Bindings& bindings) const {
  Known known{.rows = {{}}, .names = {expand(selector_, bindings)}};
  for (const auto& [column, label] : row_) {
    known.columns.push_back(column);
    known.rows[0].push_back(expand(label, bindings));
  }
  const Strings& labels = known.rows[0];
  Table table = settled(output.as_file(format_).table(), known);
  if (!row_.empty()) table = with_summaries(table);
  std::vector<std::size_t> columns;
  for (const std::string& column : known.columns) columns.push_back(named_column(table, column));
  std::vector<std::size_t> rows;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    if (row_key(table, row, columns) == row_key(labels)) rows.push_back(row);
  }
  if (!row_.empty() && rows.size() != 1) {
    throw Error("{} has {} for '{}'", table.source(), counted(rows.size(), "row"),
                one_line(join(labels)));
  }
  if (row_.empty()) require_no_broken_row(table);
  if (table.line(rows.back()) <= output.old_lines()) throw output.not_this_runs();
  const std::size_t column = named_column(table, known.names[0]);
  const Number number = table.finite_number(rows.back(), column);
  return {number, plain_text(number, table.label(rows.back(), column)),
          quoted_line(output.name, output.bytes, table.line(rows.back()))};
}

Extractor::Found Extractor::operator()(const Output& output, const Bindings& bindings) const {
  NamedOutput result = named_output(output, file(bindings));
  if (!result.fields.empty() && (!output.files || !is_regular_file(*output.files / result.fields)))
    throw Error("{} holds fields, and a value needs a table or a text", result.name);
  if (!result.fields.empty()) result.bytes = read_file(*output.files / result.fields);
  if (kind_ != Kind::csv && !result.choice.empty())
    throw Error("only a value from 'csv' can pick a table");
  if (kind_ == Kind::csv) return from_table(result, bindings);
  result.bytes.replace(0, result.old_size, result.old_lines(), '\n');
  try {
    return from_text(result, bindings);
  } catch (const Error& error) {
    if (result.old_size == 0) throw;
    throw Error("{}; {}", error.what(), result.not_this_runs().what());
  }
}

Extractor::Found Extractor::from_text(const NamedOutput& result, const Bindings& bindings) const {
  Strings unused;
  const std::string kept =
      !format_.leaves_out_lines()
          ? result.bytes
          : std::string(
                without_skipped_lines(result.as_file(format_).whole_text(), unused).text->view());
  if (kind_ == Kind::json) {
    const std::string field = expand(selector_, bindings);
    return number_in(json_field(kept, field), fmt::format("{}: the field {}", result.name, field));
  }
  const auto literal = [&](const std::string& name) { return RE2::QuoteMeta(bindings.at(name)); };
  const std::string text = printable(kept);
  const std::string_view match = last_match(expand(selector_, literal), text);
  return number_in(std::string(match),
                   quoted_line(result.name, text, 1 + std::count(text.data(), match.data(), '\n')));
}

Extractor::Found Extractor::number_in(const std::string& text, std::string source) const {
  const auto with_point = parse_number(text);
  const auto with_comma =
      text.find(',') == std::string::npos ? std::nullopt : parse_number(text, DecimalMark::comma);
  if (with_point && with_comma && !format_.decimal)
    throw Error("is the comma in '{}' a decimal mark? Say which with the key 'decimal'",
                one_line(text));
  const auto number = with_comma && (!with_point || format_.decimal == DecimalMark::comma)
                          ? with_comma
                          : with_point;
  if (!number || !std::isfinite(number->value))
    throw Error("'{}' is not a finite number", one_line(text));
  return {*number, plain_text(*number, text), std::move(source)};
}

}  // namespace reprove::suite_file
