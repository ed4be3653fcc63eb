// What a benchmark tool measured.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/text.hpp"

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
  [[nodiscard]] bool is_known() const { return !cpu.empty() || !host.empty(); }
};

/// The two labels, in words, unless they show the same machine.
std::optional<std::string> difference(Machine a, Machine b);

/// What is left of repetitions that a tool has summed up.
struct Aggregate {
  double relative_deviation = 0;
  std::size_t count = 0;
};

struct Timing {
  std::string name;
  std::vector<double> seconds;  ///< of an iteration, in each repetition; one if they are aggregated
  std::map<std::string, std::vector<double>> counters;  ///< likewise; NaN where one has no value
  std::optional<Aggregate> aggregate;
  bool is_one_process = false;  ///< so its repetitions share whatever luck that process had
  double iterations = 0;        ///< in the last repetition
  int threads = 1;
  bool is_divided_by_threads = false;  ///< as Google Benchmark's times were before 1.9.0
  std::string library;                 ///< Google Benchmark's version, if it says
  std::string error;                   ///< why it has no valid time
  std::optional<std::string> skip;     ///< why it chose not to run

  [[nodiscard]] bool was_measured() const { return error.empty() && !skip; }

  /// Adds a run in another process, as one repetition: the median of its own.
  void add_run(const Timing& run);
};

/// The counter that commands have, in bytes.
inline const std::string peak_memory = "peak memory";

/// Only its name says what a counter is.
enum class Quantity { time, instructions, rate, bytes, other };
Quantity quantity_of(const std::string& counter);

inline constexpr std::string_view google_benchmark = "Google Benchmark";
inline constexpr std::string_view hyperfine = "hyperfine";

struct Timings {
  std::string_view tool;
  Machine machine;
  std::map<std::string, std::string> context;  ///< its texts
  std::vector<Timing> benchmarks;              ///< never empty
  Strings notes;                               ///< what else the file holds

  [[nodiscard]] const Timing* find(const std::string& name) const;
};

/// "f", or "f #2" for the second benchmark of that name.
std::string numbered(const std::string& name, std::size_t occurrence);

/// The results of any tool in formats/, which their content tells. Throws Error, naming `source`.
Timings parse_timings(std::string text, const std::string& source, Clock clock);

/// A file, or a folder with a file for each of several runs. Throws Error.
Timings read_timings(const Path& path, Clock clock);

inline constexpr std::size_t largest_json = 256 * mebibyte;

}  // namespace reprove::bench
