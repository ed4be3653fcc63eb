#pragma once

#include <functional>
#include <map>
#include <string>

#include "reprove/harness/base/text.hpp"

namespace reprove::suite_file {

using Bindings = std::map<std::string, std::string>;

/// Whether this can stand between braces: a letter or _, then letters, digits, _ and -.
bool is_placeholder_name(std::string_view name);

/// Replaces each {name} once, and {{name}} by {name}. Other braces are left as they are.
std::string expand(std::string_view text,
                   const std::function<std::string(const std::string&)>& value_of);
std::string expand(std::string_view text, const Bindings& bindings);

Strings placeholders_in(std::string_view text);

}  // namespace reprove::suite_file
