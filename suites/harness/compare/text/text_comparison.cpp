#include "reprove/harness/compare/text/text_comparison.hpp"

#include <fmt/format.h>

#include <deque>
#include <span>
#include <utility>

#include "reprove/harness/compare/difference.hpp"
#include "reprove/harness/compare/text/left_out.hpp"

namespace reprove {
namespace {

constexpr std::size_t reach = 50;  // lines to look ahead for where two texts agree again

struct WordLine {
  std::size_t number = 0;
  std::string_view text;
  std::vector<Word> words;
  std::size_t outline = 0;  // a hash of the words, without the numbers' values
};

/// A place among the words of a text, which can see some lines ahead.
class WordCursor {
 public:
  explicit WordCursor(const Input& input)
      : input_(input), rest_(input.text->view()), kept_from_(rest_.data()) {}

  /// The current line, or a later one; null beyond the end.
  const WordLine* line(std::size_t ahead = 0) {
    while (lines_.size() <= ahead && !rest_.empty()) read_line();
    return ahead < lines_.size() ? &lines_[ahead] : nullptr;
  }

  std::span<const Word> rest_of_line() { return std::span(line()->words).subspan(index_); }
  std::string place() { return fmt::format("{}:{}", input_.source, line()->number); }
  [[nodiscard]] std::size_t index() const { return index_; }
  [[nodiscard]] const TextLines& comments() const { return comments_; }

  void next_word() {
    if (++index_ == line()->words.size()) next_line();
  }

  void next_line() {
    index_ = 0;
    const char* end = lines_.front().text.end();
    lines_.pop_front();
    if (end - kept_from_ > static_cast<std::ptrdiff_t>(mebibyte))
      input_.text->set_aside(std::exchange(kept_from_, end), end);
  }

 private:
  void read_line() {
    WordLine line{++number_, take_line(rest_)};
    if (is_comment(line.text)) return comments_.push_back({line.number, std::string(line.text)});
    line.words.reserve(16);
    split_words(line.text, input_.format.decimal.value_or(DecimalMark::point), line.words);
    for (const Word& word : line.words)
      line.outline =
          31 * line.outline + (word.number ? 1 : std::hash<std::string_view>()(word.text));
    if (!line.words.empty()) lines_.push_back(std::move(line));
  }

  const Input& input_;
  std::string_view rest_;
  const char* kept_from_;
  std::size_t number_ = 0;
  std::deque<WordLine> lines_;
  std::size_t index_ = 0;
  TextLines comments_;
};

bool is_alike(const Word& a, const Word& b) {
  return (a.number && b.number) || (!a.number && !b.number && a.text == b.text);
}

class TextComparer {
 public:
  TextComparer(const Input& expected, const Input& actual, const Tolerance& tolerance,
               std::size_t worst)
      : expected_(expected), actual_(actual), tolerance_(tolerance), limit_(worst) {}

  Comparison run(const std::string& expected_source, const std::string& actual_source) && {
    while (expected_.line() != nullptr && actual_.line() != nullptr) {
      const auto want = expected_.rest_of_line();
      const auto got = actual_.rest_of_line();
      const std::size_t common = std::min(want.size(), got.size());
      const auto [differing, other] = std::ranges::mismatch(want.first(common), got, is_alike);
      if (differing == want.first(common).end()) {
        for (std::size_t i = 0; i < common; ++i) compare_word();
      } else {
        pass_difference(*differing, *other);
      }
    }
    while (expected_.line() != nullptr) pass_line(expected_, "is missing from the result");
    while (actual_.line() != nullptr) pass_line(actual_, "is extra");

    if (differences_ > result_.problems.size())
      result_.problems.push_back(fmt::format(
          "the words differ in {} more", counted(differences_ - result_.problems.size(), "line")));
    if (numbers_.compared == 0 && differences_ == 0) result_.problems.emplace_back(no_numbers);
    result_.compared = numbers_.compared;
    result_.failed = numbers_.failed;
    result_.columns = {numbers_};
    result_.notes =
        differing_lines(expected_.comments(), expected_source, actual_.comments(), actual_source);
    return std::move(result_);
  }

 private:
  void compare_word() {
    const Word& want = expected_.rest_of_line()[0];
    const Word& got = actual_.rest_of_line()[0];
    const auto difference =
        want.number && got.number ? judge_number(want, got, tolerance_, numbers_) : std::nullopt;
    if (difference) {
      record(*difference, limit_, numbers_, result_.worst, [&] {
        WordCursor& blamed = difference->blames_expected ? expected_ : actual_;
        return Mismatch{fmt::format("{}, word {}", blamed.place(), blamed.index() + 1),
                        one_line(trim(blamed.line()->text), 60), numbers_.name, one_line(want.text),
                        one_line(got.text)};
      });
    }
    expected_.next_word();
    actual_.next_word();
  }

  template <class Message>
  void complain(Message message) {
    if (++differences_ <= limit_) result_.problems.push_back(message());
  }

  void pass_line(WordCursor& side, std::string_view verdict) {
    complain([&] {
      const std::string_view rest{side.rest_of_line()[0].text.begin(), side.line()->text.end()};
      return fmt::format("{}: '{}' {}", side.place(), one_line(trim(rest)), verdict);
    });
    side.next_line();
  }

  // How many lines of its own one side has before the other's line comes; 0 if it does not.
  static std::size_t lines_before(WordCursor& side, WordCursor& other) {
    for (std::size_t ahead = 1; other.index() == 0 && ahead <= reach && side.line(ahead) != nullptr;
         ++ahead) {
      if (side.line(ahead)->outline == other.line()->outline) return ahead;
    }
    return 0;
  }

  // Lines that only one side has are passed over, so that the numbers after them are still judged.
  void pass_difference(const Word& want, const Word& got) {
    const WordLine* next_expected = expected_.line(1);
    const WordLine* next_actual = actual_.line(1);
    const bool agree_next = next_expected != nullptr && next_actual != nullptr &&
                            next_expected->outline == next_actual->outline;
    std::size_t missing = lines_before(expected_, actual_);
    std::size_t extra = lines_before(actual_, expected_);
    const bool is_as_long = expected_.rest_of_line().size() == actual_.rest_of_line().size();
    if ((missing == 0 && extra == 0) || (agree_next && is_as_long)) {
      complain([&] {
        return fmt::format("{}: expected '{}' as in {}, got '{}' in '{}'", actual_.place(),
                           one_line(want.text), expected_.place(), one_line(got.text),
                           one_line(trim(actual_.line()->text), 60));
      });
      for (std::size_t i = is_as_long ? expected_.rest_of_line().size() : 0; i > 0; --i)
        compare_word();
      if (!is_as_long) expected_.next_line();
      if (!is_as_long) actual_.next_line();
    } else if (missing == 0 || (extra > 0 && extra < missing)) {
      for (; extra > 0; --extra) pass_line(actual_, "is extra");
    } else {
      for (; missing > 0; --missing) pass_line(expected_, "is missing from the result");
    }
  }

  WordCursor expected_;
  WordCursor actual_;
  const Tolerance& tolerance_;
  std::size_t limit_;
  std::size_t differences_ = 0;
  ColumnComparison numbers_{"numbers", tolerance_.describe()};
  Comparison result_;
};

}  // namespace

Comparison compare_text(const Input& expected, const Input& actual, const Tolerance& tolerance,
                        std::size_t worst) {
  return TextComparer(expected, actual, tolerance, worst).run(expected.source, actual.source);
}

}  // namespace reprove
