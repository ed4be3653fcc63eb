// referee.html: a check as the authors and the editor of a paper should read it.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "reprove/harness/check/results/discrepancies.hpp"
#include "reprove/reports/html/referee_document.hpp"

namespace reprove::reports {
struct Findings;
}

namespace reprove::reports::html {

inline constexpr const char* referee_file = "referee.html";

/// All that the page says of one published table.
struct TableAccount {
  std::string heading;                ///< "Table 2"
  std::vector<ExaminedPaper> papers;  ///< none if it was not read; two if it is in an included file
  Standings standings;
  std::string tolerance;          ///< "to the last printed digit"
  std::string html;               ///< what follows the heading
  std::string search_html;        ///< what `explain` adds to that
  std::size_t accounted_for = 0;  ///< values that fit only in the ways that it found
  std::string reading_html;       ///< how we read its paper, which its other tables share
};

/// One for the suite, or one for each of its outputs; none without a published table.
std::vector<TableAccount> table_accounts(const Results& results, const SuiteResult& suite);

std::string referee_page(const Findings& findings, const Provenance& made);

// The parts of an account.

/// A built-in search starts from the text, and not from what the account shows.
void add_inference(const Explanation& found, bool starts_from_text, TableAccount& account);

/// Dates one that an earlier run made.
std::string kept_from(const std::string& date);

/// "6 of the 8 values that we recomputed agree to the last printed digit. 2 differ."
std::string standings_in_words(const Standings& standings, const std::string& tolerance);

/// The published values, each with a mark. Nothing if the table has none.
std::string marked_table(const TableResult& table);
std::string list_of_differences(const SuiteResult& suite, const Discrepancies& found);

}  // namespace reprove::reports::html
