#include "reprove/harness/jobs/runner.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/jobs/cache.hpp"
#include "reprove/harness/jobs/progress.hpp"
#include "reprove/harness/jobs/stored.hpp"

namespace reprove {
namespace {

void require_finite(const Output& output) {
  for (const auto& [name, array] : output.arrays) {
    for (const double value : array) {
      if (!std::isfinite(value)) throw Error("'{}' came out as {}", name, value);
    }
  }
}

bool is_valid(const Job& job, const Output& output) {
  try {
    for (const auto& validate : job.validations) validate(output);
  } catch (const Error&) {
    return false;
  }
  return true;
}

struct OutOfTime {};

}  // namespace

int Runner::threads() const { return options_.threads > 0 ? options_.threads : core_count(); }

void Runner::request(const std::vector<Job>& jobs) {
  for (const Job& job : jobs) {
    const auto [place, is_new] = entries_.try_emplace(job.key());
    Entry& entry = place->second;
    if (is_new) {
      entry.job = job;
      pending_.push_back(&entry);
      continue;
    }
    if (job.stored) entry.job.stored = job.stored;
    auto& validations = entry.job.validations;
    validations.insert(validations.end(), job.validations.begin(), job.validations.end());
  }
}

bool Runner::run(Deadline deadline) {
  std::vector<Entry*> to_compute;
  for (Entry* entry : std::exchange(pending_, {})) {
    const Job& job = entry->job;
    std::optional<Output> ready;
    if (job.stored && job.stored->read_instead) {
      try {
        ready = Output{.arrays = {{job.stored->array, read_stored_solution(job)}}};
        ++counts_.stored;
      } catch (const Error& error) {
        entry->failure = error.what();
        ++counts_.failed;
        continue;
      }
    } else if (options_.cache && job.cacheable) {
      ready = Cache(*options_.cache).load(job.key());
      if (ready && !is_valid(job, *ready)) ready.reset();
      counts_.cached += ready ? 1 : 0;
    }
    if (ready) {
      entry->output = std::make_shared<const Output>(std::move(*ready));
    } else {
      to_compute.push_back(entry);
    }
  }
  std::ranges::stable_sort(to_compute, std::greater(), [](const Entry* e) { return e->job.cost; });
  compute(to_compute, deadline);

  bool finished = true;
  for (const Entry* entry : to_compute) {
    if (!entry->output && entry->failure.empty()) {
      finished = false;
      entries_.erase(entry->job.key());
      continue;
    }
    ++(entry->output ? counts_.computed : counts_.failed);
    if (!entry->cache_failure.empty() && warnings_.empty()) {
      warnings_.push_back("results were not cached: " + entry->cache_failure);
    }
  }
  return finished;
}

void Runner::announce(const std::vector<Entry*>& entries, double total_cost) const {
  std::vector<double> sizes;
  for (const Entry* entry : entries) sizes.push_back(entry->job.memory);
  std::ranges::sort(sizes, std::greater());
  sizes.resize(threads());
  fmt::print(options_.progress, "{} to compute: roughly {} on {}, and {:.1f} GB of memory.\n",
             counted(entries.size(), "job"), duration(total_cost / threads()),
             counted(threads(), "thread"),
             std::max(0.1, std::accumulate(sizes.begin(), sizes.end(), 0.0) / 1e9));
}

void Runner::compute(const std::vector<Entry*>& entries, Deadline deadline) {
  double total_cost = 0;
  for (const Entry* entry : entries) total_cost += entry->job.cost;
  if (options_.announce_cost && !entries.empty()) announce(entries, total_cost);
  Progress progress(options_.progress, entries.size(), total_cost);

  in_parallel(entries.size(), threads(), [&](std::size_t index) {
    Entry& entry = *entries[index];
    const Job& job = entry.job;
    double reported = 0;
    const auto report = [&](double fraction) {
      if (std::chrono::steady_clock::now() > deadline) throw OutOfTime();
      progress.advance(job.cost * (fraction - std::exchange(reported, fraction)), false);
    };
    try {
      report(0);
      Output output = job.run(report);
      require_finite(output);
      entry.output = std::make_shared<const Output>(std::move(output));
      if (options_.cache && job.cacheable && entry.output->may_be_cached)
        Cache(*options_.cache).save(job.key(), *entry.output);
    } catch (const OutOfTime&) {
      return;
    } catch (const std::exception& error) {
      if (entry.output) {
        entry.cache_failure = error.what();
      } else {
        entry.failure = job.name + ": " + error.what();
      }
    }
    progress.advance(job.cost * (1 - reported), true);
  });
}

Outputs Runner::outputs(const std::vector<Job>& jobs) const {
  Outputs outputs;
  for (const Job& job : jobs) {
    const Entry& entry = entries_.at(job.key());
    if (!entry.output) throw Error("{}", entry.failure);
    outputs.push_back(entry.output);
  }
  return outputs;
}

std::vector<Job> Runner::jobs_with_stored_solutions() const {
  std::vector<Job> jobs;
  for (const auto& [key, entry] : entries_) {
    if (entry.job.stored) jobs.push_back(entry.job);
  }
  std::ranges::sort(jobs, {}, [](const Job& job) { return job.stored->file; });
  return jobs;
}

}  // namespace reprove
