// What a referee's page says of the search for conventions. The differences are listed already, so
// it speaks only of the columns in which the search accounts for some.
#include <fmt/format.h>

#include <cstddef>
#include <string>

#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/referee_page.hpp"
#include "reprove/reports/html/table.hpp"
#include "reprove/reports/wording.hpp"

namespace reprove::reports::html {

void add_inference(const Explanation& found, bool starts_from_text, TableAccount& account) {
  Rows rows;
  for (const ColumnExplanation& column : found.columns) {
    if (!column.is_explained() || column.at_best <= column.at_start) continue;
    if (!starts_from_text) account.accounted_for += column.at_best - column.at_start;
    const auto share = [&](std::size_t fit) { return fmt::format("{} of {}", fit, column.tried); };
    rows.push_back(
        each_td({column.column, share(column.at_start), share(column.at_best), best_fit(column)}));
  }
  if (rows.empty() && account.standings.differ == 0) return;
  const std::string tried =
      found.combinations > 1
          ? fmt::format("tried {} combinations of details that might be read in several ways, and ",
                        found.combinations)
          : "";
  const std::string text = fmt::format(
      "On {} of {}, we {}looked for swapped columns, truncated digits and a constant factor. {}",
      found.rows_tried, counted(found.rows, "row"), tried,
      rows.empty() ? "None of that accounts for a difference, but our search was not exhaustive."
                   : "What follows is our inference: it shows how the values could have been "
                     "obtained, and not how they were.");
  const Strings headings{"Column",
                         starts_from_text ? "Fit as the text reads" : "Fit with our choices",
                         "Fit at best", "The best fit"};
  account.search_html =
      element("div", element("h3", "What we infer") + element("p", text) + table(headings, rows),
              "together");
}

}  // namespace reprove::reports::html
