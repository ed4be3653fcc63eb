#include "reprove/harness/formats/text/delimited.hpp"

#include <csv.h>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/formats/plain/aligned.hpp"

namespace reprove {
namespace {

// Most cells have nothing to trim, and this spares them the call.
std::string_view trimmed(std::string_view cell) {
  const auto is_clear = [](char c) { return c > ' ' && c < '\x7f'; };
  return !cell.empty() && is_clear(cell.front()) && is_clear(cell.back()) ? cell : trim(cell);
}

}  // namespace

// The cells are written one after another, each with a zero byte, which decoded text cannot hold.
bool Splitter::split_quoted(std::string_view line) {
  unquoted_.clear();
  unquoted_.reserve(line.size() + 1);  // so that nothing throws through the C library
  const auto on_cell = [](void* text, std::size_t size, void* context) {
    auto& unquoted = *static_cast<std::string*>(context);
    if (size > 0) unquoted.append(static_cast<const char*>(text), size);
    unquoted += '\0';
  };
  csv_parser parser{};
  csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI);
  csv_set_delim(&parser, static_cast<unsigned char>(delimiter_));
  csv_set_blk_size(&parser, line.size() + 1);
  if (csv_parse(&parser, line.data(), line.size(), on_cell, nullptr, &unquoted_) != line.size()) {
    fault_ = "a stray quote; put the whole cell in quotes and double the quote inside it";
  } else if (csv_fini(&parser, on_cell, nullptr, &unquoted_) != 0) {
    fault_ = "an unclosed quote";
  }
  csv_free(&parser);
  std::erase(unquoted_, '\r');
  for (std::string_view rest = unquoted_;
       fault_.empty() && !rest.empty() && cells_.size() <= max_table_columns;)
    cells_.push_back(trimmed(take_until(rest, {"\0", 1})));
  return fault_.empty();
}

const Cells& Splitter::operator()(std::string_view line) {
  cells_.clear();
  fault_ = {};
  if (delimiter_ == ' ') {
    split_at_blanks(line, cells_);
    return cells_;
  }
  if (line.find('"') != npos && split_quoted(line)) return cells_;
  for (std::size_t end = 0; end != npos && cells_.size() <= max_table_columns;) {
    end = line.find(delimiter_);
    cells_.push_back(trimmed(line.substr(0, end)));
    line.remove_prefix(end + 1);
  }
  return cells_;
}

std::size_t used_width(const Cells& cells) {
  std::size_t used = cells.size();
  while (used > 0 && cells[used - 1].empty()) --used;
  return used;
}

}  // namespace reprove
