#include "reprove/harness/suite_file/schema.hpp"

#include <cmath>

#include "reprove/harness/compare/compare.hpp"
#include "reprove/harness/formats/text/delimited.hpp"
#include "reprove/harness/formats/text/document.hpp"

namespace reprove::suite_file {
namespace {

using Form = Type::Form;
using T = TableDescription;

constexpr int newest_format = 1;

Rule<Text> text() { return {{Form::text}, &Node::text}; }
Rule<Text> scalar() { return {{Form::scalar}, &Node::scalar}; }
Rule<Texts> scalars() { return {{Form::list, {{Form::scalar}}}, &Node::scalars}; }
Rule<bool> boolean() { return {{Form::boolean}, &Node::boolean}; }
Rule<Syntax> expression() { return {{Form::text}, read_syntax}; }

Rule<double> number(double low, double high) {
  return {{Form::number, {}, low, high}, [=](const Node& node) { return node.number(low, high); }};
}

template <class Whole = int>
Rule<Whole> whole(double low, double high) {
  return {{Form::whole, {}, low, high}, [=](const Node& node) {
            const double value = node.number(low, high);
            node.require(value == std::floor(value), "a whole number");
            return static_cast<Whole>(value);
          }};
}

template <class Value, std::size_t count>
Rule<Value> choice(const std::array<std::string_view, count>& names,
                   const std::array<Value, count>& meanings) {
  const Strings valid(names.begin(), names.end());
  return {{.choices = valid},
          [=](const Node& node) { return meanings[node.text().one_of(valid)]; }};
}

template <class Value>
Rule<std::vector<Value>> placeholders(const Rule<Value>& rule) {
  return many(Form::map,
              checked(rule, [](const Node& node, auto&) { require_placeholder_name(node); }));
}

Rule<std::vector<Texts>> commands() {
  const auto read = [](const Node& node) {
    const bool has_several = !node.children.empty() && node.children[0].kind == Node::Kind::array;
    std::vector<Texts> lines;
    for (const Node& one : has_several ? node.children : std::vector{node}) {
      one.require(
          one.kind == Node::Kind::array && !one.children.empty(),
          R"(a list such as ["./solver", "--cells", "{cells}"], or a list of those; no shell splits it)");
      lines.push_back(one.scalars());
    }
    return lines;
  };
  return {{Form::list, {scalars().type}}, read};
}

Rule<Texts> copies() {
  const auto named = many(Form::map, text());
  const auto listed = many(Form::list, checked(text(), [](const Node&, Text& t) { t.key = ""; }));
  return {{Form::either, {named.type, listed.type}}, [=](const Node& node) {
            return (node.kind == Node::Kind::table ? named : listed).read(node);
          }};
}

Rule<Texts> templates() {
  const auto read = [](const Node& node) {
    if (node.kind != Node::Kind::table) return node.text();
    throw node.error(R"(put a name with a dot in quotes, as in { "beam.inp" = "beam.inp.in" })");
  };
  return many(Form::map, Rule<Text>{{Form::text}, read});
}

Rule<Sweep> sweep() {
  const Type points{Form::list, {{Form::map, {scalar().type}}}};
  return {{Form::either, {{Form::map, {scalars().type}}, points}}, read_sweep};
}

Rule<ValueDescription> value() {
  using V = ValueDescription;
  const auto by_keys = record<V>({
      {"regex", &V::regex, text(), "A pattern whose one group is the number"},
      {"json", &V::json, scalar(), "A field of JSON, such as errors.l2"},
      {"csv", &V::csv, scalar(), "A file that holds a table"},
      {"file", &V::file, scalar(), "The file to search, in place of standard output"},
      {"column", &V::column, scalar(), "The table's column"},
      {"row", &V::row, many(Form::map, scalar()), "The labels of its row, if not the last"},
  });
  const auto read = [=](const Node& node) {
    if (node.kind != Node::Kind::table) return V{.regex = node.text()};
    V found = by_keys.read(node);
    if (!found.regex && !found.json && !found.csv)
      throw node.error("'value' needs one of regex, json and csv");
    node.allow_only(found.regex  ? Strings{"regex", "file"}
                    : found.json ? Strings{"json", "file"}
                                 : Strings{"csv", "column", "row"});
    if (found.csv) std::ignore = node.at("column");
    return found;
  };
  return {{Form::either, {text().type, by_keys.type}}, read};
}

void require_sound_patterns(const Node& node, const TableFormat& format) try {
  Strings unused;
  without_skipped_lines({"", std::make_shared<const FileText>("", ""), format}, unused);
} catch (const Error& error) {
  throw node.error(error.what());
}

Rule<std::vector<KeptPart>> kept_parts() {
  const Rule<std::string> pattern{text().type, [](const Node& node) { return node.text().value; }};
  const auto by_keys = record<KeptPart>({
      {"from", &KeptPart::from, pattern, "A part starts with this line", {.is_required = true}},
      {"to", &KeptPart::to, pattern, "And ends before this one"},
  });
  const auto is_pair = [](const Node& node) {
    return node.kind == Node::Kind::array && node.children.size() == 2 &&
           node.children[0].kind == Node::Kind::text;
  };
  const auto read = [=](const Node& node) {
    TableFormat format;
    for (const Node& part : is_pair(node) ? std::vector{node} : node.list()) {
      part.require(is_pair(part) || part.kind == Node::Kind::table,
                   "two patterns, as in { from = '^Step', to = '^Loop' }, or a list of those");
      format.keep.push_back(
          is_pair(part) ? KeptPart{pattern.read(part.children[0]), pattern.read(part.children[1])}
                        : by_keys.read(part));
    }
    require_sound_patterns(node, format);
    return format.keep;
  };
  return {{Form::list, {{Form::either, {by_keys.type, {Form::list, {pattern.type}}}}}}, read};
}

Rule<Strings> skipped_lines() {
  const auto read = [](const Node& node) {
    TableFormat format;
    for (const Node& pattern : node.list()) {
      pattern.require(pattern.kind == Node::Kind::text,
                      "a pattern of lines to leave out, in quotes");
      format.skip.push_back(pattern.value);
    }
    require_sound_patterns(node, format);
    return format.skip;
  };
  return {scalars().type, read};
}

enum class Judged { cell, baseline, published };

template <class S>
Rule<S> tolerance_with(Judged judged, Members<S> keys) {
  const auto size = number(0, 1e300);
  const auto share = checked(size, [](const Node& node, double value) {
    try {
      require_sensible({.relative = value});
    } catch (const Error& error) {
      throw node.error(error.what());
    }
  });
  keys.emplace_back("abs", &S::absolute, size, "The largest difference");
  keys.emplace_back("rel", &S::relative, share, "The same, relative to the expected value");
  keys.emplace_back("ulp", &S::ulp, whole<std::uint64_t>(0, 1e15), "Steps between doubles");
  if (judged == Judged::cell) return record(keys);
  keys.emplace_back("rel_peak", &S::peak, share, "Relative to the column's largest magnitude");
  keys.emplace_back("l2", &S::l2, share, "Relative, in the L2 norm of the column");
  if (judged == Judged::published)
    keys.emplace_back("printed", &S::printed, boolean(), "Half a unit in the last printed place");
  return record(keys);
}

Rule<CellTolerance> cell_tolerance() {
  using C = CellTolerance;
  const Members<C> keys{
      {"row", &C::row, many(Form::map, scalar()), "Labels of its rows", {.is_required = true}},
      {"column", &C::column, scalar(), "Its column", {.is_required = true}}};
  return checked(tolerance_with(Judged::cell, keys), [](const Node& node, const C& cell) {
    if (cell.row.empty()) throw node.error("'row' needs a row key, as in { cells = 32 }");
    if (!cell.is_given()) throw node.error("a cell's tolerance needs one of abs, rel and ulp");
  });
}

Rule<ToleranceDescription> tolerance(Judged judged) {
  using D = ToleranceDescription;
  const auto columns = many(Form::map, tolerance_with<ColumnTolerance>(judged, {}));
  Members<D> keys{{"columns", &D::columns, columns, "Replaces it in these columns"}};
  if (judged == Judged::baseline)
    keys.emplace_back("cells", &D::cells, many(Form::list, cell_tolerance()), "And in these cells");
  return tolerance_with(judged, keys);
}

Rule<DifferenceDescription> known_difference() {
  using D = DifferenceDescription;
  const auto reason = checked(text(), [](const Node& node, const Text& given) {
    if (trim(given.value).empty()) throw node.error("a known difference needs its reason");
  });
  return record<D>({
      {"row", &D::row, scalars(), "The label for each row key", {.is_required = true}},
      {"column", &D::column, scalar(), "The column, if there are several"},
      {"reason", &D::reason, reason, "Why the cell differs", {.is_required = true}},
      {"published", &D::published, text(), "The printed value that the reason is about"},
  });
}

Rule<std::vector<OrderDescription>> orders() {
  const auto fixed = number(-100, 100);
  const auto read = [=](const Node& tree) {
    std::vector<OrderDescription> all;
    for (const auto& [path, leaf] : tree.leaves()) {
      all.push_back(leaf.kind == Node::Kind::text
                        ? OrderDescription{leaf, path, 0, read_syntax(leaf)}
                        : OrderDescription{leaf, path, fixed.read(leaf)});
    }
    return all;
  };
  return {{Form::tree, {{Form::either, {fixed.type, expression().type}}}}, read};
}

Rule<std::vector<Syntax>> conditions() {
  return checked(many(Form::list, expression()), [](const Node& node, const auto& all) {
    node.require(!all.empty(), "a list with something in it");
    for (const Syntax& one : all) one.require_condition(!one.names().empty());
  });
}

Rule<std::vector<PlotDescription>> plots() {
  using P = PlotDescription;
  const auto axes = choice<std::size_t, 4>({"none", "x", "y", "xy"}, {0, 1, 2, 3});
  const auto by_keys = record<P>({
      {"of", &P::of, scalars(), "The columns to draw"},
      {"against", &P::against, text(), "The column or row key along the x axis"},
      {"x", &P::x, text(), "The label of the x axis"},
      {"y", &P::y, text(), "The label of the y axis"},
      {"log", &P::log, axes, "The logarithmic axes"},
  });
  const auto listed = many(Form::list, by_keys);
  return {{Form::either, {boolean().type, listed.type}}, [=](const Node& node) {
            if (node.kind != Node::Kind::boolean) return listed.read(node);
            return std::vector<P>(node.boolean() ? 1 : 0);
          }};
}

Members<T> running_keys() {
  return {
      {"command", &T::commands, commands(), "A command, or several", {.is_required = true}},
      {"directory", &T::directory, text(), "The folder where the commands run"},
      {"templates", &T::templates, templates(), "Files to write, each from its template"},
      {"copy", &T::copies, copies(), "Files and folders to copy for each run"},
      {"ranks", &T::ranks, scalar(), "The number of MPI ranks"},
      {"inputs", &T::inputs, many(Form::list, text()), "The files that the results depend on"},
      {"environment", &T::environment, many(Form::map, scalar()), "More environment variables"},
      {"timeout", &T::timeout, number(0.001, 1e7), "Seconds for each command", {.fallback = "600"}},
      {"seconds", &T::seconds, number(1e-6, 1e7), "The time that the longest run takes"},
      {"memory_gb", &T::memory_gb, number(1e-6, 1e6), "The memory that it takes"},
      {"cores", &T::cores, whole(1, 4096), "The cores that it takes", {.fallback = "1"}},
      {"parallel", &T::parallel, boolean(),
       "Whether runs may overlap; by default, only in folders of their own"},
      {"cache",
       &T::cache,
       boolean(),
       "Whether a later check may reuse the runs",
       {.fallback = "false"}},
  };
}

Members<T> output_keys() {
  const auto skip = [](T & table) -> auto& { return table.format.skip; };
  const auto keep = [](T & table) -> auto& { return table.format.keep; };
  const auto delimiter = [](T & table) -> auto& { return table.format.delimiter; };
  const auto decimal = [](T & table) -> auto& { return table.format.decimal; };
  const std::array marks{DecimalMark::point, DecimalMark::comma};
  return {
      {"rows", &T::rows, sweep(), "The parameters of each row", {Use::value}},
      {"columns", &T::columns, sweep(), "The parameters of each column", {Use::value}},
      {"value", &T::value, value(), "Where a run gives its cell's number", {Use::value}},
      {"timed", &T::timed, boolean(), "Records each run's wall time", {Use::value, "false"}},
      {"output", &T::output, text(), "The file that one run gives whole", {Use::output}},
      {"key", &T::key, scalars(), "The columns that tell rows apart", {Use::output}},
      {"ignore", &T::ignore, scalars(), "Columns or fields to leave out", {Use::output}},
      {"text", &T::text, boolean(), "Whether to judge word by word", {Use::output}},
      {"interpolate", &T::interpolate, scalar(), "The column along a profile", {Use::output}},
      {"fields", &T::fields, scalars(), "The only fields to judge", {Use::output}},
      {"mesh_abs", &T::mesh_abs, number(0, 1e300), "How far a point may move", {Use::output}},
      {"same_nan", &T::same_nan, boolean(), "Lets NaN match NaN", {Use::output, "false"}},
      {"skip", skip, skipped_lines(), "Patterns of lines to leave out"},
      {"keep", keep, kept_parts(), "The only parts to keep, each between two patterns"},
      {"delimiter", delimiter, choice(delimiter_names, delimiters), "What separates columns"},
      {"decimal", decimal, choice(decimal_names, marks), "The decimal mark"},
  };
}

Members<T> judging_keys() {
  return {
      {"baseline", &T::baseline, text(), "The file that accept writes"},
      {"tolerance", &T::tolerance, tolerance(Judged::baseline), "Against the baseline"},
      {"published", &T::published, text(), "A paper's table"},
      {"published_tolerance", &T::published_tolerance, tolerance(Judged::published),
       "Against the published table"},
      {"known_difference", &T::known_differences, many(Form::list, known_difference()),
       "Cells that are expected to differ from it"},
      {"conventions", &T::conventions, placeholders(scalars()), "Choices that it leaves open"},
      {"record", &T::record, scalars(), "Columns to keep but never judge"},
      {"derived", &T::derived, many(Form::map, expression()), "Columns computed from others"},
      {"require", &T::require, conditions(), "Conditions that every row must meet"},
      {"extrapolate", &T::extrapolate, scalars(), "Columns for a study of grid convergence"},
      {"order", &T::orders, orders(), "The expected order, or orders by column or group"},
      {"order_tolerance", &T::order_tolerance, number(0, 100), "Its margin", {.fallback = "0.1"}},
      {"step", &T::step, text(), "The row key that is a step size"},
      {"cells", &T::cells, text(), "The row key that is a count of cells"},
      {"dimensions", &T::dimensions, whole(1, 10), "Of space, if that count is of all cells"},
      {"group", &T::group, many(Form::list, text()), "The row keys that tell studies apart"},
      {"caption", &T::caption, text(), "The table's caption in the report"},
      {"plot", &T::plots, plots(), "Its plots there"},
  };
}

void require_fitting_keys(const Node& node, const T& table, const std::vector<Key>& keys) {
  if (!table.output && !table.value) {
    throw node.error(
        fmt::format("'{}' needs 'value' for a run to each cell, or 'output' for one run that gives "
                    "the whole table",
                    one_line(table.name)));
  }
  const auto refuse = [&](const std::string& key, const char* other) {
    if (const Node* given = node.find(key))
      throw given->error(fmt::format("'{}' does not go with '{}'", key, other));
  };
  for (const Key& key : keys) {
    if (key.use == (table.output ? Use::value : Use::output))
      refuse(key.name, table.output ? "output" : "value");
  }
  for (const char* key : {"key", "ignore", "interpolate", "record", "fields", "mesh_abs"}) {
    if (table.text == true) refuse(key, "text = true");
  }
  if (table.step && table.cells) throw table.cells->error("give 'step' or 'cells', not both");
  if (table.step && table.dimensions > 1)
    throw table.step->error("'dimensions' goes with a count of cells, not with a step");
  if (table.interpolate && !table.published)
    throw table.interpolate->error("'interpolate' needs a published table, for its points");
  if (!table.known_differences.empty() && !table.published)
    throw table.known_differences[0].error("a known difference needs a published table");
}

Rule<T> table() {
  Members<T> keys;
  for (const Members<T>& more : {running_keys(), output_keys(), judging_keys()})
    keys.insert(keys.end(), more.begin(), more.end());
  const auto by_keys = record(keys);
  return {by_keys.type, [=](const Node& node) {
            if (node.kind != Node::Kind::table)
              throw node.error("a table needs a name, as in [table.convergence]");
            T found = by_keys.read(node);
            require_fitting_keys(node, found, by_keys.type.keys);
            return found;
          }};
}

void require_known_format(const Node& node, int format) {
  if (format <= newest_format) return;
  throw node.error(fmt::format("this reprove reads suite files up to format {}; upgrade reprove",
                               newest_format));
}

}  // namespace

const Rule<FileDescription>& schema() {
  using F = FileDescription;
  static const Rule<F> file = record<F>({
      {"format", &F::format, checked(whole(1, 1e9), require_known_format), "The file's format"},
      {"title", &F::title, text(), "The title in the report"},
      {"citation", &F::citation, text(), "The paper that the report cites"},
      {"variables", &F::variables, placeholders(scalar()), "Values that --set can replace"},
      {"secrets", &F::secrets, many(Form::list, text()), "Environment variables to use unrecorded"},
      {"table", &F::tables, many(Form::map, table()), "The tables, by name"},
  });
  return file;
}

}  // namespace reprove::suite_file
