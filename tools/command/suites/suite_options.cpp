#include "reprove/tools/command/suites/suite_options.hpp"

#include <array>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/run/cache.hpp"
#include "reprove/harness/suite_file/suite_file.hpp"
#include "reprove/reports/report.hpp"
#include "reprove/suites/registry.hpp"
#include "reprove/tools/command/installation.hpp"

namespace reprove::cli {

Option kernel_option(Kernel& kernel) {
  static constexpr std::array<std::string_view, 2> names{"tuned", "plain"};
  return choice<Kernel>("--kernel",
                        "The fast code (the default), or the code that reads like the paper", names,
                        kernel);
}

Option simd_option() {
  return {
      .name = "--simd",
      .value = "TARGET",
      .help = "Of tuned kernels: avx512, avx2, portable and so on; this machine's best by default",
      .set = [](const Strings& values) { use_simd_target(values[0]); },
      .choices = simd_targets()};
}

std::vector<Option> CacheChoice::options() {
  return {text("--cache", "DIR", "Where results and images are kept; ~/.cache/reprove by default",
               folder_),
          flag("--no-cache", "Compute everything, and keep nothing", is_off_)};
}

std::optional<Path> CacheChoice::folder() const {
  if (is_off_) return std::nullopt;
  return folder_ ? *folder_ : Cache::default_folder();
}

std::vector<Option> SuiteOptions::selection() {
  return {
      texts("suites", "[SUITE | FAMILY | FILE.toml | FOLDER ...]",
            "All built-in suites by default; see `reprove list`", names_),
      choice<Tier>(
          "--tier",
          "Coarse grids (the default), every published cell, or everything at its published size",
          tier_names, settings_.tier),
      texts("--table", "PATTERN",
            "Only the tables and tests of the suite files with such a name or id", choice_.names),
      texts("--tag", "TAG", "Only those with one of these tags", choice_.tags),
      texts("--without-tag", "TAG", "None with this tag", choice_.without_tags),
      texts("--set", "NAME=VALUE", "Replace one of a suite file's variables", assignments_)};
}

std::vector<Option> SuiteOptions::running() {
  std::vector<Option> options{
      kernel_option(kernel_),
      simd_option(),
      integer("--jobs", "Jobs at once; one for each core by default", jobs_, 1, 256),
      amount_option("--memory", "GB", "For the jobs that run at once; what is free by default",
                    memory_gb_),
      amount_option("--checkpoint-every", "SECONDS", "Within a long job; 30 by default",
                    checkpoint_seconds_),
      flag("--resume", "Keep the runs that an interrupted check of a suite file had finished",
           resumes_),
      text("--reference", "DIR", "Published tables, baselines and stored solutions", reference_)};
  for (Option& option : cache_.options()) options.push_back(std::move(option));
  return options;
}

std::vector<Option> SuiteOptions::all() {
  std::vector<Option> options = selection();
  options.push_back(choice<Reading>(
      "--reading",
      "With the departures from the text that reproduce the tables (the default), or without",
      reading_names, settings_.reading));
  for (Option& option : running()) options.push_back(std::move(option));
  return options;
}

std::vector<Option> SuiteOptions::for_own_suites() {
  std::vector<Option> options{
      required(texts("file", "FILE.toml | FOLDER", "A suite file, or a tree of them", names_))};
  options[0].arity = Option::Arity::one;
  for (Option& option : all()) {
    if (is_among(option.name, {"--table", "--tag", "--without-tag", "--set", "--jobs", "--memory"}))
      options.push_back(std::move(option));
  }
  return options;
}

std::vector<Option> SuiteOptions::for_own_suites_if_any(const std::string& help) {
  std::vector<Option> options = for_own_suites();
  options[0].required = false;
  options[0].value = "[FILE.toml | FOLDER]";
  options[0].help = help;
  return options;
}

Option SuiteOptions::failed_option(const Path& report_folder) {
  report_folder_ = &report_folder;
  return flag("--failed", "Only the tests that failed when they last ran with this --out",
              only_failed_);
}

void SuiteOptions::require_own_suites() const {
  for (const std::string& name : named_suites(names_, {}, false).built_in)
    throw Error("'{}' is no FILE.toml or FOLDER; this command is not for built-in suites",
                one_line(name));
}

void SuiteOptions::require_no_selection() const {
  if (!choice_.names.empty() || !assignments_.empty())
    throw Error("--table and --set need a FILE.toml or a FOLDER");
  if (!choice_.tags.empty() || !choice_.without_tags.empty())
    throw Error("a tag needs a FILE.toml or a FOLDER");
  if (only_failed_)
    throw Error(
        "no test is chosen: no test of a suite file failed when it last ran with this --out");
}

SuiteOptions SuiteOptions::varied(const std::string& assignment, const Variation& variation) const {
  SuiteOptions other = *this;
  if (!assignment.empty()) other.assignments_.push_back(assignment);
  other.variation_ = variation;
  return other;
}

Strings SuiteOptions::typed_settings() const {
  Strings words;
  for (const std::string& assignment : assignments_)
    words.insert(words.end(), {"--set", assignment});
  return words;
}

std::string SuiteOptions::typed_for_failures(const std::string& command) const {
  Strings words{"reprove", command};
  std::ranges::remove_copy_if(names_, std::back_inserter(words), is_built_in);
  words.emplace_back("--failed");
  if (*report_folder_ != ReportFolder().folder())
    words.insert(words.end(), {"--out", report_folder_->string()});
  std::ranges::move(typed_settings(), std::back_inserter(words));
  return shell_words(words);
}

LastRuns SuiteOptions::last_runs() const {
  return report_folder_ != nullptr ? read_last_runs(*report_folder_) : LastRuns();
}

std::map<std::string, std::string> settings_from(const Strings& assignments) {
  std::map<std::string, std::string> values;
  for (const std::string& assignment : assignments) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos)
      throw Error("--set takes NAME=VALUE, not '{}'", one_line(assignment));
    values[assignment.substr(0, equals)] = assignment.substr(equals + 1);
  }
  return values;
}

void SuiteOptions::add_files(const NamedSuites& named, Plan& plan) const {
  const std::map<std::string, std::string> values = settings_from(assignments_);
  TestChoice choice = choice_;
  choice.names.insert(choice.names.end(), named.tests.begin(), named.tests.end());
  if (only_failed_) choice.failed_in = last_runs();
  plan.counts_tests = named.has_tree;
  add_suite_files(named.files, plan, values, choice, variation_);
}

Plan SuiteOptions::plan(std::optional<Reading> reading) const {
  Settings settings = settings_;
  settings.reading = reading.value_or(settings.reading);
  settings.plain_kernels = kernel_ == Kernel::plain;
  settings.reference = reference_ ? *reference_ : installed_data("reference");
  settings.file_options = typed_settings();
  if (reference_) settings.built_in_options = {"--reference", reference_->string()};

  const NamedSuites all = named_suites(names_, last_runs(), only_failed_);
  if (all.files.empty()) require_no_selection();
  Plan plan = names_.empty() && all.files.empty() ? whole_plan(built_in_families(), settings)
                                                  : Plan{.settings = settings};
  if (!all.built_in.empty()) add_suites(built_in_families(), all.built_in, plan);
  if (!plan.suites.empty() && !std::filesystem::is_directory(settings.reference)) {
    throw Error("the reference folder {} does not exist; give it with --reference",
                settings.reference.string());
  }
  if (!all.files.empty()) add_files(all, plan);
  return plan;
}

RunOptions SuiteOptions::run_options() const {
  RunOptions options{
      .threads = jobs_,
      .progress = stderr,
      .announce_cost = settings_.tier != Tier::quick && std::ranges::all_of(names_, is_built_in),
      .memory = 1e9 * memory_gb_,
      .checkpoint_seconds = checkpoint_seconds_,
      .resumes = resumes_};
  options.cache = cache_.folder();
  return options;
}

Runner SuiteOptions::runner(bool only_looks) const {
  const char* kept =
      "\nreprove: interrupted. Run the same command again to resume from the cache.\n";
  if (only_failed_ || !std::ranges::all_of(names_, is_built_in))
    kept =
        "\nreprove: interrupted. To keep the runs that have finished, run the same command again "
        "with --resume.\n";
  say_if_interrupted(!cache_.folder()
                         ? "\nreprove: interrupted. With --no-cache nothing is kept, so "
                           "another run starts afresh.\n"
                         : kept);
  RunOptions options = run_options();
  options.is_part = only_looks;
  return Runner(options);
}

Results finished(Results results) {
  results.provenance.simd = simd_target();
  for (const std::string& warning : results.warnings) warn(warning);
  return results;
}

int ReportFolder::around(const std::function<int()>& work) const {
  if (reports::has_report(folder_)) prepare();
  try {
    return work();
  } catch (const Error& error) {
    try {
      if (reports::has_report(folder_)) reports::mark_unfinished(error.what(), folder_);
    } catch (const Error& second) {
      warn(second.what());  // it must not take the place of the first
    }
    throw;
  }
}

void ReportFolder::prepare() const {
  require_writable_folder(folder_);
  reports::mark_unfinished("The check has not finished.", folder_);
}

void ReportFolder::write(const Results& results, const std::optional<Path>& cache,
                         const std::optional<reports::Sequel>& sequel) const {
  for (const std::string& warning : reports::write_report(results, folder_, cache, sequel))
    warn(warning);
  if (const auto page = reports::referee_page_in(folder_))
    fmt::print("For a referee: {}\n", absolute(*page).lexically_normal().string());
  fmt::print("Report: {}\n",
             std::filesystem::absolute(folder_ / "index.html").lexically_normal().string());
}

}  // namespace reprove::cli
