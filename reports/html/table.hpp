// Every table of every page. One that is wider than its place is not cut off: each row becomes a
// block, whose entries repeat their column's heading.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/base/text.hpp"

namespace reprove::reports::html {

struct Entry {
  std::string html;
  std::string css_class;  ///< a "number" is not wrapped
  std::string id;
  bool is_heading = false;
  std::size_t span = 1;
};

struct Row {
  std::vector<Entry> entries;
  std::string css_class;
  std::string id;

  Row& operator+=(Row more);
};

using Rows = std::vector<Row>;

Row operator+(Row row, Row more);

Row th(std::string html);
Row td(std::string html, std::string_view css_class = "", std::string id = "");

// An entry for each text, typeset.
Row each_th(const Strings& texts);
Row each_td(const Strings& texts, std::string_view css_class = "");

/// The class of a table of numbers, which are set side by side for as long as they fit.
inline constexpr std::string_view of_numbers = "results";

/// Nothing if there are no rows. The head may be empty.
std::string table_under(const Row& head, const Rows& rows, std::string_view css_class);
std::string table(const Strings& headings, const Rows& rows, std::string_view css_class = "");

}  // namespace reprove::reports::html
