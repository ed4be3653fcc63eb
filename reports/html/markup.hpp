// Pieces of HTML. A parameter called `html` is markup already; all others are text, and escaped.
#pragma once

#include <string>
#include <string_view>

#include "reprove/harness/base/text.hpp"

namespace reprove::reports::html {

std::string element(std::string_view tag, std::string_view html, std::string_view css_class = "",
                    std::string_view id = "");

/// An element for each text, typeset.
std::string each(std::string_view tag, const Strings& texts);

/// One click selects all of it.
std::string command_to_copy(std::string_view command);

/// Holds the file itself, for the value of an attribute.
std::string data_url(std::string_view media_type, std::string_view content);

// The ids of a suite's section, and of a cell or a claim within it.
std::string anchor_of(std::string_view suite_id);
std::string cell_anchor(std::string_view suite_id, std::size_t cell);
std::string claim_anchor(std::string_view suite_id, std::size_t claim);

std::string link_to_anchor(std::string_view anchor, std::string_view html);
std::string link_to(std::string_view suite_id, std::string_view text);

}  // namespace reprove::reports::html
