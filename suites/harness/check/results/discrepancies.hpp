// A suite against its paper alone, as a reader of the paper would count it. The baseline, and what
// the suite expects, play no part.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/check/results/results.hpp"

namespace reprove {

/// What became of a published value. Only `differs` is a finding.
enum class Standing {
  agrees,
  differs,
  follows,  ///< an order that differs only because its errors do
  not_recomputed,
  run_failed
};

/// Nothing if the paper has no value there.
std::optional<Standing> standing_of(const CellResult& cell);

struct Standings {
  std::size_t agree = 0;
  std::size_t differ = 0;
  std::size_t follow = 0;
  std::size_t not_recomputed = 0;
  std::size_t run_failed = 0;

  [[nodiscard]] std::size_t compared() const { return agree + differ + follow; }
  Standings& operator+=(const Standings& more);
};

struct Discrepancy {
  std::optional<std::size_t> cell;  ///< none if it is in no cell of the suite's table
  std::string row;
  std::string column;
  std::string published;
  std::string recomputed;
  // Recomputed minus published. Words have neither, zero lacks the first, and 1/32 the second.
  std::optional<double> relative;
  std::optional<double> last_digits;
  std::string reason;  ///< if it is a known difference
  bool fits_published_errors = false;
};

struct Discrepancies {
  Standings standings;
  std::vector<Discrepancy> listed;  ///< the cells that differ, and the worst of any other values
  bool is_incomplete = false;       ///< rows, columns or words of the two sides did not match up
};

/// Of one suite or part, without its parts.
Discrepancies discrepancies_of(const SuiteResult& suite);

}  // namespace reprove
