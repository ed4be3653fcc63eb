#include "reprove/harness/compare/text/word_lines.hpp"

#include <re2/re2.h>

#include <algorithm>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/text/dates.hpp"
#include "reprove/harness/formats/text/lines.hpp"

namespace reprove {
namespace {

// As a spreadsheet saves a title: in quotes, and with an empty cell for each other column.
std::string_view unpadded(std::string_view line) {
  line = trim(line.substr(0, line.find_last_not_of(",;\t ") + 1));
  const bool is_quoted = line.size() > 2 && line[0] == '"' && line.find('"', 1) == line.size() - 1;
  return is_quoted ? line.substr(1, line.size() - 2) : line;
}

bool is_remark(std::string_view line) {
  return is_comment(line) || line == "%" || take_any(line, {"% ", "%\t", "%%"});
}

}  // namespace

WordLine WordLine::of(std::string_view text, DecimalMark mark, bool keeps_dates) {
  WordLine line{.text = text};
  if (auto undated = keeps_dates ? std::nullopt : without_dates(text))
    text = *(line.undated = std::make_shared<const std::string>(std::move(*undated)));
  line.words.reserve(16);
  split_words(text, mark, line.words);
  for (const Word& word : line.words)
    line.outline = 31 * line.outline + (word.number ? 1 : std::hash<std::string_view>()(word.text));
  return line;
}

bool WordLine::reports_trouble() const {
  static const RE2 trouble(
      R"((?i)^\W*(error|warning)\s*:|\b(fatal|failed|aborted|diverged|killed|traceback|)"
      R"(exception|segmentation fault|singular matrix|not converged?|no convergence)\b)");
  return RE2::PartialMatch({text.data(), text.size()}, trouble) ||
         std::ranges::any_of(words, [](const Word& word) {
           return has_letter(word.text) && marks_failure(word.text);
         });
}

Remedy WordLine::remedy() const {
  constexpr std::size_t enough_names = 3;
  std::string pattern = "^\\s*";
  std::size_t names = 0;
  const char* last_end = text.begin();
  const std::vector<Word> all = words_of(text);
  for (const Word& word : all) {
    const bool is_name = !word.number && !has_digit(word.text);
    if (names == enough_names || pattern.size() > 100 || (!is_name && names > 0)) break;
    if (word.text.begin() != last_end) pattern += "\\s+";
    last_end = word.text.end();
    names += is_name && has_letter(word.text) ? 1 : 0;
    // A line of only numbers is known by its first.
    if (!is_name && (has_letter(text.substr(last_end - text.begin())) || &word != all.data())) {
      pattern += "\\S+";
      continue;
    }
    for (const char c : word.text) pattern.append(is_among(c, "\\.^$|()[]{}*+?") ? "\\" : "") += c;
  }
  return {Remedy::Option::skip, pattern + (last_end == text.end() && names == 0 ? "\\s*$" : "")};
}

WordCursor::WordCursor(const Dataset& dataset, bool is_between_tables, bool keeps_dates)
    : dataset_(dataset), is_between_tables_(is_between_tables), keeps_dates_(keeps_dates) {}

void WordCursor::start(Passages passages) {
  passages_ = std::move(passages);
  passage_ = 0;
}

std::string WordCursor::place(const WordLine& line) const {
  return fmt::format("{}:{}", dataset_.source, line.number);
}

void WordCursor::next_line() {
  index_ = 0;
  const std::string_view passed = lines_.front().text;
  lines_.pop_front();
  bytes_passed_ += passed.size();
  if (!dataset_.text || bytes_passed_ < mebibyte) return;
  bytes_passed_ = 0;
  const std::string_view all = dataset_.text->view();
  if (std::less()(all.begin(), passed.begin()) && std::less()(passed.begin(), all.end()))
    dataset_.text->set_aside(all.begin(), passed.begin());
}

bool WordCursor::read_line() {
  while (passage_ < passages_.size() && passages_[passage_].text.empty()) ++passage_;
  if (passage_ == passages_.size()) return false;
  Passage& passage = passages_[passage_];
  const std::size_t number = passage.line++;
  std::string_view text = trim(take_line(passage.text));
  if (text.empty()) return true;
  const bool is_form =
      is_between_tables_ && (is_filler(text) || (text.size() == 5 && text.starts_with("sep=")));
  if (is_between_tables_) text = unpadded(text);
  const bool is_aside =
      passage.is_comment || (is_between_tables_ ? is_remark(text) : is_comment(text));
  ordinal_ += is_aside ? 0 : 1;
  if (is_form) return true;
  WordLine line = WordLine::of(text, dataset_.decimal, keeps_dates_);
  line.number = number;
  line.ordinal = ordinal_;
  if (line.undated) {
    dated.push_back({number});
    hash_of_dated += std::hash<std::string_view>()(text);
  }
  if (is_aside) {
    comments.push_back(std::move(line));
  } else if (!line.words.empty()) {
    lines_.push_back(std::move(line));
  }
  return true;
}

}  // namespace reprove
