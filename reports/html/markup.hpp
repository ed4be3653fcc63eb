// Pieces of HTML. A parameter called `html` is markup already; all others are text, and escaped.
#pragma once

#include <string>
#include <string_view>

#include "reprove/harness/base/text.hpp"

namespace reprove::reports::html {

std::string element(std::string_view tag, std::string_view html, std::string_view css_class = "");

/// An element for each text, typeset.
std::string each(std::string_view tag, const Strings& texts);

/// Errors and failures. What follows the first line of each is a program's log, and stays as it is.
std::string problem_items(const Strings& problems);

/// A table that scrolls on a narrow screen; nothing if there are no rows.
std::string table(const Strings& headings, std::string_view rows_html,
                  std::string_view css_class = "");

std::string anchor_of(std::string_view suite_id);
std::string link_to(std::string_view suite_id, std::string_view text);

}  // namespace reprove::reports::html
