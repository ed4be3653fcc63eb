// What a referee's page says of one table: where it stands, how we recomputed it, and what came
// out.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/check/makings.hpp"
#include "reprove/reports/escape.hpp"
#include "reprove/reports/html/markup.hpp"
#include "reprove/reports/html/page.hpp"
#include "reprove/reports/html/referee_page.hpp"
#include "reprove/reports/html/typeset.hpp"

namespace reprove::reports::html {
namespace {

// A folder's name may tell who the referee is, so /home/ann/bin/solve is shown as solve.
std::string without_folders(std::string_view command) {
  std::string shown;
  while (!command.empty()) {
    shown += take_while(command, [](char c) { return is_among(c, " =:,'\"(<>"); });
    const bool is_quoted = shown.ends_with('\'') && std::ranges::count(shown, '\'') % 2 == 1;
    std::string_view word = take_while(command, [](char c) { return !is_among(c, " =:,'\"(<>"); });
    const bool is_path = word.starts_with('/') || word.starts_with("~/") || word.starts_with("../");
    if (is_path && is_quoted) {  // it may have blanks
      const std::size_t more = std::min(command.size(), command.find('\''));
      word = {word.data(), word.size() + more};
      command.remove_prefix(more);
    }
    if (word.size() > 3 && word[0] == '-' && word[2] == '/') {  // -I/usr/include
      shown += word.substr(0, 2);
      word.remove_prefix(word.rfind('/') + 1);
    }
    shown += is_path && word.size() > 1 ? word.substr(word.rfind('/', word.size() - 2) + 1) : word;
  }
  return shown;
}

std::string as_code(std::string_view command) {
  return element("code", escape_xml(without_folders(replace_all(command, "{here}/", ""))));
}

/// Takes "Table 3.1" or "TABLE IV" from the start of a caption; empty if it has no such label.
std::string take_label(std::string_view& caption) {
  std::string_view rest = caption;
  if (!take_any(rest, {"Table ", "TABLE ", "Tab. ", "Figure ", "FIGURE ", "Fig. ", "FIG. "}))
    return "";
  const std::string_view number = take_while(rest, [](char c) { return !is_among(c, " :"); });
  if (!has_digit(number) && number.find_first_not_of("IVX.") != npos) return "";
  std::string label(taken_from(caption, rest));
  if (label.ends_with('.')) label.pop_back();
  take(rest, ":");
  caption = trim(rest);
  return label;
}

std::string where_it_stands(const PublishedTable& published) {
  const std::string file =
      (published.included.empty() ? published.file : published.included).filename();
  return published.place.empty() ? file : file + ", " + replace_all(published.place, "-", "–");
}

std::string tolerance_in_words(const SuiteResult& suite) {
  const Tolerances& given = suite.published.value().tolerance;
  if (given.describe() == Tolerance{.printed = true}.describe())
    return suite.published->is_drawn ? "as closely as the plot can be read"
                                     : "to the last printed digit";
  return "within a tolerance of " + given.describe();
}

std::string how_it_was_recomputed(const Results& results, const SuiteResult& test) {
  if (!test.file)
    return std::string("We used reprove's own implementation of the paper's method.") +
           (std::ranges::any_of(results.stored, &StoredResult::was_read)
                ? " Any fine reference solution is one that it computed earlier."
                : "");
  const Strings commands = entries_in(test.origin, "command");
  if (commands.empty()) return "";
  Strings shown;
  for (const std::string& command : commands) shown.push_back(as_code(command));
  std::string html = "We ran " + join(shown, ", then ");
  if (const std::string& first = test.first_run; !first.empty() && contains(html, "{"))
    html += ", filling in the braces for each run, as in " + as_code(first);
  html += ".";
  for (const std::string& chosen : entries_in(test.origin, "conventions"))
    html += " Of the details that might be read in several ways, we chose " + as_code(chosen) + ".";
  return html;
}

Strings caveats(const SuiteResult& suite, const Discrepancies& found) {
  Strings sentences;
  const Standings& count = found.standings;
  if (count.compared() + count.not_recomputed + count.run_failed == 0) {
    sentences.emplace_back(suite.published.value().file.empty()
                               ? "Our own run was left out or gave no usable result."
                               : "We could not read this table, or match it with our own.");
  } else if (found.is_incomplete) {
    sentences.emplace_back(
        "Our output and the published table do not have the same rows, columns or words "
        "throughout, "
        "so the comparison is partial.");
  }
  if (const Strings& others = suite.published.value().other_columns; !others.empty())
    sentences.push_back(fmt::format("We did not recompute the {} {}.",
                                    others.size() == 1 ? "column" : "columns", join(others)));
  if (const std::size_t departing = suite.tally().with_departures; departing > 0 && suite.table)
    sentences.push_back(
        fmt::format("For {} of those that agree, we departed from the text ({}), as "
                    "set out at the end.",
                    departing, join(suite.table->departures())));
  return sentences;
}

TableAccount account_of(const Results& results, const SuiteResult& suite, const SuiteResult& test) {
  const PublishedTable& published = suite.published.value();
  const auto source = std::ranges::find_if(results.sources, [&](const Source& one) {
    return suite.file ? one.id == test.test.source : suite.id.starts_with(one.id + "/");
  });
  const bool has_source = source != results.sources.end();
  const Discrepancies found = discrepancies_of(suite);
  std::string_view caption = published.caption.empty() ? suite.caption : published.caption;
  TableAccount account{
      .heading = take_label(caption),

      .standings = found.standings,
      .tolerance = tolerance_in_words(suite),
      .reading_html = has_source ? reading_of(*source, results.settings.reading) : ""};

  if (!published.sha256.empty())
    account.papers.push_back(
        {published.file, published.sha256, has_source ? source->citation : ""});
  if (!published.included.empty())
    account.papers.push_back({published.included, published.included_sha256});
  if (suite.search) add_inference(suite.search->explanation.value(), !suite.file, account);

  // LaTeX source does not say what number a table will have.
  std::string place = published.file.empty() ? "" : where_it_stands(published);
  if (!suite.file) {
    account.heading = suite.title;
    place = "As we typed it from the paper: " + place;
  } else if (account.heading.empty()) {
    account.heading = place.empty() ? "The table “" + suite.title + "”"
                                    : (published.is_drawn ? "The plot in " : "The table in ") +
                                          std::exchange(place, "");
  }
  std::string opening = caption.empty() ? "" : element("i", typeset(caption));
  if (!place.empty()) opening += element("small", escape_xml(place));

  const bool has_run = found.standings.compared() + found.standings.run_failed > 0;
  Strings outcome = caveats(suite, found);
  outcome.insert(outcome.begin(), standings_in_words(found.standings, account.tolerance));
  account.html = element("p", opening, "caption") +
                 element("p", has_run ? how_it_was_recomputed(results, test) : "", "caption") +
                 element("p", typeset(join(outcome, " ")), "caption") +
                 (suite.table ? marked_table(*suite.table) : "") +
                 list_of_differences(suite, found);
  return account;
}

}  // namespace

std::vector<TableAccount> table_accounts(const Results& results, const SuiteResult& suite) {
  std::vector<TableAccount> accounts;
  for (const SuiteResult* part : suite.with_parts()) {
    if (part->published) accounts.push_back(account_of(results, *part, suite));
  }
  return accounts;
}

}  // namespace reprove::reports::html
