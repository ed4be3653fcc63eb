#include "reprove/harness/tables/versioned.hpp"

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove {
namespace {

constexpr int current_format = 1;

std::string prefix(std::string_view kind) { return fmt::format("# reprove {}, format ", kind); }

}  // namespace

std::string format_comment(std::string_view kind) {
  return fmt::format("{}{}\n", prefix(kind), current_format);
}

Table read_versioned(const Path& file, std::string_view kind, const TableFormat& format) {
  std::string text = decode_text(read_file(file), file.string());
  std::string_view rest = text;
  const std::string_view first_line = take_line(rest);
  if (!first_line.starts_with(prefix(kind))) {
    return Table::parse(std::move(text), file.string(), format);
  }
  const std::string_view declared = first_line.substr(prefix(kind).size());
  const auto version = parse_number(declared.substr(0, declared.find_first_of(",;\t")));
  if (version && version->value > current_format) {
    throw NewerFormat("{} has format {}, and this reprove reads up to {}; upgrade reprove",
                      file.string(), version->value, current_format);
  }
  return Table::parse(std::move(text), file.string());
}

}  // namespace reprove
