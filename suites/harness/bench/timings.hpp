// What a Google Benchmark program measured.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/base/files.hpp"

namespace reprove::bench {

enum class Clock { real, cpu };

struct Machine {
  std::string cpu;  ///< the model; Google Benchmark alone does not record it
  std::string host;
  int cores = 0;
  std::string caches;

  /// Equal for machines whose timings can be compared. Without a model, only the host's name can
  /// show that; with one, names are ignored, because CI gives each job a new one.
  [[nodiscard]] std::string label() const;
};

/// The two labels, in words, unless they show the same machine.
std::optional<std::string> difference(Machine a, Machine b);

struct Timing {
  std::string name;
  std::vector<double> seconds;                       ///< of an iteration, in each repetition
  std::map<std::string, std::vector<double>> rates;  ///< such as items_per_second
  double iterations = 0;                             ///< in the last repetition
  int threads = 1;
  std::string error;  ///< why it has no valid time
};

struct Timings {
  Machine machine;
  std::map<std::string, std::string> context;  ///< its texts
  std::vector<Timing> benchmarks;              ///< never empty; without aggregates

  [[nodiscard]] const Timing* find(const std::string& name) const;
};

/// Takes Google Benchmark's JSON, bare NaN and Infinity included. Throws Error, naming `source`.
Timings parse_timings(std::string text, const std::string& source, Clock clock);

inline constexpr std::size_t largest_json = 256 * mebibyte;

}  // namespace reprove::bench
