#include "reprove/harness/suite_file/schema.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/compare/compare.hpp"
#include "reprove/harness/formats/text/delimited.hpp"
#include "reprove/harness/formats/text/document.hpp"
#include "reprove/harness/suite_file/programs/conditions.hpp"

namespace reprove::suite_file {
namespace {

using namespace rules;
using T = TableDescription;

constexpr int newest_format = 1;

Rule<Syntax> expression() { return {{Form::text}, read_syntax}; }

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
  if (judged == Judged::baseline) {
    keys.emplace_back("cells", &D::cells, many(Form::list, cell_tolerance()), "And in these cells");
    keys.emplace_back("envelope", &D::envelope, boolean(), "And where the stored envelope holds");
  }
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

Rule<std::vector<NeedDescription>> needs() {
  const auto read = [](const Node& node) {
    return NeedDescription{node.scalars(), node.kind == Node::Kind::array};
  };
  return many(Form::list,
              Rule<NeedDescription>{{Form::either, {text().type, scalars().type}}, read});
}

Rule<std::vector<UseDescription>> uses() {
  using U = UseDescription;
  return many(
      Form::list,
      record<U>({
          {"test", &U::test, text(),
           "Another test of this file; in a variant, by default its main run"},
          {"file", &U::file, text(), "What that writes, or a pattern", {.is_required = true}},
          {"as", &U::as, text(), "Its name in this run's folder"},
      }));
}

Rule<Texts> log_patterns() {
  return many(Form::list,
              checked(text(), [](const Node&, const Text& t) { require_log_pattern(t); }));
}

// instances_of() makes an override of each entry, so a test never sees the map.
Rule<std::optional<Text>> reasons(bool by_name) {
  const auto one = checked(text(), [](const Node& node, const Text& given) {
    node.require(!trim(given.value).empty(), "a reason");
  });
  const auto named = many(Form::map, one);
  return {by_name ? Type{Form::either, {one.type, named.type}} : one.type,
          [=](const Node& node) -> std::optional<Text> {
            if (!by_name || node.kind != Node::Kind::table) return one.read(node);
            named.read(node);
            return std::nullopt;
          }};
}

Members<T> running_keys() {
  return {
      {"command", &T::commands, commands(), "A command, or several"},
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
      {"needs", &T::needs, needs(), "Programs, files and commands without which it is skipped"},
      {"uses", &T::uses, uses(), "Files that other tests write"},
      {"exit_status", &T::exit_statuses, many(Form::list, whole(0, 255)),
       "That the last command must end with"},
      {"log_has", &T::log_has, log_patterns(), "Patterns that its log must hold"},
      {"log_lacks", &T::log_lacks, log_patterns(), "And that it must not"},
      {"skip_if_log", &T::skip_if_log, log_patterns(), "And that make it a skipped test"},
      {"conventions", &T::conventions, placeholders(scalars()), "Choices that a paper leaves open"},
      {"caption", &T::caption, text(), "The caption in the report"},
  };
}

Members<T> source_keys() {
  return {
      {"rows", &T::rows, sweep(), "The parameters of each row", {Use::value}},
      {"columns", &T::columns, sweep(), "The parameters of each column", {Use::value}},
      {"value", &T::value, value(), "Where a run gives its cell's number", {Use::value}},
      {"timed", &T::timed, boolean(), "Records each run's wall time", {Use::value, "false"}},
      {"output", &T::output, text(), "The file that one run gives whole", {Use::output}},
  };
}

Members<T> output_keys() {
  const auto skip = [](T & table) -> auto& { return table.format.skip; };
  const auto keep = [](T & table) -> auto& { return table.format.keep; };
  const auto delimiter = [](T & table) -> auto& { return table.format.delimiter; };
  const auto decimal = [](T & table) -> auto& { return table.format.decimal; };
  const std::array marks{DecimalMark::point, DecimalMark::comma};
  return {
      {"key", &T::key, scalars(), "The columns that tell rows apart", {Use::output}},
      {"ignore", &T::ignore, scalars(), "Columns or fields to leave out", {Use::output}},
      {"text", &T::text, boolean(), "Whether to judge word by word", {Use::output}},
      {"interpolate", &T::interpolate, scalar(), "The column along a profile", {Use::output}},
      {"fields", &T::fields, scalars(), "The only fields to judge", {Use::output}},
      {"mesh_abs", &T::mesh_abs, number(0, 1e300), "How far a point may move", {Use::output}},
      {"same_nan", &T::same_nan, boolean(), "Lets NaN match NaN", {Use::output, "false"}},
      {"same_lines", &T::same_lines, boolean(), "Judges blank lines too", {Use::output, "false"}},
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
      {"plot", &T::plots, plots(), "The table's plots in the report"},
      {"common_rows",
       &T::common_rows,
       boolean(),
       "Holds a variant only to the rows that both runs have",
       {Use::output, "false"}},
      {"only_with_baseline",
       &T::only_with_baseline,
       boolean(),
       "Passes over an output that has none",
       {Use::output, "false"}},
  };
}

Members<T> joined(std::initializer_list<Members<T>> groups) {
  Members<T> all;
  for (const Members<T>& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

/// The keys that each kind of layer may have.
struct Kinds {
  Members<T> rules = joined({output_keys(), judging_keys()});
  Members<T> run = joined({running_keys(),
                           source_keys(),
                           rules,
                           {{"outputs",
                             &T::outputs,
                             many(Form::list, listed_output()),
                             "Files that one run gives, each with its own rules",
                             {Use::output}},
                            {"for_output",
                             &T::for_output,
                             many(Form::map, layer(record(rules))),
                             "Rules for the outputs of these names",
                             {Use::output}}}});
  Rule<std::vector<Node>> variants = many(Form::map, layer(record(run)));
  Rule<T> single = record(joined({run, outcome_keys(false)}));
  Members<T> test = joined(
      {run,
       outcome_keys(true),
       {{"each", &T::each, scalars(), "Patterns of files or folders, each of which is a test"},
        {"exclude", &T::exclude, scalars(), "Those of them that are none"},
        {"override", &T::overrides, many(Form::map, layer(single)),
         "Keys for single tests, by name or pattern"}}});
  Rule<T> any = record(test);

  [[nodiscard]] Rule<Node> listed_output() const {
    const auto by_keys = record(joined(
        {{{"file", &T::output, text(), "A file, or a pattern", {.is_required = true}}}, rules}));
    return {{Form::either, {text().type, by_keys.type}}, [=](const Node& node) {
              if (node.kind != Node::Kind::text) by_keys.read(node);
              return node;
            }};
  }

  [[nodiscard]] Members<T> outcome_keys(bool by_name) const {
    return {{"same", &T::same, variants, "Variants whose outputs must be the main run's"},
            {"tags", &T::tags, many(Form::list, text()), "Words to choose it by"},
            {"expect_failure", &T::expect_failure, reasons(by_name), "Why it must fail"},
            {"disabled", &T::disabled, reasons(by_name), "Why it is not run"}};
  }
};

const Kinds& kinds() {
  static const Kinds all;
  return all;
}

void require_fitting_keys(const Node& node, const T& table) {
  if (table.commands.empty()) std::ignore = node.at("command");
  for (const Node& key : node.children) {
    if (const Node* other = misfit_of(key.key, node))
      throw key.error(fmt::format("'{}' does not go with '{}{}'", key.key, other->key,
                                  other->key == "text" ? " = true" : ""));
  }
  if (!table.output && !table.value && table.outputs.empty()) {
    const auto is_idle = [](const Node& key) {
      return is_among(key.key,
                      {"rows", "columns", "baseline", "published", "order", "require", "same"});
    };
    if (!table.judges_its_end() || std::ranges::any_of(node.children, is_idle))
      throw node.error(fmt::format(
          "'{}' needs 'value' for a run to each cell, or 'output' or 'outputs' for one run that "
          "gives whole files{}",
          one_line(table.name),
          table.judges_its_end() ? "" : ", or `exit_status = 0` if only the run's end is judged"));
  }
  if (!table.outputs.empty()) return;  // each is checked with its own keys
  if (table.step && table.cells) throw table.cells->error("give 'step' or 'cells', not both");
  if (table.step && table.dimensions > 1)
    throw table.step->error("'dimensions' goes with a count of cells, not with a step");
  if (table.interpolate && !table.published)
    throw table.interpolate->error("'interpolate' needs a published table, for its points");
  if (!table.known_differences.empty() && !table.published)
    throw table.known_differences[0].error("a known difference needs a published table");
}

Rule<std::vector<Node>> tests() {
  const auto keys = layer(record(kinds().test));
  return many(Form::map,
              Rule<Node>{keys.type, [=](const Node& node) {
                           if (node.kind != Node::Kind::table)
                             throw node.error("a table needs a name, as in [table.convergence]");
                           return keys.read(node);
                         }});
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
      {"defaults", &F::defaults, layer(kinds().single), "Keys for every test that lacks them"},
      {"table", &F::tables, tests(), "The tables, by name"},
      {"test", &F::tests, tests(), "The same under another name"},
  });
  return file;
}

TableDescription as_far_as_given(const Node& keys) { return kinds().any.read(keys); }

TableDescription described(const Node& keys) {
  T table = as_far_as_given(keys);
  require_fitting_keys(keys, table);
  return table;
}

const Node* misfit_of(const std::string& key, const Node& keys) {
  const std::vector<Key>& all = *kinds().any.type.keys;
  const Use use = std::ranges::find(all, key, &Key::name)->use;
  const Node* whole = keys.find("output") != nullptr ? keys.find("output") : keys.find("outputs");
  if (is_among(key, {"outputs", "for_output"}) && whole != nullptr && whole->key == "output")
    return whole;
  if (use == Use::value) return whole;
  if (use == Use::output && whole == nullptr) return keys.find("value");
  const Node* text = keys.find("text");
  const bool needs_tables =
      is_among(key, {"key", "ignore", "interpolate", "record", "fields", "mesh_abs"});
  return needs_tables && text != nullptr && text->value == "true" ? text : nullptr;
}

}  // namespace reprove::suite_file
