// The part of `reprove order` for values whose exact limit is unknown.
#pragma once

#include "reprove/harness/analysis/convergence.hpp"

namespace reprove::cli {

struct ValueGates {
  std::optional<ExpectedOrder> order;
  std::optional<double> largest_gci;
};

/// Prints the study. Returns whether it passes the gates, and has an order at all.
bool report_values(const Table& table, const Resolution& resolution, std::size_t column,
                   const ValueGates& gates, bool as_json);

}  // namespace reprove::cli
