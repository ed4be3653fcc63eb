#pragma once

#include <nlohmann/json.hpp>

#include <cmath>
#include <string>

namespace reprove {

using Json = nlohmann::ordered_json;

/// Bytes that are not UTF-8 are replaced, and NaN and infinity become null.
inline std::string json_text(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

/// A count is written without a decimal point.
inline Json number_in_json(double value) {
  return value == std::trunc(value) && std::abs(value) < 1e15
             ? Json(static_cast<std::int64_t>(value))
             : Json(value);
}

}  // namespace reprove
