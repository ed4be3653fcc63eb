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
      {"command", &T::commands, commands(),
       "The program and its arguments, or a list of such commands, which stops at the first "
       "failure. No shell is involved"},
      {"directory", &T::directory, text(),
       "Where the commands run, and their files lie. `{scratch}` is an empty folder of the run's "
       "own"},
      {"templates", &T::templates, templates(),
       "`{ FILE = TEMPLATE }` writes each file for each run, with the placeholders filled"},
      {"copy", &T::copies, copies(),
       "Files, folders or patterns to copy under `{scratch}`, or `{ DESTINATION = SOURCE }`. "
       "`NAME.gz` stands for a missing `NAME`"},
      {"ranks", &T::ranks, scalar(),
       "Starts the command with `mpiexec -n`; of several, those that begin with `\"{mpi}\"`"},
      {"inputs", &T::inputs, many(Form::list, text()),
       "Files and folders that the results depend on"},
      {"environment", &T::environment, many(Form::map, scalar()), "More environment variables"},
      {"timeout", &T::timeout, number(0.001, 1e7), "Seconds for each command", {.fallback = "600"}},
      {"seconds", &T::seconds, number(1e-6, 1e7), "What the longest run takes, for planning"},
      {"memory_gb", &T::memory_gb, number(1e-6, 1e6), "Its memory, for all ranks together"},
      {"cores", &T::cores, whole(1, 4096), "Its cores, for each rank", {.fallback = "1"}},
      {"parallel", &T::parallel, boolean(),
       "Whether runs may overlap; by default, only in folders of their own"},
      {"cache",
       &T::cache,
       boolean(),
       "Lets a later check reuse runs whose `inputs` are unchanged",
       {.fallback = "false"}},
      {"needs", &T::needs, needs(),
       "Programs or files without which the test is skipped. An entry that is a list is a command "
       "that must succeed"},
      {"uses", &T::uses, uses(), "Files of other tests, which run first, to copy into `{scratch}`"},
      {"exit_status", &T::exit_statuses, many(Form::list, whole(0, 255)),
       "The statuses that the last command may end with. A crash still fails"},
      {"log_has", &T::log_has, log_patterns(),
       "Patterns that standard output or standard error must hold"},
      {"log_lacks", &T::log_lacks, log_patterns(), "Patterns that they must not hold"},
      {"skip_if_log", &T::skip_if_log, log_patterns(),
       "Patterns there that skip the test, however it ends"},
      {"conventions", &T::conventions, placeholders(scalars()),
       "Placeholders for what a paper leaves open, each with its options. `check` takes the first, "
       "and `explain` tries all"},
      {"caption", &T::caption, text(), "The caption in the report"},
  };
}

Members<T> source_keys() {
  return {
      {"rows",
       &T::rows,
       sweep(),
       "The row keys. `{ a = [1, 2], b = [3, 4] }` gives every combination, and `[{ a = 1, b = 3 "
       "}]` only those listed",
       {Use::value}},
      {"columns",
       &T::columns,
       sweep(),
       "The same for columns, which are named by their values or by `label`",
       {Use::value}},
      {"value",
       &T::value,
       value(),
       "Where a run gives its cell's number: a `regex`, or a table with `regex`, `json`, `csv` or "
       "`exact`",
       {Use::value}},
      {"timed",
       &T::timed,
       boolean(),
       "Starts each run alone, and records its wall time in a column `seconds`",
       {Use::value, "false"}},
      {"output",
       &T::output,
       text(),
       "The table, text or fields that the run writes. `\"-\"` is standard output, and "
       "`\"run.log#2\"` picks a table",
       {Use::output}},
  };
}

Members<T> output_keys() {
  const auto skip = [](T & table) -> auto& { return table.format.skip; };
  const auto keep = [](T & table) -> auto& { return table.format.keep; };
  const auto delimiter = [](T & table) -> auto& { return table.format.delimiter; };
  const auto decimal = [](T & table) -> auto& { return table.format.decimal; };
  const std::array marks{DecimalMark::point, DecimalMark::comma};
  return {
      {"key",
       &T::key,
       scalars(),
       "The columns by which rows are matched. Without it they go by position, or against a paper "
       "by the first column",
       {Use::output}},
      {"ignore", &T::ignore, scalars(), "Columns or fields to leave out", {Use::output}},
      {"text", &T::text, boolean(), "Looks for no tables, and judges word by word", {Use::output}},
      {"interpolate",
       &T::interpolate,
       scalar(),
       "The column along which a profile is read at the published points",
       {Use::output}},
      {"fields", &T::fields, scalars(), "The only columns or fields to judge", {Use::output}},
      {"mesh_abs",
       &T::mesh_abs,
       number(0, 1e300),
       "How far a point of the mesh may move",
       {Use::output}},
      {"same_nan",
       &T::same_nan,
       boolean(),
       "Passes NaN where the baseline has it too. Otherwise `accept` stores no new NaN or infinity",
       {Use::output, "false"}},
      {"same_lines",
       &T::same_lines,
       boolean(),
       "Judges blank lines and line breaks too",
       {Use::output, "false"}},
      {"skip", skip, skipped_lines(),
       "Patterns of lines to leave out, of the output and the golden files"},
      {"keep", keep, kept_parts(), "The only parts of them to judge"},
      {"delimiter", delimiter, choice(delimiter_names, delimiters), "What separates columns"},
      {"decimal", decimal, choice(decimal_names, marks), "The decimal mark"},
  };
}

Members<T> judging_keys() {
  return {
      {"baseline", &T::baseline, text(),
       "The file that `accept` writes, by default `STEM.baseline/NAME.csv`. Under `outputs` it has "
       "the pattern's wildcards, or `{file}`"},
      {"tolerance", &T::tolerance, tolerance(Judged::baseline),
       "Against the baseline; 1e-9 relative by default"},
      {"published", &T::published, text(),
       "A paper's table or plot, such as `\"paper.pdf#Table 2\"`, or fields. It is never "
       "rewritten"},
      {"published_tolerance", &T::published_tolerance, tolerance(Judged::published),
       "Against that; `printed` by default, and for fields 1e-9 relative"},
      {"known_difference", &T::known_differences, many(Form::list, known_difference()),
       "Cells that must differ from it. They are always shown, and need a baseline"},
      {"record", &T::record, scalars(), "Columns to keep but never judge"},
      {"derived", &T::derived, many(Form::map, expression()),
       "Further columns, each by a formula, which are judged like the others"},
      {"require", &T::require, conditions(),
       "Conditions that every row must meet, such as `\"decreasing(error)\"`"},
      {"extrapolate", &T::extrapolate, scalars(),
       "Columns whose table of grid convergence the report gives. It judges nothing"},
      {"order", &T::orders, orders(),
       "The expected order of convergence: a number, a formula such as `\"degree + 1\"`, or those "
       "by column and group, as in `{ L2 = { Q1 = 2 } }`"},
      {"order_tolerance",
       &T::order_tolerance,
       number(0, 100),
       "How far the order between the two finest grids may be from it",
       {.fallback = "0.1"}},
      {"step", &T::step, text(),
       "The row key that is a step size. By default, the first that holds neither names nor "
       "degrees gives the grid"},
      {"cells", &T::cells, text(), "The row key that is a count of cells"},
      {"dimensions", &T::dimensions, whole(1, 10), "Those of space, if that count is of all cells"},
      {"group", &T::group, many(Form::list, text()),
       "The row keys that tell studies apart; by default those that do not change with the grid"},
      {"plot", &T::plots, plots(),
       "Plots for the report, or `false`. By default, up to 13 curves are drawn against the grid"},
      {"common_rows",
       &T::common_rows,
       boolean(),
       "Holds a variant only to the rows that both runs have, to a hundredth of a step, as a "
       "restart needs",
       {Use::output, "false"}},
      {"only_with_baseline",
       &T::only_with_baseline,
       boolean(),
       "Passes over an output that has no baseline",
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
                             "Several files or patterns, each of which may have keys of its own "
                             "for reading and judging",
                             {Use::output}},
                            {"for_output",
                             &T::for_output,
                             many(Form::map, layer(record(rules))),
                             "Such keys, by an output's name or pattern",
                             {Use::output}}}});
  Rule<std::vector<Node>> variants = many(Form::map, layer(record(run)));
  Rule<T> single = record(joined({run, outcome_keys(false)}));
  Members<T> test = joined(
      {run,
       outcome_keys(true),
       {{"each", &T::each, scalars(),
         "Patterns of files or folders, each of which is a test. `**/` is any folders, and a final "
         "`/` takes only folders"},
        {"exclude", &T::exclude, scalars(), "Names or patterns of matches that are no tests"},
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
    return {{"same", &T::same, variants,
             "Variants, by name: the test with some keys replaced. Their outputs must agree with "
             "the main run's"},
            {"ensemble", &T::ensemble, ensemble(),
             "Judges the statistics of several runs; `false` undoes a default"},
            {"tags", &T::tags, many(Form::list, text()), "Words for `--tag`"},
            {"expect_failure", &T::expect_failure, reasons(by_name),
             "Why it must fail. It then fails if it passes, and `accept` leaves it alone. Under "
             "`each`, also `{ NAME = REASON }`"},
            {"disabled", &T::disabled, reasons(by_name), "Why it is not run, in the same forms"}};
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
      {"format", &F::format, checked(whole(1, 1e9), require_known_format),
       "1. A later format is refused"},
      {"title", &F::title, text(), "The title in the report"},
      {"citation", &F::citation, text(), "The paper that the report cites"},
      {"variables", &F::variables, placeholders(scalar()),
       "Placeholders that `--set NAME=VALUE` can replace"},
      {"secrets", &F::secrets, many(Form::list, text()),
       "Environment variables that serve as placeholders, and are never recorded"},
      {"equation", &F::equation, equation(), "What a solver is to solve, and a solution for it"},
      {"table", &F::tables, tests(), "The tables or tests, as `[table.NAME]`"},
      {"test", &F::tests, tests(), "The same under another name"},
      {"defaults", &F::defaults, layer(kinds().single), "Keys for every test that lacks them"},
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
