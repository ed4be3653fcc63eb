// Two texts, block by block: their tables are paired, and all else is judged as text. How a file
// was split only decides which of the two judges a line, so no guess can leave one out.
#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/compare/tables/table_comparison.hpp"
#include "reprove/harness/compare/text/text_comparison.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove {
namespace {

using Tables = std::vector<const Table*>;
using TablePair = std::array<const Table*, 2>;

const std::string more_than_kept = "what only a new `reprove accept` would add to this baseline";

Passages joined(Passages first, const Passages& second) {
  first.insert(first.end(), second.begin(), second.end());
  std::ranges::stable_sort(first, {}, &Passage::line);
  return first;
}

bool has_words(const Passages& passages) {
  return std::ranges::any_of(passages, [](const Passage& passage) {
    return has_letter(passage.text) || has_digit(passage.text);
  });
}

bool may_be_one(const Table& expected, const Table& actual) {
  return expected.has_header() == actual.has_header() &&
         (expected.columns().size() == actual.columns().size() ||
          (expected.has_header() && actual.find_column(expected.columns()[0])));
}

// The last line above a table that is no part of it, which tells one frame or step from another.
std::string_view caption_of(const Dataset& dataset, const Table* table) {
  std::string_view last;
  const Table* before = table == dataset.tables.data() ? nullptr : table - 1;
  for (const Passage& passage : text_between(dataset, before, table)) {
    const std::string_view text = trim(passage.text);
    if (!text.empty()) last = trim(text.substr(text.rfind('\n') + 1));
  }
  return last;
}

// As a text, such a line is held to its words. A comment that names the columns is not.
bool has_line_of_names(const Table& table) {
  return std::ranges::count(table.data().origin.head, table.data().header_line) > 0;
}

// Whether each row above a line of text is still above it.
bool has_text_in_same_places(const TablePair& pair) {
  std::array<std::vector<std::size_t>, 2> rows_above;
  for (const std::size_t side : {0, 1}) {
    const Table& table = *pair.at(side);
    std::size_t row = 0;
    for (const Passage& passage : text_within(table, false)) {
      while (row < table.row_count() && table.line(row) < passage.line) ++row;
      if (!passage.is_comment) rows_above.at(side).push_back(row);
    }
  }
  return rows_above[0] == rows_above[1] || rows_above[0].size() != rows_above[1].size() ||
         pair[0]->row_count() != pair[1]->row_count();
}

class BlockComparer {
 public:
  BlockComparer(const Dataset& expected, const Dataset& actual, Findings& findings)
      : sides_{&expected, &actual}, findings_(findings), text_(expected, actual, findings) {
    findings.expects_bare_numbers = expected.is_partial || findings.is_published();
  }

  void run() && {
    const TablePair only{sides_[0]->only_table(), sides_[1]->only_table()};
    if (is_split_otherwise() && agree_as_text()) {
      text_.compare(between(0, nullptr, nullptr), between(1, nullptr, nullptr));
    } else if (only[0] != nullptr && only[1] != nullptr) {
      compare_tables(*only[0], as_far_as_kept(*only[1]), true, findings_);
      if (judges_text()) compare_text_around(only);
    } else {
      require_readable_table();
      compare_in_turn();
    }
    if (!judges_text())
      findings_.add(Kind::left_out, "only the chosen columns were compared, and no text");
    std::move(text_).finish();
  }

 private:
  [[nodiscard]] bool judges_text() const { return findings_.options.fields.empty(); }

  [[nodiscard]] Passages between(std::size_t side, const Table* before, const Table* after) const {
    return text_between(*sides_.at(side), before, after);
  }

  // A number that has moved by round-off may be printed wider, and so change a reader's guess.
  [[nodiscard]] bool is_split_otherwise() const {
    const auto is_same_guess = [](const Table& a, const Table& b) {
      return a.row_count() > 10'000 ||  // surely no guess, and slow as a text
             (a.row_count() == b.row_count() && a.columns().size() == b.columns().size() &&
              a.has_header() == b.has_header() &&
              (a.columns() == b.columns() || !has_line_of_names(a) || !has_line_of_names(b)));
    };
    return !std::ranges::equal(sides_[0]->tables, sides_[1]->tables, is_same_guess);
  }

  // As a text, a table is judged no less strictly, unless an option speaks of its columns.
  [[nodiscard]] bool agree_as_text() const {
    if (!sides_[0]->text || !sides_[1]->text || findings_.is_published() ||
        !findings_.selection.names().empty() || findings_.observer.tolerance_at)
      return false;
    return TextComparer(*sides_[0], *sides_[1], findings_)
        .agree_line_by_line(between(0, nullptr, nullptr), between(1, nullptr, nullptr));
  }

  // Beside a file that is a table, one that is not is more likely a slip than a result.
  void require_readable_table() const {
    for (const std::size_t side : {0, 1}) {
      const Dataset& own = *sides_.at(side);
      const Dataset& other = *sides_.at(1 - side);
      const bool may_have_many = findings_.options.is_one_of_many || own.picked_from ||
                                 !findings_.options.format.keep.empty();
      if (other.only_table() == nullptr || (own.text && other.text && may_have_many)) continue;
      if (!own.fault.empty()) throw Error("{}; {}", own.fault, see_table(own.source));
      const bool is_bare =
          !has_words(between(1 - side, nullptr, other.only_table())) || !other.text;
      if (is_bare && std::ranges::count_if(own.tables, &Table::has_header) > 1)
        throw Error(
            "{0}: it has {1} tables; pick one as '{0}#1' or '{0}#words of its caption'; {2}",
            own.source, own.tables.size(), see_table(own.source));
      if (!other.text)
        throw Error("{} has {}, and {} is one; {}", own.source, counted(own.tables.size(), "table"),
                    other.source, see_table(own.source));
    }
  }

  // A baseline of format 1 has the summary rows only if they did not spoil an order.
  [[nodiscard]] Table as_far_as_kept(const Table& actual) const {
    TableData data = actual.data();
    if (!sides_[0]->is_partial || sides_[0]->tables[0].row_count() != actual.row_count() ||
        data.end_row == data.rows->size())
      return actual;
    findings_.add(Kind::further, fmt::format("not compared, being {}: the summary rows of {}",
                                             more_than_kept, data.source));
    std::vector<std::size_t> kept(data.end_row);
    std::iota(kept.begin(), kept.end(), 0);
    Rows rows = *data.rows;
    rows.select(kept);
    data.rows = std::make_shared<const Rows>(std::move(rows));
    return Table(std::move(data));
  }

  void compare_text_around(const TablePair& pair) {
    std::array<Passages, 2> above;
    std::array<Passages, 2> among;
    std::array<Passages, 2> below;
    for (const std::size_t side : {0, 1}) {
      above.at(side) =
          joined(between(side, nullptr, pair.at(side)), text_within(*pair.at(side), true));
      among.at(side) = text_within(*pair.at(side), false);
      below.at(side) = between(side, pair.at(side), nullptr);
    }
    if (sides_[0]->is_partial && !sides_[1]->is_partial)
      return text_.pass_over(1, joined(joined(above[1], among[1]), below[1]), more_than_kept);
    const auto is_document = [&](std::size_t side) {
      return pair.at(side)->data().origin.is_in_document;
    };
    const std::array has_prose{has_words(above[0]) || has_words(below[0]),
                               has_words(above[1]) || has_words(below[1])};
    for (const std::size_t side : {0, 1}) {
      if (!is_document(side) || (is_document(1 - side) && has_prose.at(1 - side))) continue;
      if (has_prose.at(side))
        findings_.add(Kind::remark,
                      "not compared: the prose and markup of " + sides_.at(side)->source);
      above.at(side).clear();
      below.at(side).clear();
    }
    if (is_document(0) && !is_document(1) && !has_words(among[1]))
      text_.pass_over(0, std::exchange(among[0], {}), "a document's subheadings and notes");
    const std::size_t problems_before = findings_.result.problems.size();
    text_.compare_titles(above[0], above[1]);
    compare_among_rows(pair, among);
    text_.compare(below[0], below[1]);
    suggest_pick(problems_before);
  }

  void compare_among_rows(const TablePair& pair, const std::array<Passages, 2>& text) {
    text_.compare(text[0], text[1]);
    if (!text[0].empty() && findings_.options.keys.empty() && !has_text_in_same_places(pair))
      findings_.add(Kind::differs,
                    fmt::format("{}:{}: the text between the rows stands elsewhere than in {}",
                                sides_[1]->source, text[1][0].line, sides_[0]->source));
  }

  // One option for a whole log around a table, in place of one for each of its lines.
  void suggest_pick(std::size_t first_problem) {
    const std::span problems = std::span(findings_.result.problems).subspan(first_problem);
    const Dataset& wordy = *sides_.at(sides_[1]->text ? 1 : 0);
    for (Finding& problem : problems) {
      if (problems.size() > 3 && wordy.text)
        problem.remedy = {Remedy::Option::pick, wordy.source + "#1"};
    }
  }

  [[nodiscard]] Tables chosen_tables(std::size_t side) const {
    Tables chosen;
    for (const Table& table : sides_.at(side)->tables) {
      if (std::ranges::any_of(findings_.selection.of_columns(table), &Treatment::is_chosen))
        chosen.push_back(&table);
    }
    return chosen;
  }

  // In order. The side that has more tables passes over those that do not fit the other's next, or
  // whose caption is not the other's although a later one is.
  [[nodiscard]] std::vector<TablePair> paired(const std::array<Tables, 2>& tables) const {
    std::array<std::unordered_map<std::string_view, std::size_t>, 2> captions_to_come;
    const auto caption = [&](std::size_t side, std::size_t i) {
      return caption_of(*sides_.at(side), tables.at(side)[i]);
    };
    const bool are_as_many = tables[0].size() == tables[1].size();
    for (const std::size_t side : {0, 1}) {
      for (std::size_t i = 0; !are_as_many && i < tables.at(side).size(); ++i)
        captions_to_come.at(side)[caption(side, i)] = i;
    }
    std::vector<TablePair> pairs;
    for (std::array<std::size_t, 2> at{}; at[0] < tables[0].size() && at[1] < tables[1].size();) {
      const std::array left{tables[0].size() - at[0], tables[1].size() - at[1]};
      const std::size_t longer = left[0] > left[1] ? 0 : 1;
      const bool fit = may_be_one(*tables[0][at[0]], *tables[1][at[1]]);
      if (left[0] != left[1]) {
        const std::string_view wanted = caption(1 - longer, at.at(1 - longer));
        if (!fit || (caption(longer, at.at(longer)) != wanted &&
                     captions_to_come.at(longer)[wanted] > at.at(longer))) {
          ++at.at(longer);
          continue;
        }
      }
      if (fit) pairs.push_back({tables[0][at[0]], tables[1][at[1]]});
      ++at[0];
      ++at[1];
    }
    return pairs;
  }

  void compare_in_turn() {
    std::array tables{chosen_tables(0), chosen_tables(1)};
    std::set<const Table*> unpaired(tables[0].begin(), tables[0].end());
    if (!judges_text()) unpaired.insert(tables[1].begin(), tables[1].end());
    TablePair last{};
    for (const TablePair& pair : paired(tables)) {
      if (judges_text())
        text_.compare(joined(between(0, last[0], pair[0]), text_within(*pair[0], true)),
                      joined(between(1, last[1], pair[1]), text_within(*pair[1], true)));
      compare_tables(*pair[0], *pair[1], false, findings_);
      if (judges_text())
        compare_among_rows(pair, {text_within(*pair[0], false), text_within(*pair[1], false)});
      for (const Table* table : pair) unpaired.erase(table);
      last = pair;
    }
    if (judges_text()) text_.compare(between(0, last[0], nullptr), between(1, last[1], nullptr));
    for (const Table* table :
         unpaired) {  // as a text, it would not be held to its columns' options
      const auto& treatments = findings_.selection.of_columns(*table);
      if (!judges_text() || std::ranges::any_of(treatments, &Treatment::tolerance))
        findings_.add(Kind::missing,
                      fmt::format("{}:{}: no table on the other side goes with this one",
                                  table->source(), table->line(0)));
    }
    if (!sides_[0]->fault.empty())
      findings_.add(Kind::remark, "compared as text: " + sides_[0]->fault);
  }

  std::array<const Dataset*, 2> sides_;
  Findings& findings_;
  TextComparer text_;
};

}  // namespace

void compare_blocks(const Dataset& expected, const Dataset& actual, Findings& findings) {
  BlockComparer(expected, actual, findings).run();
}

}  // namespace reprove
