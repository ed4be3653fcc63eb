#include "reprove/harness/suite_file/declaration.hpp"

#include <algorithm>

#include "reprove/harness/check/table_plot.hpp"
#include "reprove/harness/suite_file/extrapolations.hpp"
#include "reprove/harness/tables/labels.hpp"

namespace reprove::suite_file {
namespace {

void add_known_difference(const Node& known, Sheet& sheet) {
  known.allow_only({"row", "column", "reason", "published"});
  const TableShape& shape = sheet.shape();
  const Node& row_node = known.at("row");
  const Strings labels = row_node.scalars();
  const auto row =
      std::ranges::find(shape.rows, row_key(labels), [](const Strings& r) { return row_key(r); });
  if (row == shape.rows.end()) {
    Strings valid;
    for (const Strings& other : shape.rows) valid.push_back(join(other));
    throw row_node.error(unknown_name("row", join(labels), valid));
  }
  const bool needs_column = shape.columns.size() > 1 || known.find("column") != nullptr;
  const std::size_t column =
      needs_column ? sheet.column_named(known.at("column"), known.at("column").scalar()) : 0;
  const Node& reason = known.at("reason");
  if (trim(reason.text()).empty()) throw reason.error("a known difference needs its reason");
  if (!sheet.spec.published) throw known.error("a known difference needs a published table");
  const Node* published = known.find("published");
  sheet.cell(row - shape.rows.begin(), column).known_difference = {
      reason.text(), published != nullptr ? published->text() : ""};
}

void add_plot(const Node& declared, const Studies& resolution, TableSpec& table) {
  const Node* options = declared.find("plot");
  const bool has_options = options != nullptr && options->kind == Node::Kind::table;
  if (options != nullptr && !has_options && !options->boolean()) return;
  const std::size_t rows = table.shape.rows.size();
  if (options == nullptr && (table.is_text || resolution.steps.size() < 2 || rows > 1000 ||
                             table.shape.columns.size() > 12))
    return;

  TablePlot plot{
      .x = {table.shape.row_keys[resolution.key]}, .y = {"value"}, .key = resolution.key};
  std::optional<std::size_t> log;
  if (has_options) {
    options->allow_only({"x", "y", "log"});
    if (const Node* x = options->find("x")) plot.x.label = x->text();
    if (const Node* y = options->find("y")) plot.y.label = y->text();
    if (const Node* axes = options->find("log")) log = axes->one_of({"none", "x", "y", "xy"});
  }
  table.figures = [plot, log](const TableResult& result) mutable {
    const bool positive = std::ranges::all_of(
        result.cells, [](const CellResult& cell) { return cell.computed.value_or(1) > 0; });
    const std::size_t axes = log.value_or(positive ? 3 : 0);
    plot.x.log_base = axes % 2 == 1 ? 2 : 0;
    plot.y.log_base = axes >= 2 ? 10 : 0;
    plot.slope_points = axes == 3 ? 3 : 0;
    const char* caption = axes == 3 ? "Slopes are least-squares fits to the last three rows." : "";
    return std::vector<Figure>{{"plot", "The table, plotted", caption, {plot(result)}}};
  };
}

}  // namespace

Bindings Declaration::bindings(const Choices& choices) const {
  Bindings all = variables;
  for (std::size_t i = 0; i < spec.conventions.size(); ++i) {
    all[spec.conventions[i].name] = spec.conventions[i].options[choices.empty() ? 0 : choices[i]];
  }
  return all;
}

Strings Declaration::check_placeholders(std::vector<Node> templates, const Strings& swept) const {
  Strings defined = swept;
  for (const auto& [name, value] : variables) defined.push_back(name);
  for (const Convention& convention : spec.conventions) defined.push_back(convention.name);
  for (const std::string& name : defined) {
    if (name != "label" && name != "here" && std::ranges::count(defined, name) > 1)
      throw node.error(fmt::format("'{}' is defined twice", name));
  }

  Strings used;
  for (Node& more : program.templates()) templates.push_back(std::move(more));
  for (const Node& text : templates) {
    for (const std::string& name : placeholders_in(text.scalar())) {
      used.push_back(name);
      if (std::ranges::count(defined, name) > 0) continue;
      throw text.error(fmt::format("{}. To keep the braces, write {{{{{}}}}}",
                                   unknown_name("placeholder", name, defined), name));
    }
  }
  for (const Convention& convention : spec.conventions) {
    if (std::ranges::count(used, convention.name) > 0) continue;
    throw node.at("conventions")
        .error(fmt::format("the convention '{0}' has no effect: nothing uses {{{0}}}",
                           convention.name));
  }
  return used;
}

Suite Declaration::finish(TableSpec table) const {
  Sheet sheet(node, std::move(table));
  add_derived_columns(*this, sheet);
  add_printed_orders(node, sheet);
  if (const Node* known = node.find("known_difference")) {
    for (const Node& one : known->list()) add_known_difference(one, sheet);
  }
  for (const char* key : {"tolerance", "published_tolerance"}) {
    const Node* columns = node.find(key) != nullptr ? node.at(key).find("columns") : nullptr;
    if (columns == nullptr) continue;
    for (const Node& column : columns->children) {  // a tolerance goes to every column of its name
      const auto has_name = [&](const std::string& name) {
        return label_key(name) == label_key(column.key);
      };
      if (std::ranges::none_of(sheet.shape().columns, has_name))
        throw column.error(unknown_name("column", column.key, sheet.shape().columns));
    }
  }
  add_plot(node, *sheet.studies, sheet.spec);
  Suite finished = suite;
  finished.claims = order_claims(*this, sheet);
  for (Claim& claim : required_claims(*this, sheet)) finished.claims.push_back(std::move(claim));
  if (const Node* columns = node.find("extrapolate"))
    finished.appendices.push_back(convergence_appendix(sheet, *columns));
  finished.table = std::move(sheet).finish();
  for (std::string& line : program.origin()) finished.origin.push_back(std::move(line));
  return finished;
}

}  // namespace reprove::suite_file
