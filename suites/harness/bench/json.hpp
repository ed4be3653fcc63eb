#pragma once

#include <nlohmann/json.hpp>

#include <string>

namespace reprove::bench {

using Json = nlohmann::ordered_json;

/// In any encoding that decode_text() reads. NaN and Infinity become null. Throws Error.
Json parse_json(std::string text, const std::string& source);

}  // namespace reprove::bench
