#include "reprove/tools/command/suites/suite_options.hpp"

#include <array>

#include "reprove/harness/run/cache.hpp"
#include "reprove/harness/suite_file/suite_file.hpp"
#include "reprove/reports/report.hpp"
#include "reprove/suites/registry.hpp"
#include "reprove/tools/command/installation.hpp"

namespace reprove::cli {
namespace {

bool is_suite_file(const std::string& name) { return lower_case(name).ends_with(".toml"); }

}  // namespace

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
      texts("suites", "[SUITE | FAMILY | FILE.toml ...]",
            "All built-in suites by default; see `reprove list`", names_),
      choice<Tier>(
          "--tier",
          "Coarse grids (the default), every published cell, or everything at its published size",
          tier_names, settings_.tier),
      texts("--table", "NAME", "Only these tables of the suite files", tables_),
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

std::vector<Option> SuiteOptions::for_one_file() {
  std::vector<Option> options{required(texts("file", "FILE.toml", "A suite file", names_))};
  options[0].arity = Option::Arity::one;
  for (Option& option : all()) {
    if (std::ranges::count(Strings{"--table", "--set", "--jobs", "--memory"}, option.name) > 0)
      options.push_back(std::move(option));
  }
  return options;
}

Path SuiteOptions::only_suite_file() const {
  if (!is_suite_file(names_.at(0)))
    throw Error("'{}' is no FILE.toml; this command is not for built-in suites",
                one_line(names_[0]));
  return names_[0];
}

void SuiteOptions::require_no_selection() const {
  if (!tables_.empty() || !assignments_.empty()) throw Error("--table and --set need a FILE.toml");
}

SuiteOptions SuiteOptions::varied(const std::string& assignment, const Variation& variation) const {
  SuiteOptions other = *this;
  if (!assignment.empty()) other.assignments_.push_back(assignment);
  other.variation_ = variation;
  return other;
}

void SuiteOptions::add_files(const std::vector<Path>& files, Plan& plan) const {
  std::map<std::string, std::string> values;
  for (const std::string& assignment : assignments_) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos)
      throw Error("--set takes NAME=VALUE, not '{}'", one_line(assignment));
    values[assignment.substr(0, equals)] = assignment.substr(equals + 1);
  }
  Strings variables;
  Strings tables;
  for (const Path& file : files) {
    const bool shares_stem = std::ranges::count(files, file.stem(), &Path::stem) > 1;
    const Path name =
        shares_stem ? (file.parent_path() / file.stem()).lexically_normal() : file.stem();
    SuiteFile read = read_suite_file(file, name.string(), values, variation_);
    variables.insert(variables.end(), read.variables.begin(), read.variables.end());
    plan.sources.push_back(read.source);
    for (PlannedSuite& suite : read.suites) {
      tables.push_back(as_declared(suite).title);
      if (tables_.empty() || std::ranges::count(tables_, tables.back()) > 0)
        plan.suites.push_back(std::move(suite));
    }
  }
  for (const auto& [name, value] : values) {
    if (std::ranges::count(variables, name) == 0)
      throw Error("--set: {}", unknown_name("variable", name, variables));
  }
  for (const std::string& name : tables_) {
    if (std::ranges::count(tables, name) == 0)
      throw Error("--table: {}", unknown_name("table", name, tables));
  }
}

Plan SuiteOptions::plan(std::optional<Reading> reading) const {
  Settings settings = settings_;
  settings.reading = reading.value_or(settings.reading);
  settings.plain_kernels = kernel_ == Kernel::plain;
  settings.reference = reference_ ? *reference_ : installed_data("reference");

  std::vector<Path> files;
  Strings built_in;
  for (const std::string& name : names_) {
    if (!is_suite_file(name)) {
      built_in.push_back(name);
    } else if (std::ranges::count(files, Path(name)) == 0) {
      files.emplace_back(name);
    }
  }
  if (files.empty()) require_no_selection();
  Plan plan =
      names_.empty() ? whole_plan(built_in_families(), settings) : Plan{.settings = settings};
  if (!built_in.empty()) add_suites(built_in_families(), built_in, plan);
  if (!plan.suites.empty() && !std::filesystem::is_directory(settings.reference)) {
    throw Error("the reference folder {} does not exist; give it with --reference",
                settings.reference.string());
  }
  add_files(files, plan);
  return plan;
}

RunOptions SuiteOptions::run_options() const {
  RunOptions options{
      .threads = jobs_,
      .progress = stderr,
      .announce_cost = settings_.tier != Tier::quick && !std::ranges::any_of(names_, is_suite_file),
      .memory = 1e9 * memory_gb_,
      .checkpoint_seconds = checkpoint_seconds_,
      .resumes = resumes_};
  options.cache = cache_.folder();
  return options;
}

Runner SuiteOptions::runner(bool only_looks) const {
  const char* kept =
      "\nreprove: interrupted. Run the same command again to resume from the cache.\n";
  if (std::ranges::any_of(names_, is_suite_file))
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

void ReportFolder::write(const Results& results, const std::optional<Path>& cache) const {
  for (const std::string& warning : reports::write_report(results, folder_, cache)) warn(warning);
  fmt::print("Report: {}\n",
             std::filesystem::absolute(folder_ / "index.html").lexically_normal().string());
}

}  // namespace reprove::cli
