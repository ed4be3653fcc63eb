// Comments. Their words may differ, and one side may lack them; their numbers are judged.
#include <algorithm>
#include <unordered_map>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/compare/text/text_comparison.hpp"

namespace reprove {
namespace {

using Comments = std::array<std::vector<const WordLine*>, 2>;

std::vector<std::size_t> numbers_in(const WordLine& line) {
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < line.words.size(); ++i) {
    if (line.words[i].number) places.push_back(i);
  }
  return places;
}

// The words before its first number; all of them if it has none.
std::span<const Word> opening_of(const WordLine& line) {
  return {line.words.begin(), std::ranges::find_if(line.words, [](const Word& word) {
            return word.number.has_value();
          })};
}

// "# largest error 0.004" and "# largest error diverged"
bool opens_as(const WordLine& line, const WordLine& numbered) {
  const std::span<const Word> opening = opening_of(numbered);
  return opening.size() > 1 && opening.size() < numbered.words.size() &&
         opening.size() <= line.words.size() &&
         std::ranges::equal(opening, std::span(line.words).first(opening.size()), is_alike);
}

}  // namespace

// Comments with the same words go together first. Of the rest, those in turn that have as many
// numbers, or that open alike, are taken for one comment reworded.
void TextComparer::compare_comments() {
  std::unordered_map<std::size_t, Comments> by_outline;
  for (const std::size_t side : {0, 1}) {
    for (const WordLine& line : sides_.at(side).comments)
      by_outline[line.outline].at(side).push_back(&line);
  }
  Comments rest;
  for (const std::size_t side : {0, 1}) {
    for (const WordLine& line : sides_.at(side).comments) {
      const Comments& alike = by_outline[line.outline];
      if (alike.at(1 - side).empty()) rest.at(side).push_back(&line);
      if (side == 0 && !alike[1].empty() && alike[0][0] == &line) compare_alike(alike);
    }
  }
  constexpr std::ptrdiff_t reach = 100;
  auto next = rest[1].begin();
  for (const WordLine* expected : rest[0]) {
    const auto end = next + std::min(reach, rest[1].end() - next);
    const auto found = std::find_if(
        next, end, [&](const WordLine* actual) { return compare_reworded(*expected, *actual); });
    if (found == end) {
      note_lone_comment(0, *expected);
      continue;
    }
    for (; next != found; ++next) note_lone_comment(1, **next);
    ++next;
  }
  for (; next != rest[1].end(); ++next) note_lone_comment(1, **next);
}

void TextComparer::note_lone_comment(std::size_t side, const WordLine& line) {
  note_lone_line(side, line, "a comment that the other side lacks",
                 side == 1 && line.reports_trouble());
}

// If one side has more of them, those of its own that agree with nothing are passed over.
void TextComparer::compare_alike(const Comments& comments) {
  const std::size_t longer = comments[0].size() > comments[1].size() ? 0 : 1;
  std::size_t spare = comments.at(longer).size() - comments.at(1 - longer).size();
  for (std::array<std::size_t, 2> at{}; at.at(longer) < comments.at(longer).size();
       ++at.at(longer)) {
    const bool has_both = at.at(1 - longer) < comments.at(1 - longer).size();
    if (spare > 0 && !(has_both && passes(comments[0][at[0]], comments[1][at[1]]))) {
      note_lone_comment(longer, *comments.at(longer)[at.at(longer)]);
      --spare;
      continue;
    }
    const std::array lines{comments[0][at[0]], comments[1][at[1]]};
    if (std::ranges::equal(lines[0]->words, lines[1]->words, is_alike)) {
      for (const std::size_t word : numbers_in(*lines[0])) judge(lines, {word, word}, in_comments_);
    }
    ++at.at(1 - longer);
  }
}

// False, and nothing is judged, unless they can be one comment.
bool TextComparer::compare_reworded(const WordLine& expected, const WordLine& actual) {
  const std::vector<std::size_t> want = numbers_in(expected);
  const std::vector<std::size_t> got = numbers_in(actual);
  if (want.size() == got.size() && !want.empty()) {
    for (std::size_t i = 0; i < want.size(); ++i)
      judge({&expected, &actual}, {want[i], got[i]}, in_comments_);
    findings_.add(Kind::remark, sides_[1].place(actual) + ": the words of this comment differ");
    return true;
  }
  const bool are_only_numbers = !want.empty() && !got.empty() &&
                                want.size() + 1 == expected.words.size() &&
                                got.size() + 1 == actual.words.size();
  if (!opens_as(actual, expected) && !opens_as(expected, actual) && !are_only_numbers) return false;
  findings_.add(Kind::differs,
                fmt::format("{}: the comment '{}' has {}, and {} has {}", sides_[1].place(actual),
                            one_line(actual.text), counted(got.size(), "number"),
                            sides_[0].place(expected), want.size()),
                actual.remedy());
  return true;
}

}  // namespace reprove
