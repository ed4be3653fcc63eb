#pragma once

#include <functional>
#include <map>
#include <string>

#include "reprove/harness/base/glob.hpp"
#include "reprove/harness/suite_file/toml/document.hpp"

namespace reprove::suite_file {

using Bindings = std::map<std::string, std::string>;

/// What {scratch} and {here} stand for until a run starts, so that a job's name and key are the
/// same in any checkout. No text from a suite file can hold a zero byte.
inline const std::string scratch_mark{"\0scratch", 8};
inline const std::string here_mark{"\0here", 5};

/// What a secret stands for until then.
std::string secret_mark(const std::string& name);

/// With those marks as they were written.
std::string unmarked(std::string_view text);

/// Whether this can stand between braces: a letter or _, then letters, digits, _ and -.
bool is_placeholder_name(std::string_view name);

/// Replaces each {name} once, and {{name}} by {name}. Other braces are left as they are.
std::string expand(std::string_view text,
                   const std::function<std::string(const std::string&)>& value_of);
std::string expand(std::string_view text, const Bindings& bindings);

/// Throws SuiteMistake for a placeholder that is not among the bindings.
std::string filled(const Text& text, const Bindings& bindings);

/// The same as a pattern, in which what the placeholders stand for has no wildcards.
std::string filled_pattern(const Text& text, const Bindings& bindings);
Glob pattern_in(const Text& text, const Bindings& bindings);

Strings placeholders_in(std::string_view text);

}  // namespace reprove::suite_file
