// The tables of LaTeX source as they are with the files that it includes.
#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/markup/latex_files.hpp"
#include "reprove/harness/formats/text/document.hpp"

namespace reprove {
namespace {

/// The innermost file that holds or includes all the rows of numbers.
std::size_t file_of_rows(const Block& block, const LatexFiles& files, std::size_t otherwise) {
  std::optional<std::size_t> file;
  for (std::size_t row = 0; row < block.rows.size(); ++row) {
    const Shape shape(block.rows.cells(row));
    if (shape.values == 0 || shape.values < shape.words) continue;
    const LatexFiles::Place place = files.places.at(block.rows.line(row) - 1);
    if (!file) file = place.file;
    while (files.line_in(*file, place) == 0) file = files.inclusions[*file].from.file;
  }
  return file.value_or(otherwise);
}

/// Gives the block the lines of that file. What lies outside the file goes with the nearest row.
void move_to_file(Block& block, const LatexFiles& files, std::size_t file) {
  const auto line_in_file = [&](std::size_t line) {
    return files.line_in(file, files.places.at(line - 1));
  };
  std::vector<std::size_t> inside;
  for (std::size_t row = 0; row < block.rows.size(); ++row) {
    if (line_in_file(block.rows.line(row)) > 0) inside.push_back(block.rows.line(row));
  }
  const auto moved = [&](std::size_t line) -> std::size_t {
    if (line_in_file(line) > 0) return line_in_file(line);
    return inside.empty() ? 1 : line_in_file(std::clamp(line, inside.front(), inside.back()));
  };
  Rows rows(nullptr, block.rows.width());
  for (std::size_t row = 0; row < block.rows.size(); ++row)
    rows.add(block.rows.cells(row), moved(block.rows.line(row)));
  for (TextLine& line : block.apart) line.number = moved(line.number);
  block.rows = std::move(rows);
}

void blame_unread_files(Block& block, const Input& input) {
  for (std::size_t row = 0; row < block.rows.size(); ++row) {
    for (const std::string_view cell : block.rows.cells(row)) {
      if (cell.starts_with("\\input") || cell.starts_with("\\expandableinput"))
        block.blame(input, block.rows.line(row),
                    fmt::format("a part of the table is in a file that was not read: {}",
                                one_line(cell, 60)));
    }
  }
}

FoundTable found_in(const LatexFiles& files, Block block, LatexFiles::Place start) {
  const std::size_t file = file_of_rows(block, files, start.file);
  const Input input{files.inclusions[file].name, nullptr, files.whole.format};
  move_to_file(block, files, file);
  if (!block.fault.empty()) {
    // It names a line of the whole, which is no file.
    block.fault =
        fmt::format("{}:{}:{}", files.inclusions[start.file].name, start.line,
                    block.fault.substr(block.fault.find(':', files.whole.source.size() + 1) + 1));
  }
  blame_unread_files(block, input);
  FoundTable found{.form = block.form,
                   .caption = block.caption,
                   .labels = block.labels,
                   .first_line = files.line_in(0, start)};
  found.layout = lay_out(std::move(block), input);
  found.layout.table.origin.is_in_document = true;
  found.place = place_of(found) + (file == 0 ? "" : " of " + input.source);
  return found;
}

bool is_tabular(const Form& form) {
  return form.name == "LaTeX" && form.sign == Form::Sign::markup;
}

}  // namespace

// The file's own tabulars are read again, since their rows, macros or captions may be elsewhere.
void Document::add_included(const Input& given) {
  LatexFiles files = with_included_files(input_, given);
  notes_.insert(notes_.end(), files.notes.begin(), files.notes.end());
  included_ = files.read;
  if (files.inclusions.size() == 1 && files.notes.empty()) return;

  const std::size_t own_count = tables_.size();
  std::size_t next_own = 0;
  std::size_t met = 0;
  for (Lines lines(files.whole.text->view()); !lines.done();) {
    const LatexFiles::Place start = files.places.at(lines.number() - 1);
    std::optional<Block> block = split_latex(lines, files.whole);
    if (!block) lines.advance();
    if (!block || !is_tabular(block->form)) continue;
    FoundTable found = found_in(files, std::move(*block), start);
    const auto comes_before = [&](const FoundTable& own) {
      return own.first_line < found.first_line ||
             (own.first_line == found.first_line && !is_tabular(own.form));
    };
    while (next_own < own_count && comes_before(tables_[next_own]))
      tables_[next_own++].reading_order = met++;
    found.reading_order = met++;
    if (start.file > 0 || next_own == own_count || tables_[next_own].first_line != start.line) {
      tables_.push_back(std::move(found));
      continue;
    }
    FoundTable& own = tables_[next_own++];
    found.body = own.body;
    if (found.layout.table.source == source() && !contains(own.body, "input"))
      found.layout.table.origin = own.layout.table.origin;
    own = std::move(found);
  }
  while (next_own < own_count) tables_[next_own++].reading_order = met++;
}

}  // namespace reprove
