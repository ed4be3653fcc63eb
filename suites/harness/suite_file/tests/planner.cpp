#include "reprove/harness/suite_file/tests/planner.hpp"

#include "reprove/harness/suite_file/equations/file_equation.hpp"
#include "reprove/harness/suite_file/schema.hpp"
#include "reprove/harness/suite_file/tests/ensembles.hpp"
#include "reprove/harness/suite_file/tests/outputs.hpp"

namespace reprove::suite_file {
namespace {

Suite& heading_in(PlannedSuite& planned) {
  auto* pending = std::get_if<PendingSuite>(&planned);
  return pending != nullptr ? pending->heading : std::get<Suite>(planned);
}

void fill_in(Text& name, const Bindings& variables) {
  name.value = expand(name.value, fixed_variables(name, variables));
}

PlannedSuite table_of(TableDescription table, Suite heading, const Setup& setup, Ties ties) {
  for (std::optional<Text>* golden : {&table.baseline, &table.published}) {
    if (*golden) fill_in(**golden, setup.variables);
  }
  const Path own = setup.substitute.value_or(setup.own_baselines);
  const auto declaration = std::make_shared<Declaration>(
      declaration_of(std::move(table), std::move(heading), ".csv", setup));
  const TableDescription& described = declaration->description;
  watch_golden_files(*declaration, setup, declaration->suite);
  if (!described.baseline) declaration->suite.golden_stamps[own] = stamp_of(own);  // that of fields
  declaration->program =
      std::make_shared<const Program>(described, setup.run_folder, golden_files_of(*declaration),
                                      setup.rounding, setup.shared, std::move(ties));
  if (described.output) return output_suite(declaration);
  return swept_suite(declaration);
}

std::vector<Setting> settings_in(const Node& keys) {
  std::vector<Setting> settings;
  for (const Node& key : keys.children) {
    const bool has_sources =
        key.kind == Node::Kind::table && std::ranges::any_of(key.children, [&](const Node& entry) {
          return entry.place != key.place;
        });
    if (!has_sources) settings.push_back({toml_key(key.key) + " = " + toml_value(key), key.place});
    for (const Node& entry : has_sources ? key.children : std::vector<Node>{})
      settings.push_back(
          {fmt::format("{}.{} = {}", key.key, toml_key(entry.key), toml_value(entry)),
           entry.place});
  }
  return settings;
}

}  // namespace

Path FileOfTests::baselines_of(const Instance& test, const Path& folder) {
  Path path = folder / slug(test.declared.key);
  for (const Path& part : Path(test.label)) path /= slug(part.native());
  return path;
}

Planner::Planner(const FileOfTests& file, const Variation& variation, const SharedByTables& shared)
    : file_(file), variation_(variation), shared_(std::make_shared<SharedByTables>(shared)) {
  shared_->secrets = file.secrets;
  shared_->equation = std::make_shared<const FileEquation>(file.equation);
  for (std::size_t i = 0; i < file.tests.size(); ++i) {
    if (!by_name_.emplace(file.tests[i].name(), i).second)
      throw file.tests[i].declared.error(
          fmt::format("two tests are called '{}'", one_line(file.tests[i].name())));
  }
  for (std::size_t i = 0; i < file.tests.size(); ++i) {
    const Instance& test = file.tests[i];
    note_uses(i, {test, *test.description, test.layers});
    for_each_variant(test, [&](const Version& variant) { note_uses(i, variant); });
  }
}

void Planner::for_each_variant(const Instance& test,
                               const std::function<void(const Version&)>& visit) const {
  const TableDescription& main = *test.description;
  for (const Node& keys : main.same) {
    const Layers layers = with_layer(test.layers, keys);
    const TableDescription variant = described(merged(layers, test.declared));
    if (variant.value.has_value() != main.value.has_value() ||
        variant.output.has_value() != main.output.has_value())
      throw keys.error(
          "a variant must keep to the test's choice of 'value', 'output' or 'outputs'");
    visit({test, variant, layers, "same." + keys.key});
  }
}

std::size_t Planner::lender_of(const UseDescription& use, std::size_t test,
                               const Version& version) const {
  if (!use.test && version.name.empty())
    throw use.error("'uses' needs 'test', except in a variant");
  if (!use.test) return test;
  const std::string name = filled(*use.test, version.test.bindings(file_.variables));
  if (by_name_.contains(name)) return by_name_.at(name);
  Strings valid;
  for (const auto& [other, index] : by_name_) valid.push_back(other);
  throw use.test->error(unknown_name("test", name, valid));
}

// Whichever tests are chosen, a run keeps the same files, and so is the same job.
void Planner::note_uses(std::size_t test, const Version& version) {
  for (const UseDescription& use : version.keys.uses) {
    const std::size_t lender = lender_of(use, test, version);
    const Bindings bindings = version.test.bindings(file_.variables);
    if (const TableDescription& its = *file_.tests[lender].description; its.value || its.ensemble)
      throw use.error("only a test with a single run can hand on its files");
    if (use.as && pattern_in(use.file, bindings).wildcards() > 0)
      throw use.error("'as' does not go with a pattern");
    handed_on_[lender].insert(filled_pattern(use.file, bindings));
  }
}

Suite Planner::heading_of(const Instance& test) const {
  const TableDescription& keys = *test.description;
  Suite heading{
      .id = file_.place.id + "/" + test.name(),
      .title = test.name(),
      .caption = keys.caption.value,
      .origin = file_.origin,
      .file = file_.place.file,
      .sources = shared_->sources,
      .test = {file_.real_file, file_.place.id, test.name(), test.keys, values_of(keys.tags)},
      .settings = [layers = test.layers, own = test.declared] {
        return settings_in(merged(layers, own));
      }};
  if (keys.expect_failure && !variation_.baseline_folder)
    heading.test.expected_failure = keys.expect_failure->value;
  heading.needs_evidence = (!test.label.empty() || !keys.outputs.empty() || !keys.same.empty()) &&
                           !keys.judges_its_end();
  Strings chosen;
  for (const Texts& options : keys.conventions)
    chosen.push_back(options[0].key + " = " + options[0].value);
  if (!chosen.empty()) heading.origin.push_back("conventions: " + join(chosen));
  return heading;
}

Setup Planner::setup_of(const Instance& test) const {
  const Path folder = file_.place.file.parent_path();
  Setup setup{.folder = folder,
              .run_folder = variation_.run_folder ? variation_.run_folder(folder) : folder,
              .own_baselines = FileOfTests::baselines_of(test, file_.own_baselines()),
              .variables = test.bindings(file_.variables),
              .rounding = variation_.rounding,
              .shared = shared_,
              .is_shared = !test.label.empty(),
              .is_one_of_many = !test.label.empty() || !test.description->outputs.empty(),
              .has_variants = !test.description->same.empty()};
  const auto limit = variation_.time_limits.find(file_.place.id + "/" + test.name());
  if (setup.rounding && limit != variation_.time_limits.end())
    setup.rounding->time_limit = limit->second;
  if (variation_.baseline_folder)
    setup.substitute =
        FileOfTests::baselines_of(test, *variation_.baseline_folder / slug(file_.place.id));
  return setup;
}

// False if a lender has no run; the heading then says why.
// NOLINTNEXTLINE(misc-no-recursion): main_run() refuses a circle
bool Planner::borrow(std::size_t test, const Version& version, Ties& ties, Suite& heading) {
  const Bindings bindings = version.test.bindings(file_.variables);
  for (const UseDescription& use : version.keys.uses) {
    const std::size_t index = lender_of(use, test, version);
    if (planned_.contains(index) && !planned_[index])
      throw use.error("these tests use each other's files in a circle");
    const PlannedSuite& lender = main_run(index);
    const Suite& its = as_declared(lender);
    const std::vector<Job> jobs = main_jobs_of(lender);
    if (jobs.empty()) {
      const std::string start = fmt::format("it uses the output of {}, which ", its.title);
      if (its.errors.empty()) heading.skipped = start + "is skipped: " + its.skipped;
      for (const std::string& error : its.errors)
        heading.errors.push_back(start + "cannot run: " + error);
      return false;
    }
    const std::string as = use.as ? filled(*use.as, bindings) : "";
    if (use.as && path_below("/run", Path("/run") / as).empty())
      throw use.as->error("this leads out of the run's own folder");
    ties.borrowed.push_back({its.title, filled_pattern(use.file, bindings), as});
    ties.lenders.push_back(jobs[0]);
  }
  return true;
}

// NOLINTNEXTLINE(misc-no-recursion)
PlannedSuite Planner::run_of(std::size_t test, const Version& version) {
  Suite heading = heading_of(version.test);
  if (version.keys.disabled && !variation_.has_disabled)
    heading.skipped = version.keys.disabled->value;
  const Setup setup = setup_of(version.test);
  Ties ties{.may_fail = !heading.test.expected_failure.empty()};
  if (!heading.skipped.empty() || !borrow(test, version, ties, heading)) return heading;
  if (setup.is_shared || !version.name.empty()) ties.identity = heading.title + "\n" + version.name;
  if (setup.is_shared)
    ties.own_folder = placed(setup.variables.at("folder"), absolute(setup.run_folder / "."),
                             absolute(setup.run_folder / "."));
  for (const std::string& pattern :
       version.name.empty() ? handed_on_[test] : std::set<std::string>{})
    ties.handed_on.push_back({pattern, Wanted::Use::handed_on, true});

  TableDescription keys = version.keys;
  for (Text& source : keys.templates) {
    if (setup.is_shared) fill_in(source, setup.variables);
  }
  const auto one_run = [&](const Setup& own, Ties own_ties) -> PlannedSuite {
    if (keys.value || keys.output) return table_of(keys, heading, own, std::move(own_ties));
    return outputs_suite(keys, version.layers, heading, own, std::move(own_ties));
  };
  try {
    return keys.ensemble ? ensemble_suite(keys, heading, setup, ties, one_run)
                         : one_run(setup, std::move(ties));
  } catch (const MissingFile& missing) {
    heading.skipped =
        unmet_need(keys, with_first_conventions(setup.variables, keys), setup.run_folder);
    if (heading.skipped.empty() && !setup.is_shared) throw;
    if (heading.skipped.empty()) heading.errors.emplace_back(missing.what());
    return heading;
  }
}

// NOLINTNEXTLINE(misc-no-recursion)
const PlannedSuite& Planner::main_run(std::size_t test) {
  const auto [entry, is_new] = planned_.try_emplace(test);
  const Instance& own = file_.tests[test];
  if (is_new) entry->second = run_of(test, {own, *own.description, own.layers});
  return entry->second.value();
}

PlannedSuite Planner::plan(std::size_t test) {
  PlannedSuite planned = main_run(test);
  std::vector<Agreement> agreements;
  if (variation_.has_variants && !main_jobs_of(planned).empty())
    for_each_variant(file_.tests[test], [&](const Version& variant) {
      agreements.push_back({variant.name, run_of(test, variant)});
    });
  if (!handed_on_.contains(test) || handed_on_[test].empty()) planned_.erase(test);
  if (!agreements.empty())
    heading_in(planned).agreements =
        std::make_shared<const std::vector<Agreement>>(std::move(agreements));
  return planned;
}

}  // namespace reprove::suite_file
