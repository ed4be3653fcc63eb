#pragma once

#include "reprove/harness/run/cache.hpp"

namespace reprove {

/// A folder in which one process leaves outcomes for another. Unlike the cache, it takes failures
/// and jobs that may not be cached, and finds a job wherever its suite file lies.
class Outbox {
 public:
  explicit Outbox(Path folder) : entries_(std::move(folder)) {}

  /// Throws Error.
  void put(const Job& job, const Outcome& outcome) const {
    Output output = outcome.output ? *outcome.output
                                   : Output{{{failure, {static_cast<double>(outcome.cause)}}},
                                            {{failure, outcome.failure}}};
    output.arrays[seconds] = {outcome.seconds};
    entries_.save(job.identity(), output, job.name);
  }

  /// Nothing if it is absent or damaged.
  [[nodiscard]] std::optional<Outcome> get(const Job& job) const {
    std::optional<Output> output = entries_.load(job.identity());
    if (!output || !output->arrays.contains(seconds)) return std::nullopt;
    const double taken = output->arrays.extract(seconds).mapped().at(0);
    if (output->texts.contains(failure))
      return Outcome{nullptr, output->texts[failure], static_cast<Cause>(output->value(failure)),
                     taken};
    return Outcome{.output = std::make_shared<const Output>(std::move(*output)), .seconds = taken};
  }

 private:
  static constexpr const char* failure = "the job failed";
  static constexpr const char* seconds = "the seconds that it took";

  Cache entries_;
};

}  // namespace reprove
