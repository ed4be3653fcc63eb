// Any text, as that same text in another language. All of these accept any bytes.
#pragma once

#include <string>
#include <string_view>

namespace reprove::reports {

/// For HTML and XML, in content or in an attribute.
std::string escape_xml(std::string_view text);
std::string escape_markdown(std::string_view text);

/// A whole gnuplot string, quotes included, for use with `noenhanced`.
std::string gnuplot_string(std::string_view text);

}  // namespace reprove::reports
