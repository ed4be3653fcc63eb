#include "reprove/harness/formats/plain/plain_columns.hpp"

#include <algorithm>
#include <map>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/plain/aligned_header.hpp"

namespace reprove {
namespace {

// The widest wins a tie, and a header has the casting vote, so that the ragged row is blamed.
std::size_t commonest(const std::vector<std::size_t>& widths, std::size_t header_width) {
  std::map<std::size_t, std::size_t> votes;
  for (const std::size_t width : widths) votes[width] += 2;
  if (votes.contains(header_width)) ++votes[header_width];
  return std::ranges::max_element(votes.rbegin(), votes.rend(), {},
                                  [](const auto& vote) { return vote.second; })
      ->first;
}

// Those of the rows that have this width; of the first of them, if they are not aligned.
Extents columns_of_rows(std::vector<Extents> rows, std::size_t width) {
  std::erase_if(rows, [&](const Extents& row) { return row.size() != width; });
  Extents columns = shared_columns(rows);
  return columns.size() == width ? columns : rows[0];
}

bool starts_like_number(std::string_view cell) {
  return !cell.empty() && (is_digit(cell[0]) || (cell.size() > 1 && is_among(cell[0], "-+.") &&
                                                 (is_digit(cell[1]) || cell[1] == '.')));
}

}  // namespace

PlainColumns::PlainColumns(const Sample& sample, std::string_view line_above)
    : delimiter_(sample.delimiter), split_(sample.delimiter) {
  model_.kinds.resize(delimiter_ == ' ' ? aligned_width(sample, line_above)
                                        : delimited_width(sample, line_above));
  find_model(sample);
}

std::size_t PlainColumns::delimited_width(const Sample& sample, std::string_view line_above) {
  const Shape header(split_(line_above));
  std::vector<std::size_t> widths;
  std::size_t used = 0;
  for (const Shape& shape : sample.shapes) {
    widths.push_back(shape.kinds.size());
    used = std::max(used, shape.used);
  }
  // Spreadsheets pad every row with empty cells.
  return std::min(commonest(widths, header.kinds.size()), std::max(used, header.used));
}

std::size_t PlainColumns::aligned_width(const Sample& sample, std::string_view line_above) {
  std::vector<Cells> rows;
  std::vector<std::size_t> widths;
  for (const std::string_view line : sample.lines) rows.push_back(split_(line));
  const auto is_as_wide = [&](const Cells& row) { return row.size() == rows[0].size(); };
  const std::size_t header_width = split_(line_above).size();
  if (!std::ranges::all_of(rows, is_as_wide) || header_width != rows[0].size()) {
    for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = fields_of(sample.lines[i]);
  }
  std::vector<Extents> places;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    widths.push_back(rows[i].size());
    places.push_back(extents_of(rows[i], sample.lines[i]));
  }
  // No row need have all the columns: one lacks its order, and the next its label.
  extents_ = shared_columns(places);
  const bool is_named =
      extents_.size() == header_width || extents_.size() == split_at_wide_gaps(line_above).size();
  if (is_named && extents_.size() > std::ranges::max(widths)) return extents_.size();

  // Blank cells make rows short, and remarks make them long. Failing that, the odd one is ragged.
  std::size_t widest = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (sample.shapes[i].words <= sample.shapes[0].words) widest = std::max(widest, widths[i]);
  }
  extents_ = columns_of_rows(places, widest);
  const bool all_fit = std::ranges::all_of(sample.lines, [&](std::string_view line) {
    return fit_to_columns(line, extents_).has_value();
  });
  if (!all_fit) extents_ = columns_of_rows(places, commonest(widths, header_width));
  return extents_.size();
}

void PlainColumns::find_model(const Sample& sample) {
  std::vector<Shape> shapes;
  for (const std::string_view line : sample.lines) {
    const auto cells = fit(line);
    if (cells && first_rows_.size() < 2) first_rows_.emplace_back(cells->begin(), cells->end());
    if (cells) shapes.emplace_back(*cells);
  }
  model_ = usual_shape(shapes, width());
  if (first_rows_.empty()) first_rows_.emplace_back(width());
  // A sentence may have a table's count of words, but seldom its count of commas.
  for (std::size_t c = 0; c < width(); ++c) {
    if (model_.kinds[c] == CellKind::value && (delimiter_ == ' ' || telling_columns_.empty()))
      telling_columns_.push_back(c);
  }
}

const Cells* PlainColumns::usual_row(std::string_view line) {
  const Cells& cells = split_(line);
  const bool is_as_wide =
      cells.size() == width() || (cells.size() > width() && used_width(cells) <= width());
  const bool is_usual = is_as_wide && split_.fault().empty() && !telling_columns_.empty() &&
                        !cells[0].starts_with('#') && !cells[0].starts_with('%') &&
                        std::ranges::all_of(telling_columns_, [&](std::size_t column) {
                          return starts_like_number(cells[column]);
                        });
  return is_usual ? &cells : nullptr;
}

std::optional<Cells> PlainColumns::fit(std::string_view line) {
  if (delimiter_ == ' ') return fit_to_columns(line, extents_);
  Cells cells = split_(line);
  if (cells.size() < width() || used_width(cells) > width()) return std::nullopt;
  cells.resize(width());
  return cells;
}

std::optional<Strings> PlainColumns::names(std::string_view line) {
  if (delimiter_ == ' ') return names_over(line, extents_, first_rows_);
  const auto cells = fit(line);
  return cells ? std::optional(Strings(cells->begin(), cells->end())) : std::nullopt;
}

}  // namespace reprove
