#include "reprove/harness/compare/text/text_comparison.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/compare/norms.hpp"
#include "reprove/harness/formats/plain/preamble.hpp"

namespace reprove {
namespace {

RowLabels labels_in(const WordLine& line, std::size_t word) {
  std::size_t first = word;
  while (first > 0 && !line.words[first - 1].number) --first;
  const std::string_view after{line.words[first].text.begin(), line.words[word].text.begin()};
  return {{labels_in_text[0], std::to_string(line.ordinal)},
          {labels_in_text[1], std::to_string(word + 1)},
          {labels_in_text[2], std::string(trim(after))}};
}

}  // namespace

TextComparer::TextComparer(const Dataset& expected, const Dataset& actual, Findings& findings)
    : findings_(findings),
      sides_{WordCursor(expected, !findings.options.as_text, expected.is_partial),
             WordCursor(actual, !findings.options.as_text, expected.is_partial)},
      tolerance_(for_lone_numbers(findings.options.tolerances.overall)),
      numbers_{.name = "numbers", .tolerance = tolerance_.describe()},
      in_comments_{
          .name = "numbers in comments", .tolerance = numbers_.tolerance, .is_result = false} {}

void TextComparer::compare(Passages expected, Passages actual) {
  sides_[0].start(std::move(expected));
  sides_[1].start(std::move(actual));
  compare_the_rest();
}

void TextComparer::compare_the_rest() {
  while (sides_[0].line() != nullptr && sides_[1].line() != nullptr) step();
  for (const std::size_t side : {0, 1}) {
    while (sides_.at(side).line() != nullptr) drop_line(side);
  }
}

bool TextComparer::agree_line_by_line(Passages expected, Passages actual) {
  sides_[0].start(std::move(expected));
  sides_[1].start(std::move(actual));
  while (sides_[0].line() != nullptr && passes(sides_[0].line(), sides_[1].line())) {
    for (WordCursor& side : sides_) side.next_line();
  }
  return sides_[0].line() == nullptr && sides_[1].line() == nullptr;
}

void TextComparer::compare_titles(Passages expected, Passages actual) {
  constexpr std::size_t longest_title = 10;  // lines, without those of a format's preamble
  sides_[0].start(std::move(expected));
  sides_[1].start(std::move(actual));
  const std::size_t side = sides_[0].line() != nullptr ? 0 : 1;
  WordCursor& titled = sides_.at(side);
  bool is_title = sides_.at(1 - side).line() == nullptr;
  for (std::size_t i = 0, count = 0; is_title && titled.line(i) != nullptr; ++i) {
    count += is_directive(titled.line(i)->text) ? 0 : 1;
    is_title = count <= longest_title && !titled.line(i)->reports_trouble();
  }
  for (; is_title && titled.line() != nullptr; titled.next_line())
    note_lone_line(side, *titled.line(), "a title that the other side lacks");
  compare_the_rest();
}

void TextComparer::pass_over(std::size_t side, Passages passages, const std::string& why) {
  WordCursor& cursor = sides_.at(side);
  for (cursor.start(std::move(passages)); cursor.line() != nullptr; cursor.next_line())
    note_lone_line(side, *cursor.line(), why);
}

void TextComparer::note_lone_line(std::size_t side, const WordLine& line, const std::string& why,
                                  bool is_grave) {
  lone_lines_[{side, why}].push_back({line.number});
  if (std::ranges::any_of(line.words, is_not_finite) || is_grave)
    findings_.add(
        Kind::not_finite,
        fmt::format("{}: '{}' is only on this side, and holds NaN, infinity or an error mark",
                    sides_.at(side).place(line), one_line(line.text)),
        line.remedy());
}

void TextComparer::step() {
  const auto want = sides_[0].rest_of_line();
  const auto got = sides_[1].rest_of_line();
  const std::size_t common = std::min(want.size(), got.size());
  const auto [differing, other] = std::ranges::mismatch(want.first(common), got, is_alike);
  const bool are_alike = differing == want.first(common).end();
  const bool may_be_shifted =
      !are_alike || (want.size() == got.size() && !findings_.observer.tolerance_at &&
                     !passes(sides_[0].line(), sides_[1].line()));
  if (may_be_shifted && (realign(true) || (!are_alike && realign(false)))) return;
  if (!are_alike) report_change(*differing, *other);
  if (!are_alike && want.size() != got.size()) {
    for (WordCursor& side : sides_) side.next_line();
    return;
  }
  for (std::size_t i = 0; i < common; ++i) {
    if (want[i].number && got[i].number)
      judge({sides_[0].line(), sides_[1].line()}, {sides_[0].index(), sides_[1].index()}, numbers_);
    for (WordCursor& side : sides_) side.next_word();
  }
}

// Only to align by: it counts nothing, and a failed value that both have does not bother it.
bool TextComparer::passes(const WordLine* expected, const WordLine* actual) {
  if (expected == nullptr || actual == nullptr) return expected == actual;
  ColumnComparison unused;
  const auto agree = [&](const Word& a, const Word& b) {
    if (a.text == b.text || !is_alike(a, b)) return a.text == b.text;
    return !judge_number(a, b, {tolerance_, true, tolerance_.printed ? own_printed_unit(a) : 0},
                         unused);
  };
  return expected->outline == actual->outline &&
         (expected->text == actual->text ||
          std::ranges::equal(expected->words, actual->words, agree));
}

// Drops the fewest lines of one side after which the two agree again, in their values or else in
// their words. Two texts that differ throughout are not searched far, or it would take hours.
bool TextComparer::realign(bool by_values) {
  const auto agree = [&](std::size_t ahead_in_expected, std::size_t ahead_in_actual) {
    const WordLine* expected = sides_[0].line(ahead_in_expected);
    const WordLine* actual = sides_[1].line(ahead_in_actual);
    return expected != nullptr && actual != nullptr &&
           (by_values ? passes(expected, actual) : expected->outline == actual->outline);
  };
  const bool is_as_long = sides_[0].rest_of_line().size() == sides_[1].rest_of_line().size();
  if (sides_[0].index() + sides_[1].index() > 0 || ((by_values || is_as_long) && agree(1, 1)))
    return false;
  const std::size_t reach = ++realignments_ < 1000 ? 2000 : 10;
  for (std::size_t ahead = 1; ahead <= reach; ++ahead) {
    if (sides_[0].line(ahead) == nullptr && sides_[1].line(ahead) == nullptr) break;
    if (!agree(ahead, 0) && !agree(0, ahead)) continue;
    const std::size_t side = agree(ahead, 0) ? 0 : 1;
    for (; ahead > 0; --ahead) drop_line(side);
    return true;
  }
  return false;
}

void TextComparer::report_change(const Word& expected, const Word& actual) {
  const WordLine& want = *sides_[0].line();
  const WordLine& got = *sides_[1].line();
  Remedy remedy = got.remedy();
  if (want.remedy() != remedy) remedy.argument += "|" + want.remedy().argument;
  findings_.add(Kind::differs,
                fmt::format("{}: expected '{}' as in {}, got '{}' in '{}'", sides_[1].place(got),
                            one_line(expected.text), sides_[0].place(want), one_line(actual.text),
                            one_line(got.text, 60)),
                remedy);
}

void TextComparer::drop_line(std::size_t side) {
  WordCursor& cursor = sides_.at(side);
  const WordLine& line = *cursor.line();
  const std::string_view rest{cursor.rest_of_line()[0].text.begin(), line.words.back().text.end()};
  findings_.add(side == 0 ? Kind::missing : Kind::extra,
                fmt::format("{}: '{}' {}", cursor.place(line),
                            one_line(cursor.index() == 0 ? line.text : rest),
                            side == 0 ? "is missing from the result" : "is extra"),
                line.remedy());
  cursor.next_line();
}

void TextComparer::judge(const std::array<const WordLine*, 2>& lines,
                         const std::array<std::size_t, 2>& words, ColumnComparison& column) {
  const Word& want = lines[0]->words[words[0]];
  const Word& got = lines[1]->words[words[1]];
  const Observer& observer = findings_.observer;
  std::optional<Spot> spot;
  if (observer.follows_words())
    spot = {nullptr,
            {lines[0]->number, lines[1]->number},
            words,
            std::string(name_in_text),
            labels_in(*lines[0], words[0])};
  const Tolerance* own = observer.tolerance_at ? observer.tolerance_at(*spot) : nullptr;
  const Tolerance& tolerance = own != nullptr ? *own : tolerance_;
  const Rule rule{tolerance, findings_.options.same_nan,
                  tolerance.printed ? own_printed_unit(want) : 0};
  const auto difference = judge_number(want, got, rule, column);
  const auto mismatch = [&] {
    const std::size_t side = difference->blames_expected ? 0 : 1;
    const WordLine& line = *lines.at(side);
    return Mismatch{
        .place = fmt::format("{}, word {}", sides_.at(side).place(line), words.at(side) + 1),
        .row = one_line(line.text, 60),
        .column = column.name,
        .expected = one_line(want.text),
        .actual = one_line(got.text),
        .remedy = line.remedy()};
  };
  if (difference)
    record(*difference, findings_.options.worst, column, findings_.result.worst, mismatch);
  if (!observer.on_word) return;
  const auto explained = difference ? std::optional(difference->explain(mismatch())) : std::nullopt;
  spot->allowed = rule.allowance(want);
  observer.on_word(*spot, want, got, explained ? &*explained : nullptr);
}

void TextComparer::finish() && {
  compare_comments();
  for (const auto& [why, lines] : lone_lines_) {
    findings_.add(why.first == 0 ? Kind::remark : Kind::further,
                  fmt::format("not compared, being {}: {} of {}", why.second, line_ranges(lines),
                              sides_.at(why.first).source()));
  }
  if (!sides_[1].dated.empty() && sides_[0].hash_of_dated != sides_[1].hash_of_dated)
    findings_.add(Kind::remark, fmt::format("not compared: the dates and times of day in {} of {}",
                                            line_ranges(sides_[1].dated), sides_[1].source()));
  for (const ColumnComparison* account : {&numbers_, &in_comments_}) {
    if (account->compared > 0) findings_.result.columns.push_back(*account);
  }
}

}  // namespace reprove
