// From words (words.hpp) to cells and lines (cells.hpp, lines.hpp), to the regions that have
// columns and their captions (regions.hpp, captions.hpp), to rows and columns (grid.hpp,
// parts.hpp). This file joins the parts of long tables, and keeps what is a table.
#include "reprove/harness/formats/pdf/pdf.hpp"

#include <map>
#include <set>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/files.hpp"
#include "reprove/harness/formats/pdf/image.hpp"
#include "reprove/harness/formats/pdf/margins.hpp"
#include "reprove/harness/formats/pdf/order.hpp"
#include "reprove/harness/formats/pdf/parts.hpp"

namespace reprove {
namespace pdf {
namespace {

/// The parts of one table.
using Chain = std::vector<Part>;

bool is_table(const Part& part) { return !part.number.empty() || looks_like_table(part.grid); }

bool is_bare_caption(const Part& part) { return part.grid.rows.empty(); }

/// Trusts the order of drawing unless the page shows that it is no guide.
std::vector<Part> parts_of_page(const Lines& lines, int page) {
  if (has_lines_across_columns(lines)) return find_parts(in_order_of_position(lines), page);
  std::vector<Part> parts = find_parts(lines, page);
  const auto bare = std::ranges::count_if(parts, is_bare_caption);
  if (bare == 0) return parts;
  std::vector<Part> retried = find_parts(in_order_of_position(lines), page);
  const auto is_read = [](const Part& part) {
    return !part.number.empty() && looks_like_table(part.grid);
  };
  return std::ranges::count_if(retried, is_read) > std::ranges::count_if(parts, is_read) ? retried
                                                                                         : parts;
}

/// How many of its first rows `next` repeats from the top of the table.
std::size_t repeated_rows(const Grid& first, const Grid& next) {
  return std::ranges::mismatch(first.rows, next.rows).in1 - first.rows.begin();
}

bool has_own_header(const Grid& first, const Grid& next) {
  const std::size_t repeated = std::min(repeated_rows(first, next), next.header_rows);
  return std::ranges::any_of(std::span(next.lines).subspan(repeated, next.header_rows - repeated),
                             &Line::has_columns);
}

bool goes_on(const Chain& chain, const Part& next) {
  const Part& last = chain.back();
  if (is_bare_caption(last) || is_bare_caption(next) || has_own_header(chain[0].grid, next.grid))
    return false;
  const bool same_number = !next.number.empty() && next.number == chain[0].number;
  if (next.page == last.page && next.follows_closely) {
    return repeated_rows(chain[0].grid, next.grid) == 0 && next.grid.rows.size() > 1 &&
           is_mainly_numbers(next.grid) &&
           (next.number.empty() || same_number || (last.number.empty() && next.caption_below));
  }
  if (next.page > last.page + 1 || !next.opens_column) return false;
  if (same_number) return next.page > last.page || last.closes_column;
  const bool unnamed =
      next.number.empty() ? !next.in_figure : next.caption_below && chain[0].number.empty();
  return last.closes_column && unnamed && is_mainly_numbers(next.grid) &&
         chain[0].grid.header_rows < chain[0].grid.rows.size();
}

/// Why `next` cannot simply be put under the table, if so. Only a repeated header, or columns at
/// the same distances, show that they are the same columns.
std::string misfit(const Grid& first, const Grid& next) {
  if (first.columns.size() != next.columns.size()) {
    return fmt::format("it has {} instead of {}", counted(next.columns.size(), "column"),
                       first.columns.size());
  }
  if (repeated_rows(first, next) > 0) return "";
  const double shift = first.columns.back().centre() - next.columns.back().centre();
  const auto agree = [&](const Span& a, const Span& b) {
    return a.overlaps({b.left + shift, b.right + shift}, first.lines[0].size);
  };
  return std::ranges::equal(first.columns, next.columns, agree)
             ? ""
             : "its columns are spaced differently";
}

PdfTable join_parts(const Chain& chain) {
  const Part& first = chain[0];
  const auto named =
      std::ranges::find_if(chain, [](const Part& part) { return !part.number.empty(); });
  PdfTable table{first.page, (named == chain.end() ? first : *named).caption, first.grid.rows,
                 first.grid.doubt, first.grid.covered};
  for (const Part& part : std::span(chain).subspan(1)) {
    const std::vector<Strings>& rows = part.grid.rows;
    const std::string why = misfit(first.grid, part.grid);
    if (why.empty())
      table.rows.insert(table.rows.end(), rows.begin() + repeated_rows(first.grid, part.grid),
                        rows.end());
    if (!table.doubt.empty() || (why.empty() && part.grid.doubt.empty())) continue;
    table.doubt = fmt::format("it seems to go on with the row ({}) on page {}, but there {}",
                              one_line(part.grid.lines[0].text(), 40), part.page,
                              why.empty() ? part.grid.doubt : why);
  }
  return table;
}

std::vector<Chain> find_tables(const std::vector<Lines>& pages) {
  std::vector<Chain> chains;
  std::set<std::string> numbers;  // of the tables that have rows
  for (std::size_t i = 0; i < pages.size(); ++i) {
    for (Part& part : parts_of_page(pages[i], static_cast<int>(i + 1))) {
      if (!is_bare_caption(part)) numbers.insert(part.number);
      if (chains.empty() || !goes_on(chains.back(), part)) chains.emplace_back();
      chains.back().push_back(std::move(part));
    }
  }
  // A caption alone, whose table is elsewhere, is an entry in a list of tables or a mention.
  std::erase_if(chains, [&](const Chain& chain) {
    if (is_bare_caption(chain[0])) return numbers.contains(chain[0].number);
    // The page may have broken after the first row.
    const bool headed = chain.size() > 1 && chain[0].closes_column &&
                        chain[0].grid.header_rows == 1 &&
                        chain[0].grid.lines[0].cells.size() == chain[1].grid.columns.size() &&
                        chain[0].grid.rows.size() == 2;
    return !headed && std::ranges::none_of(chain, is_table);
  });
  return chains;
}

/// A scan may come with a cover sheet, and bear a stamp or a page number as text.
bool is_scan(const Paper& paper) {
  const std::vector<Page>& pages = paper.pages;
  return std::ranges::all_of(pages, [](const Page& page) { return page.words.size() < 2; }) ||
         !scanned_among(paper, {pages[pages.size() / 2].number}).empty();
}

std::vector<Chain> tables_of(const Paper& paper) {
  std::vector<Lines> lines = lines_within_margins(paper.pages);
  std::vector<Chain> chains = find_tables(lines);
  if (!chains.empty()) return chains;
  if (is_scan(paper)) {
    throw Error(
        "{}: this PDF seems to be a scan, with no text layer to read a table from; type the table "
        "into a text file",
        paper.source);
  }
  for (Lines& page : lines) page = in_order_of_position(page);
  chains = find_tables(lines);
  // Read by position, the tick labels of two plots make rows.
  std::erase_if(chains, [](const Chain& chain) { return chain[0].in_figure; });
  return chains;
}

std::set<int> pages_with(const std::vector<Chain>& chains, const auto& is_wanted) {
  std::set<int> numbers;
  for (const Chain& chain : chains) {
    for (const Part& part : chain) {
      if (is_wanted(part)) numbers.insert(part.page);
    }
  }
  return numbers;
}

void doubt_by_pictures(std::vector<Chain>& chains, const Paper& paper) {
  const std::set<int> scanned =
      scanned_among(paper, pages_with(chains, [](auto&) { return true; }));
  std::map<int, std::vector<Grid*>> unsure;
  std::set<int> unsure_pages;
  for (Chain& chain : chains) {
    for (Part& part : chain) {
      if (scanned.contains(part.page))
        part.grid.doubt = "the page is a scan, and character recognition guessed its text";
      if (!may_have_lost_signs(part.grid, paper.pages[part.page - 1])) continue;
      unsure[part.page].push_back(&part.grid);
      unsure_pages.insert(part.page);
    }
  }
  look_at_pages(paper, unsure_pages, Detail::coarse, [&](const Picture& picture) {
    for (Grid* grid : unsure.at(picture.page_number())) look_for_lost_signs(*grid, picture);
  });
}

std::vector<PdfTable> read_tables(const Path& file, const std::string& source, std::string* prose) {
  Paper paper{file, source, read_pages(file, source)};
  for (std::size_t i = 0; prose != nullptr && i < paper.pages.size(); ++i) {
    for (const Word& word : paper.pages[i].words) prose->append(word.text) += ' ';
  }
  std::vector<Chain> chains = tables_of(paper);
  const std::set<int> unnamed = pages_with(chains, [&](const Part& part) {
    return !part.grid.doubt.empty() && has_unnamed_signs(paper.pages[part.page - 1]);
  });
  look_at_pages(paper, unnamed, Detail::fine, [&](const Picture& picture) {
    name_signs(paper.pages[picture.page_number() - 1], picture);
  });
  if (!unnamed.empty()) chains = tables_of(paper);
  doubt_by_pictures(chains, paper);
  std::vector<PdfTable> tables;
  for (const Chain& chain : chains) tables.push_back(join_parts(chain));
  return tables;
}

}  // namespace
}  // namespace pdf

bool is_pdf(std::string_view bytes) {
  const std::size_t start = bytes.find_first_not_of(" \t\r\n");
  return start != npos && bytes.substr(start).starts_with("%PDF-");
}

std::vector<PdfTable> pdf_tables(std::string_view bytes, const std::string& source,
                                 std::string* prose) {
  const ScratchFolder folder;
  const Path file = std::filesystem::absolute(folder / "paper.pdf");
  write_file(file, bytes);
  return pdf::read_tables(file, source, prose);
}

}  // namespace reprove
