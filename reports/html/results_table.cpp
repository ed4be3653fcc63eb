// A table laid out as in its paper, with both values in each cell.
#include <fmt/format.h>

#include <algorithm>

#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/page.hpp"
#include "reprove/reports/html/problems.hpp"
#include "reprove/reports/html/table.hpp"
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

std::string gate_remark(const CellResult& cell) {
  if (cell.error.empty() && cell.baseline == BaselineVerdict::changed) return "✗ baseline changed";
  if (cell.failures.empty()) return "";
  return cell.error.empty() ? "✗ fails the gate" : "see why";
}

Row cell_entry(const CellResult& cell, const std::string& marks, bool has_baseline,
               const std::string& anchor, bool is_listed) {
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
          : element("div", typeset(cell.published) + padding(cell, value), "published");
  html += element("div", typeset(value) + marks, "recomputed");
  if (cell.error.empty() && cell.baseline == BaselineVerdict::missing && has_baseline)
    html += element("small", "no baseline");
  if (const std::string remark = gate_remark(cell); is_listed) {
    html += element("small", link_to_anchor(problem_anchor(anchor), remark));
  } else if (!remark.empty() && cell.error.empty()) {
    html += element("small", remark);
  }
  const bool is_linked_to = !cell.failures.empty() || cell.paper == PaperVerdict::differs;
  return td(html, cell.failures.empty() ? css_class : "bad", is_linked_to ? anchor : "");
}

// The files are in the page, since it may be mailed without its folder.
std::string downloads(const NamedTable& named) {
  constexpr std::size_t most_cells = 20'000;
  if (named.table->cells.size() > most_cells)
    return element("p",
                   "The table is too large to download from here. Its CSV and LaTeX files are in "
                   "the report's folder.",
                   "legend");
  const auto file = [&](std::string_view name, std::string_view extension, std::string_view type,
                        const std::string& content) {
    return fmt::format(R"(<a download="{}.{}" href="{}">{}</a>)",
                       slug(replace_all(named.id, "/", "-")), extension, data_url(type, content),
                       name);
  };
  return element("p",
                 "Download the table: " + file("CSV", "csv", "text/csv", table_csv(*named.table)) +
                     " " + file("LaTeX", "tex", "application/x-tex", table_latex(named)),
                 "downloads");
}

std::string legend(const TableResult& table) {
  const std::string baseline =
      table.baseline_tolerance
          ? typeset("Baseline tolerance: " + table.baseline_tolerance->describe() + ".")
          : "";
  if (!table.has_published) return element("p", baseline, "legend");
  return element("p",
                 "Upper value: published. Lower value: recomputed, with more digits; ✓ if it "
                 "agrees within " +
                     typeset(table.published_tolerance.describe()) + ", ≠ if it differs. " +
                     baseline,
                 "legend");
}

}  // namespace

std::size_t rows_shown(const TableShape& shape) {
  constexpr std::size_t most_cells = 5000;
  return std::min(shape.rows.size(),
                  1 + most_cells / std::max<std::size_t>(shape.columns.size(), 1));
}

std::string anchor_of(const SuiteResult& suite, const CellResult& cell) {
  const TableResult& table = suite.table.value();
  const std::size_t index = &cell - table.cells.data();
  return index < table.shape.index(rows_shown(table.shape), 0) ? cell_anchor(suite.id, index)
                                                               : anchor_of(suite.id);
}

std::string results_table(const Results& results, const NamedTable& named,
                          std::string_view html_beside, const CellSet& listed) {
  const TableResult& table = *named.table;
  const TableShape& shape = table.shape;
  const std::size_t shown_rows = rows_shown(shape);

  Footnotes footnotes;
  std::vector<bool> marked_in_header;
  Row head = each_th(shape.row_keys);
  for (std::size_t column = 0; column < shape.columns.size(); ++column) {
    marked_in_header.push_back(column_is_uniform(table, column));
    head +=
        th(typeset(shape.columns[column]) +
           (marked_in_header.back() ? footnotes.marks(departures_of(table.cells[column])) : ""));
  }
  Rows rows;
  for (std::size_t row = 0; row < shown_rows; ++row) {
    Row& line = rows.emplace_back(each_th(shape.rows[row]));
    for (std::size_t column = 0; column < shape.columns.size(); ++column) {
      const std::size_t index = shape.index(row, column);
      const CellResult& cell = table.cells[index];
      line += cell_entry(cell, marked_in_header[column] ? "" : footnotes.marks(departures_of(cell)),
                         table.baseline_tolerance.has_value(), cell_anchor(named.id, index),
                         listed.contains(&cell));
    }
  }
  std::string html =
      element("div", table_under(head, rows, of_numbers).append(html_beside), "beside");
  if (shown_rows < shape.rows.size()) {
    html += element("p", fmt::format("The first {} of {} rows; the table's CSV file has them all.",
                                     shown_rows, shape.rows.size()));
  }
  return downloads(named) + html + legend(table) + footnotes.list(results);
}

}  // namespace reprove::reports::html
