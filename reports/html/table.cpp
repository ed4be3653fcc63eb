#include "reprove/reports/html/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/typeset.hpp"

namespace reprove::reports::html {
namespace {

// A style sheet cannot ask whether a table fits, so each tells it how wide it is. Widths are in
// ems, and those of DejaVu Sans, which is wider than other systems' fonts.
constexpr double narrowest_prose = 11;
constexpr double widest_at_full_size = 50;

/// As the style sheet has it.
struct TypeSize {
  double rems;
  double padding;
};
constexpr TypeSize full_size{0.92, 1.35};
constexpr TypeSize dense_size{0.8, 0.9};

double ems_of(char c) {
  if (is_continuation(c)) return 0;
  if (is_among(c, " .,:;()iljtf")) return 0.36;
  return static_cast<unsigned char>(c) > 127 || is_among(c, "=+%mwMW") ? 0.86 : 0.66;
}

double widest_line(std::string_view html, bool breaks_at_blanks) {
  double widest = 0;
  double line = 0;
  double scale = 1;
  while (!html.empty()) {
    for (const char c : take_until(html, "<")) {
      line = breaks_at_blanks && c == ' ' ? 0 : line + scale * ems_of(c);
      widest = std::max(widest, line);
    }
    std::string_view inside = take_until(html, ">");
    const std::string_view tag = take_until(inside, " ");
    if (is_among(tag, {"div", "small", "li"})) line = 0;
    if (is_among(tag, {"sup", "sub", "small"})) scale = 0.8;
    if (is_among(tag, {"/sup", "/sub", "/small"})) scale = 1;
  }
  return widest;
}

std::vector<double> column_widths(const Row& head, const Rows& rows, bool is_of_numbers) {
  std::vector<double> widths;
  for (const Entry& entry : head.entries) widths.push_back(1.1 * widest_line(entry.html, true));
  for (const Row& row : rows) {
    widths.resize(std::max(widths.size(), row.entries.size()));
    for (std::size_t i = 0; i < row.entries.size() && row.entries[i].span == 1; ++i) {
      const Entry& entry = row.entries[i];
      const double line = widest_line(entry.html, false);
      const bool wraps = !is_of_numbers && entry.css_class != "number";
      widths[i] = std::max(widths[i], wraps ? std::min(line, narrowest_prose) : line);
    }
  }
  return widths;
}

std::string row_html(const Row& row, const Row& labels) {
  std::string html;
  for (std::size_t i = 0; i < row.entries.size(); ++i) {
    const Entry& entry = row.entries[i];
    const std::string_view tag = entry.is_heading ? "th" : "td";
    if (entry.span > 1) {
      html += fmt::format(R"(<{0} colspan="{1}">{2}</{0}>)", tag, entry.span, entry.html);
      continue;
    }
    const bool has_label =
        i < labels.entries.size() && !labels.entries[i].html.empty() && !entry.html.empty();
    html += element(
        tag, (has_label ? element("span", labels.entries[i].html, "label") : "") + entry.html,
        entry.css_class, entry.id);
  }
  return element("tr", html, row.css_class, row.id) + "\n";
}

}  // namespace

Row& Row::operator+=(Row more) {
  std::ranges::move(more.entries, std::back_inserter(entries));
  return *this;
}

Row operator+(Row row, Row more) {
  row += std::move(more);
  return row;
}

Row th(std::string html) { return {.entries = {{.html = std::move(html), .is_heading = true}}}; }

Row td(std::string html, std::string_view css_class, std::string id) {
  return {.entries = {{std::move(html), std::string(css_class), std::move(id)}}};
}

Row each_th(const Strings& texts) {
  Row row;
  for (const std::string& text : texts) row += th(typeset(text));
  return row;
}

Row each_td(const Strings& texts, std::string_view css_class) {
  Row row;
  for (const std::string& text : texts) row += td(typeset(text), css_class);
  return row;
}

std::string table_under(const Row& head, const Rows& rows, std::string_view css_class) {
  if (rows.empty()) return "";
  const bool is_of_numbers = css_class == of_numbers;
  const std::vector<double> widths = column_widths(head, rows, is_of_numbers);
  const auto ems_at = [&](TypeSize size) {
    return std::reduce(widths.begin(), widths.end()) +
           size.padding * static_cast<double>(widths.size());
  };
  const bool is_dense = is_of_numbers && ems_at(full_size) > widest_at_full_size;
  const TypeSize size = is_dense ? dense_size : full_size;
  const double widest_entry = std::reduce(widths.begin(), widths.end(), 0.0,
                                          [](double a, double b) { return std::max(a, b); });

  Row aligned_head = head;
  for (std::size_t i = 0; i < std::min(head.entries.size(), rows[0].entries.size()); ++i) {
    if (rows[0].entries[i].css_class == "number") aligned_head.entries[i].css_class = "number";
  }
  std::string body;
  for (const Row& row : rows) body += row_html(row, head);
  const std::string html =
      (head.entries.empty() ? "" : element("thead", row_html(aligned_head, {}))) +
      element("tbody", body);
  return fmt::format(R"(<div class="scroll{}" style="--needs:{:.1f};--entry:{:.1f}em">{}</div>)"
                     "\n",
                     is_dense ? " dense" : "", size.rems * ems_at(size),
                     widest_entry + size.padding, element("table", html, css_class));
}

std::string table(const Strings& headings, const Rows& rows, std::string_view css_class) {
  return table_under(each_th(headings), rows, css_class);
}

}  // namespace reprove::reports::html
