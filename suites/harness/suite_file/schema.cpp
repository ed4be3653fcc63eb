#include "reprove/harness/suite_file/schema.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/text/delimited.hpp"
#include "reprove/harness/suite_file/equations/equation_keys.hpp"
#include "reprove/harness/suite_file/key_rules.hpp"

namespace reprove::suite_file {
namespace {

using namespace rules;
using T = TableDescription;

constexpr int newest_format = 1;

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
            {"ensemble", &T::ensemble, ensemble(), "Judges the statistics of several runs"},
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
    if (!table.judges_its_end() || table.ensemble || std::ranges::any_of(node.children, is_idle))
      throw node.error(fmt::format(
          "'{}' needs 'value' for a run to each cell, or 'output' or 'outputs' for one run that "
          "gives whole files{}",
          one_line(table.name),
          table.judges_its_end() ? "" : ", or `exit_status = 0` if only the run's end is judged"));
  }
  if (table.ensemble && table.ensemble->after && table.value)
    throw table.ensemble->error("'after' does not go with 'value', which gives one number a run");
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
      {"equation", &F::equation, equation(), "What a solver is to solve, and a solution for it"},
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
  if (const Node* ensemble = keys.find("ensemble");
      ensemble != nullptr && ensemble->kind == Node::Kind::table &&
      is_among(key, {"baseline", "published", "same", "only_with_baseline"}))
    return ensemble;
  if (use == Use::value) return whole;
  if (use == Use::output && whole == nullptr) return keys.find("value");
  const Node* text = keys.find("text");
  const bool needs_tables =
      is_among(key, {"key", "ignore", "interpolate", "record", "fields", "mesh_abs"});
  return needs_tables && text != nullptr && text->value == "true" ? text : nullptr;
}

}  // namespace reprove::suite_file
