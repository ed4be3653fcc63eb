// A reader for each tool. Names may repeat, and times are not yet checked; parse_timings() sees to
// both. Each throws Malformed, or the JSON library's exception.
#pragma once

#include <stdexcept>

#include "reprove/harness/bench/json.hpp"
#include "reprove/harness/bench/timings.hpp"

namespace reprove::bench {

/// Its text goes on from the file's name.
class Malformed : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

Timings read_google_benchmark(const Json& json, Clock clock);
Timings read_hyperfine(const Json& json, Clock clock);

// These three take hundreds of short rounds in one process. That is one run, so each gives one
// time.
Timings read_pytest_benchmark(const Json& json);
Timings read_benchmark_tools(const Json& json);
Timings read_catch2(std::string_view text);

bool is_catch2(std::string_view text);

}  // namespace reprove::bench
