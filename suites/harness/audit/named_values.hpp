// Tables that a log prints as "N = 16, error = 1.2e-3, rate = 1.99".
#pragma once

#include "reprove/harness/analysis/printed/panel.hpp"

namespace reprove {

/// A row ends where a name comes again, so it may take several lines. A table ends where the names
/// change. Only those are given that name an order or a ratio.
std::vector<printed::Print> named_values(std::string_view text);

}  // namespace reprove
