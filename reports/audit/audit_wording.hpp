// What an audit found, in the words that the console and the page have in common.
#pragma once

#include "reprove/harness/audit/audit.hpp"

namespace reprove::reports {

std::string with_capital(const std::string& text);

/// With one more digit than the printed order has.
std::string beside_order(const printed::Discrepancy& discrepancy, double value);

/// "the errors give 1.87 (1.85 to 1.89 within rounding)"
std::string what_errors_give(const printed::Discrepancy& discrepancy);

/// "It would follow if ... were 1.88e-4 in place of 1.38e-4."
std::string what_would_fit(const printed::Finding& finding);

/// "2 tables consistent, 1 inconsistent, 0 unchecked"
std::string audit_counts(const Audit& audit);

std::string console_audit(const Audit& audit);

/// For a referee to attach.
std::string audit_page(const Audit& audit);

}  // namespace reprove::reports
