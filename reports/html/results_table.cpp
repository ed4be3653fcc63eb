// A table laid out as in its paper, with both values in each cell.
#include <fmt/format.h>

#include <algorithm>

#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/page.hpp"
#include "reprove/reports/html/typeset.hpp"

namespace reprove::reports::html {
namespace {

const Strings& departures_of(const CellResult& cell) {
  return cell.dropped_departures.empty() ? cell.departures : cell.dropped_departures;
}

/// Letters for a table's departures, in order of appearance.
class Footnotes {
 public:
  std::string marks(const Strings& departures) {
    Strings letters;
    for (const std::string& name : departures) {
      if (std::ranges::count(names_, name) == 0) names_.push_back(name);
      letters.push_back(letter(std::ranges::find(names_, name) - names_.begin()));
    }
    return letters.empty() ? "" : element("sup", join(letters, ","), "mark");
  }

  [[nodiscard]] std::string list(const Results& results) const {
    const bool dropped = results.settings.reading == Reading::printed;
    std::string items;
    for (std::ptrdiff_t i = 0; i < std::ssize(names_); ++i) {
      items +=
          element("li", fmt::format("<sup class=\"mark\">{}</sup> <b>{}</b>{}. {}", letter(i),
                                    escape_xml(names_[i]), dropped ? ", not made in this run" : "",
                                    explanation(results, names_[i])));
    }
    return items.empty() ? "" : element("ul", items, "footnotes");
  }

 private:
  static std::string letter(std::ptrdiff_t index) { return {static_cast<char>('a' + index % 26)}; }

  static std::string explanation(const Results& results, const std::string& name) {
    for (const Source& source : results.sources) {
      for (const Note& note : source.departures) {
        if (note.name == name)
          return fmt::format("<i>The text:</i> {} <i>We infer:</i> {}", typeset(note.text),
                             typeset(note.choice));
      }
    }
    return "";
  }

  Strings names_;
};

bool column_is_uniform(const TableResult& table, std::size_t column) {
  for (std::size_t row = 1; row < table.shape.rows.size(); ++row) {
    if (departures_of(table.cells[table.shape.index(row, column)]) !=
        departures_of(table.cells[column]))
      return false;
  }
  return true;
}

// Figure spaces that put the two decimal points of a cell one above the other.
std::string padding(const CellResult& cell, std::string_view recomputed) {
  const auto decimals = [](std::string_view text) {
    return text.size() - std::min(text.size(), text.find('.'));
  };
  std::string spaces;
  if (cell.printed.notation != Number::Notation::fixed) return spaces;
  for (auto n = decimals(cell.published); n < decimals(recomputed); ++n) spaces += "\u2007";
  return spaces;
}

std::string cell_html(const CellResult& cell, const std::string& marks, bool has_baseline) {
  std::string value = cell.shown(1);
  std::string_view css_class;
  if (cell.is_blank) {
    value = "–";
  } else if (!cell.error.empty()) {
    value = "✗ failed";
  } else if (!cell.computed) {
    value = cell.blew_up_as_declared() ? "○ blows up" : "○ not run";
    css_class = "idle";
  } else if (cell.paper == PaperVerdict::differs) {
    value = "≠ " + cell.shown(2);  // one more digit could look like a tie
    css_class = "warn";
  } else if (cell.paper == PaperVerdict::reproduced) {
    value = "✓ " + value;
  }
  std::string html =
      cell.published.empty()
          ? ""
          : element("span", typeset(cell.published) + padding(cell, value), "published");
  html += element("span", typeset(value) + marks, "recomputed");
  if (cell.error.empty() && cell.baseline == BaselineVerdict::changed)
    html += element("small", "✗ baseline changed");
  if (cell.error.empty() && cell.baseline == BaselineVerdict::missing && has_baseline)
    html += element("small", "no baseline");
  if (!cell.failures.empty() && cell.baseline != BaselineVerdict::changed && cell.error.empty()) {
    html += element("small", "✗ fails the gate");
  }
  return element("td", html, cell.failures.empty() ? css_class : "bad");
}

std::string legend(const TableResult& table) {
  const std::string baseline =
      table.baseline_tolerance
          ? escape_xml("Baseline tolerance: " + table.baseline_tolerance->describe() + ".")
          : "";
  if (!table.has_published) return element("p", baseline, "legend");
  return element("p",
                 "Upper value: published. Lower value: recomputed, with more digits; ✓ if it "
                 "agrees within " +
                     escape_xml(table.published_tolerance.describe()) + ", ≠ if it differs. " +
                     baseline,
                 "legend");
}

}  // namespace

std::size_t rows_shown(const TableShape& shape) {
  constexpr std::size_t most_cells = 5000;
  return std::min(shape.rows.size(),
                  1 + most_cells / std::max<std::size_t>(shape.columns.size(), 1));
}

std::string results_table(const Results& results, const TableResult& table,
                          std::string_view html_beside) {
  const TableShape& shape = table.shape;
  const std::size_t shown_rows = rows_shown(shape);

  Footnotes footnotes;
  std::vector<bool> marked_in_header;
  std::string head = each("th", shape.row_keys);
  for (std::size_t column = 0; column < shape.columns.size(); ++column) {
    marked_in_header.push_back(column_is_uniform(table, column));
    head += element(
        "th",
        typeset(shape.columns[column]) +
            (marked_in_header.back() ? footnotes.marks(departures_of(table.cells[column])) : ""));
  }
  std::string body;
  for (std::size_t row = 0; row < shown_rows; ++row) {
    std::string line = each("th", shape.rows[row]);
    for (std::size_t column = 0; column < shape.columns.size(); ++column) {
      const CellResult& cell = table.cells[shape.index(row, column)];
      line += cell_html(cell, marked_in_header[column] ? "" : footnotes.marks(departures_of(cell)),
                        table.baseline_tolerance.has_value());
    }
    body += element("tr", line) + "\n";
  }
  std::string html = element(
      "div",
      element("table", element("thead", element("tr", head)) + element("tbody", body), "results"),
      "scroll");
  html = element("div", html.append(html_beside), "beside");
  if (shown_rows < shape.rows.size()) {
    html += element("p", fmt::format("The first {} of {} rows; the table's CSV file has them all.",
                                     shown_rows, shape.rows.size()));
  }
  return html + legend(table) + footnotes.list(results);
}

}  // namespace reprove::reports::html
