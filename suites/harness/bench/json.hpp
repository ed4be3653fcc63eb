#pragma once

#include "reprove/harness/base/json.hpp"

namespace reprove::bench {

/// In any encoding that decode_text() reads. NaN and Infinity become null. Throws Error.
Json parse_json(std::string text, const std::string& source);

/// NaN unless it is there, and a number.
double number_at(const Json& row, const char* key);

}  // namespace reprove::bench
