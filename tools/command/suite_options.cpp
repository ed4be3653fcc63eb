#include "reprove/tools/suite_options.hpp"

#include <array>

#include "reprove/harness/check/check.hpp"
#include "reprove/harness/jobs/cache.hpp"
#include "reprove/suites/registry.hpp"

namespace reprove::cli {
namespace {

// The build tree has the layout of an installation, so one rule finds the data in both.
Path reference_beside_program() {
  const Path program = std::filesystem::read_symlink("/proc/self/exe");
  return std::filesystem::weakly_canonical(program.parent_path() / REPROVE_REFERENCE_FROM_BIN);
}

}  // namespace

Option kernel_option(Kernel& kernel) {
  static constexpr std::array<std::string_view, 2> names{"tuned", "plain"};
  return choice<Kernel>("--kernel",
                        "SIMD and threads (the default), or the code that reads like the paper",
                        names, kernel);
}

Option simd_option() {
  return {"--simd", join(simd_targets(), "|"),
          "The SIMD target of tuned kernels; the first by default",
          [](const Strings& values) { use_simd_target(values[0]); }};
}

std::vector<Option> SuiteOptions::selection() {
  return {
      texts("suites", "[SUITE | FAMILY ...]", "All built-in suites by default; see `reprove list`",
            names_),
      choice<Tier>(
          "--tier",
          "Coarse grids (the default), every published cell, or everything at its published size",
          tier_names, settings_.tier)};
}

std::vector<Option> SuiteOptions::all() {
  std::vector<Option> options = selection();
  options.insert(
      options.end(),
      {choice<Reading>(
           "--reading",
           "With the departures from the text that reproduce the tables (the default), or without",
           reading_names, settings_.reading),
       kernel_option(kernel_), simd_option(),
       integer("--jobs", "Jobs at once; one for each core by default", jobs_, 1, 256),
       text("--reference", "DIR", "Published tables, baselines and stored solutions", reference_),
       text("--cache", "DIR", "Where results are kept; ~/.cache/reprove by default", cache_),
       flag("--no-cache", "Compute everything, and keep nothing", no_cache_)});
  return options;
}

Plan SuiteOptions::plan() const {
  Settings settings = settings_;
  settings.plain_kernels = kernel_ == Kernel::plain;
  settings.reference = reference_ ? *reference_ : reference_beside_program();
  Plan plan = select_suites(built_in_families(), names_, settings);
  if (!plan.sources.empty() && !std::filesystem::is_directory(settings.reference)) {
    throw Error("the reference folder {} does not exist; give it with --reference",
                settings.reference.string());
  }
  return plan;
}

Runner SuiteOptions::runner() const {
  RunOptions options{.threads = jobs_, .progress = stderr};
  if (!no_cache_) options.cache = cache_.value_or(Cache::default_folder());
  return Runner(options);
}

Results run_check(const Plan& plan, Runner& runner) {
  Results results = check(plan, runner);
  results.provenance.simd = simd_target();
  for (const std::string& warning : results.warnings) warn(warning);
  return results;
}

}  // namespace reprove::cli
