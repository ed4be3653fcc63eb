#include "reprove/harness/check/check.hpp"

#include <cmath>
#include <memory>

#include "reprove/harness/base/own_program.hpp"
#include "reprove/harness/check/trace.hpp"
#include "reprove/harness/run/packing.hpp"
#include "reprove/harness/run/shards.hpp"
#include "reprove/harness/run/slurm/cluster.hpp"
#include "reprove/reports/formats.hpp"
#include "reprove/reports/tests.hpp"
#include "reprove/tools/command/suites/suite_options.hpp"

namespace reprove::cli {
namespace {

enum class Where { local, slurm };
constexpr std::array<std::string_view, 2> where_names{"local", "slurm"};

struct CheckOptions {
  SuiteOptions suites;
  ReportFolder report;
  bool dry_run = false;
  bool shows_runs = false;
  Where where = Where::local;
  slurm::ClusterOptions cluster;
  std::optional<Shard> shard;
  Strings merged;
  std::optional<Path> task;
};

void list_jobs(const Plan& plan, Runner& runner) {
  const std::vector<Job> jobs = runner.unfinished();
  if (!jobs.empty())
    fmt::print("{:>12} {:>9} {:>5}  {}\n", "on one core", "memory", "cores", "job");
  for (const Job& job : jobs) {
    fmt::print("{:>12} {:>9} {:>5}  {}\n",
               !job.cost_is_seconds ? "unknown"
               : job.cost < 0.1     ? "< 0.1 s"
                                    : duration(job.cost),
               job.memory == 0 ? "unknown" : fmt::format("{:.0f} MB", std::ceil(job.memory / 1e6)),
               job.cores * job.ranks, one_line(job.name, 400));
  }
  fmt::print("{} in the cache for {}. {}\n", counted(runner.counts().cached, "job"),
             counted(plan.suites.size(), "suite"),
             jobs.empty() ? "Nothing is left to compute." : runner.estimate(jobs));
}

int run_one_shard(const CheckOptions& options, const Plan& plan, Shard shard) {
  Runner runner = options.suites.runner();
  const std::vector<Job> jobs = jobs_of(plan);
  const Path folder = run_shard(jobs, shard, options.report.folder(), runner);
  const JobCounts counts = runner.counts();
  for (const std::string& warning : runner.warnings()) warn(warning);
  fmt::print(
      "Shard {}/{}: {} computed, {} from the cache, {} failed. Nothing is judged until --merge "
      "reads {}.\n",
      shard.index, shard.count, counted(counts.computed, "job"), counts.cached, counts.failed,
      folder.string());
  return counts.failed > 0 ? 1 : 0;
}

// A task repeats our arguments. It must use our SIMD target too, or it would compute other bits.
slurm::ClusterOptions cluster_options(const CheckOptions& options) {
  const std::optional<Path> cache = options.suites.run_options().cache;
  if (!cache)
    throw Error(
        "--runner slurm gathers results through the cache, so it does not go with --no-cache");
  slurm::ClusterOptions cluster = options.cluster;
  cluster.cache = std::filesystem::absolute(*cache);
  cluster.progress = stderr;
  cluster.worker = own_command_line();
  std::erase(cluster.worker, "--");
  if (std::ranges::none_of(cluster.worker,
                           [](const std::string& word) { return word.starts_with("--simd"); }))
    cluster.worker.insert(cluster.worker.end(), {"--simd", simd_target()});
  cluster.worker.emplace_back("--task");
  return cluster;
}

int judge(const CheckOptions& options, const Plan& plan) {
  Checking checking{.last = read_last_runs(options.report.folder()),
                    .releases_outputs = !options.shows_runs};
  if (plan.counts_tests)
    checking.announce = [&](const SuiteResult& test, std::size_t number) {
      return reports::progress_line(test, number, plan.suites.size());
    };
  const reports::Sequel sequel{grounds_of(plan, options.suites.assignments())};
  Runner runner = options.suites.runner();
  if (!options.merged.empty())
    merge_shards(jobs_of(plan), {options.merged.begin(), options.merged.end()}, runner);
  if (options.where == Where::slurm) {
    runner.request(jobs_of(plan));
    slurm::run_on_cluster(cluster_options(options), runner);
  }
  Results results = finished(check(plan, runner, checking));
  for (std::size_t i = 0; i < plan.suites.size(); ++i) {
    const SuiteResult& test = results.suites[i];
    const std::vector<Claim>& claims = as_declared(plan.suites[i]).claims;
    for (std::size_t k = 0; k < std::min(claims.size(), test.claims.size()); ++k) {
      if (claims[k].aim && test.claims[k].paper == ClaimVerdict::refuted && !test.passed())
        results.advice = fmt::format("`{}` looks for a wrong term.",
                                     options.suites.typed_for_failures("explain"));
    }
    if (test.file && !test.passed() &&
        std::ranges::any_of(test.with_parts(), &SuiteResult::has_left_baseline))
      results.advice = fmt::format("`{}` tells round-off from a real change.",
                                   options.suites.typed_for_failures("explain"));
  }
  for (std::size_t i = 0; options.shows_runs && i < plan.suites.size(); ++i) {
    Suite ready;
    fmt::print("{}\n",
               trace(with_runs(plan.suites[i], runner, ready), jobs_of(plan.suites[i]), runner));
  }
  fmt::print("{}", reports::console_summary(results));
  for (const SuiteResult& suite : results.suites) {
    for (const std::string& error : suite.errors)
      warn(results.counts_tests ? suite.id + ": " + error : error);
  }
  if (results.skips_all()) warn("every test was skipped, so nothing was checked");
  options.report.write(results, options.suites.run_options().cache, sequel);
  record_last_runs(results, options.report.folder());
  return results.exit_status();
}

int run(const CheckOptions& options) {
  const bool on_slurm = options.where == Where::slurm;
  if ((on_slurm ? 1 : 0) + (options.shard ? 1 : 0) + (options.merged.empty() ? 0 : 1) > 1)
    throw Error("--runner slurm, --shard and --merge exclude each other");
  const slurm::ClusterOptions& cluster = options.cluster;
  if (!on_slurm && (!cluster.sbatch_options.empty() || cluster.leaves_out_memory ||
                    cluster.most_queued != slurm::ClusterOptions().most_queued))
    throw Error("--max-queued, --no-mem or --sbatch needs --runner slurm");
  const Plan plan = options.suites.plan();
  if (options.task)
    return slurm::run_task(*options.task, jobs_of(plan), options.suites.run_options()) ? 0 : 1;
  if (options.dry_run) {
    Runner runner = options.suites.runner(true);
    runner.request(options.shard ? shard_of(distinct(jobs_of(plan)), options.shard->index,
                                            options.shard->count)
                                 : jobs_of(plan));
    list_jobs(plan, runner);
    return 0;
  }
  if (options.shard) return run_one_shard(options, plan, *options.shard);
  options.report.prepare();
  return judge(options, plan);
}

int run_for_report(const CheckOptions& options) {
  if (options.task || options.dry_run) return run(options);
  return options.report.around([&] { return run(options); });
}

Option shard_option(std::optional<Shard>& shard) {
  return {"--shard", "I/N", "Only run share I of N of the jobs, and put their results in --out",
          [&shard](const Strings& values) {
            const std::size_t slash = values[0].find('/');
            if (slash == std::string::npos) throw Error("write I/N, as in 1/4");
            const auto count =
                static_cast<int>(whole_number(values[0].substr(slash + 1), 1, most_shards));
            shard = {static_cast<int>(whole_number(values[0].substr(0, slash), 1, count)), count};
          }};
}

}  // namespace

Subcommand check_command() {
  const auto options = std::make_shared<CheckOptions>();
  Subcommand command{"check", "Recompute tables and claims, judge them, and write a report",
                     options->suites.all(), [options] { return run_for_report(*options); }};
  command.add(
      {options->report.option(), options->suites.failed_option(options->report.folder()),
       flag("--dry-run", "Only list the jobs to compute, with their time and memory",
            options->dry_run),
       flag("--show", "Also print each command, and the line that each value came from",
            options->shows_runs),
       shard_option(options->shard),
       texts("--merge", "DIR", "Judge the results of the shards in it; repeatable",
             options->merged),
       choice<Where>("--runner", "Where the jobs run; here by default", where_names,
                     options->where),
       texts("--sbatch", "OPTION", "For sbatch, as in --sbatch=--partition=long; repeatable",
             options->cluster.sbatch_options),
       amount_option("--pack", "SECONDS", "Short jobs share a Slurm task up to this; 60 by default",
                     options->cluster.pack_seconds),
       integer("--retries", "Of a lost or killed Slurm task; 2 by default",
               options->cluster.retries, 0, 10),
       integer("--max-queued", "Slurm tasks in the queue at once; 2000 by default",
               options->cluster.most_queued, 1, 1000000),
       flag("--no-mem", "Do not ask Slurm for memory", options->cluster.leaves_out_memory),
       text("--task", "FILE", "What a Slurm task is started with", options->task)});
  return command;
}

}  // namespace reprove::cli
