// How an ensemble of runs stands to its baseline's. See docs/chaos.md.
#pragma once

#include <string>
#include <vector>

namespace reprove {

struct StatisticResult {
  std::string name;
  double baseline_mean = 0;  ///< over the runs
  double mean = 0;
  double p_value = 1;
  double smallest_caught = 0;
  bool varies = false;  ///< from run to run
  bool fails = false;
};

struct EnsembleResult {
  std::size_t runs = 0;
  double false_alarm_rate = 0;              ///< this test's share of the check's
  std::vector<StatisticResult> statistics;  ///< none without a baseline
  std::string sharpness;  ///< the smallest relative change that it would catch, in words
};

}  // namespace reprove
