#include "reprove/reports/latex_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/reports/sheets.hpp"

namespace reprove::reports {
namespace {

// Widths are in digits of \small, and the page is that of the article class at 10 to 12 pt.
constexpr std::size_t page_width = 70;
constexpr std::size_t page_lines = 34;
constexpr std::size_t column_gap = 2;
constexpr std::size_t widest_column = 32;  // a longer text is wrapped

double digits_of(char c, bool is_math) {
  if (is_continuation(c) || is_among(c, "${}^_")) return 0;
  if (is_among(c, "=<>+")) return is_math ? 2.7 : 1.6;
  if (c == '-') return is_math ? 1.6 : 1;
  if (is_among(c, " .,:;il")) return 0.7;
  if (is_among(c, "MW")) return 2.1;
  return (c >= 'A' && c <= 'Z') || is_among(c, "mw%&#") ? 1.6 : is_digit(c) ? 1 : 1.1;
}

// It errs on the wide side.
std::size_t digits_wide(std::string_view latex) {
  double width = 0;
  bool is_math = false;
  while (!latex.empty()) {
    if (take(latex, "\\")) {
      const std::string_view name = take_while(latex, is_letter);
      if (name.empty()) latex.remove_prefix(std::min<std::size_t>(latex.size(), 1));
      if (!name.starts_with("math")) width += name.empty() ? 1.6 : 2.5;
      continue;
    }
    is_math = is_math != (latex[0] == '$');
    width += digits_of(latex[0], is_math);
    latex.remove_prefix(1);
  }
  return static_cast<std::size_t>(std::ceil(width));
}

class LatexLayout {
 public:
  LatexLayout(const std::vector<Strings>& lines, std::size_t keys)
      : lines_(lines), keys_(keys), widths_(lines.at(0).size()) {
    for (const Strings& line : lines) {
      std::size_t widest = 1;
      for (std::size_t i = 0; i < line.size(); ++i) {
        const std::size_t width = digits_wide(line[i]);
        widths_[i] = std::max(widths_[i], width);
        widest = std::max(widest, width);
      }
      heights_.push_back(widest <= widest_column ? 1 : 1 + widest * 5 / 4 / widest_column);
    }
  }

  /// Each is one float's.
  [[nodiscard]] std::vector<Strings> tabulars(std::size_t caption_lines) const {
    constexpr std::size_t rules_and_gap = 1;
    const std::size_t room = page_lines - std::min(caption_lines, page_lines / 2);
    std::vector<Strings> floats(1);
    std::size_t used = 0;
    for (const std::vector<std::size_t>& columns : pieces()) {
      std::size_t row = 1;
      do {
        const std::size_t first = row;
        std::size_t height = heights_[0] + rules_and_gap;
        while (row < lines_.size() && (row == first || height + heights_[row] <= room))
          height += heights_[row++];
        if (used > 0 && used + height > room) {
          floats.emplace_back();
          used = 0;
        }
        floats.back().push_back(tabular(columns, first, row));
        used += height;
      } while (row < lines_.size());
    }
    return floats;
  }

 private:
  [[nodiscard]] std::vector<std::vector<std::size_t>> pieces() const {
    std::vector<std::size_t> keys(keys_);
    std::iota(keys.begin(), keys.end(), 0);
    std::size_t of_keys = 0;
    std::vector<std::size_t> others;
    for (std::size_t i = 0; i < widths_.size(); ++i) {
      const std::size_t width = std::min(widths_[i], widest_column) + column_gap;
      if (i < keys_) {
        of_keys += width;
      } else {
        others.push_back(width);
      }
    }
    auto all = columns_that_fit(others, page_width - std::min(of_keys, page_width - 1));
    for (std::vector<std::size_t>& columns : all) {
      for (std::size_t& column : columns) column += keys_;
      columns.insert(columns.begin(), keys.begin(), keys.end());
    }
    return all;
  }

  [[nodiscard]] std::string tabular(const std::vector<std::size_t>& columns, std::size_t first,
                                    std::size_t end) const {
    const auto line = [&](std::size_t row) {
      Strings cells;
      for (const std::size_t column : columns) cells.push_back(lines_[row][column]);
      return "    " + join(cells, " & ") + " \\\\\n";
    };
    std::string text = "  \\begin{tabular}{";
    for (const std::size_t column : columns) {
      const char* aligned = column < keys_ ? "l" : "r";
      text +=
          widths_[column] > widest_column ? fmt::format("p{{{}em}}", widest_column / 2) : aligned;
    }
    text += "}\n    \\hline\n" + line(0) + "    \\hline\n";
    for (std::size_t row = first; row < end; ++row) text += line(row);
    return text + "    \\hline\n  \\end{tabular}\n";
  }

  const std::vector<Strings>& lines_;
  std::size_t keys_;
  std::vector<std::size_t> widths_;
  std::vector<std::size_t> heights_;  ///< in lines
};

}  // namespace

std::string latex_floats(const std::vector<Strings>& lines, std::size_t keys,
                         const std::string& caption) {
  const std::size_t caption_lines = 2 + digits_wide(caption) * 5 / 4 / page_width;
  const std::vector<Strings> floats = LatexLayout(lines, keys).tabulars(caption_lines);
  std::string text;
  for (std::size_t i = 0; i < floats.size(); ++i) {
    constexpr std::size_t most_waiting = 10;  // LaTeX holds back only a few dozen floats
    if (i > 0 && i % most_waiting == 0) text += "\\clearpage\n";
    text += fmt::format(
        "\\begin{{table}}\n  "
        "\\centering\\small\\setlength{{\\tabcolsep}}{{4pt}}\\renewcommand{{\\arraystretch}}{{1.15}"
        "}\n{}  "
        "{}\n\\end{{table}}\n",
        join(floats[i], "  \\par\\medskip\n"),
        i == 0 ? "\\caption{" + caption + "}" : R"(\par\medskip\tablename~\thetable, continued.)");
  }
  return text;
}

}  // namespace reprove::reports
