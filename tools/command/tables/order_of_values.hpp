// The part of `reprove order` for values whose exact limit is unknown.
#pragma once

#include "reprove/harness/analysis/order_gates.hpp"

namespace reprove::cli {

void print_values(const Table& table, const Resolution& resolution, const ValueStudy& study,
                  const ValueGates& gates);
void print_as_json(const Table& table, const ValueStudy& study);

}  // namespace reprove::cli
