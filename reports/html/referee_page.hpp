// referee.html: a check as the authors and the editor of a paper should read it.
#pragma once

#include <string>
#include <vector>

#include "reprove/harness/check/results/discrepancies.hpp"
#include "reprove/reports/html/referee_document.hpp"

namespace reprove::reports::html {

inline constexpr const char* referee_file = "referee.html";

/// All that the page says of one published table.
struct TableAccount {
  std::string heading;  ///< "Table 2"
  ExaminedPaper paper;
  Standings standings;
  std::string tolerance;     ///< "to the last printed digit"
  std::string html;          ///< what follows the heading
  std::string reading_html;  ///< how we read its paper, which its other tables share
};

/// One for the suite, or one for each of its outputs; none without a published table.
std::vector<TableAccount> table_accounts(const Results& results, const SuiteResult& suite);

bool has_published_tables(const Results& results);

std::string referee_page(const std::vector<TableAccount>& tables, const Provenance& made);

// The parts of an account.

/// "6 of the 8 values that we recomputed agree to the last printed digit. 2 differ."
std::string standings_in_words(const Standings& standings, const std::string& tolerance);

/// The published values, each with a mark. Nothing if the table has none.
std::string marked_table(const TableResult& table);
std::string list_of_differences(const SuiteResult& suite, const Discrepancies& found);

}  // namespace reprove::reports::html
