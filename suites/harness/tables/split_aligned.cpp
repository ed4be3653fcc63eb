// Columns separated by blanks, as programs print them.
#include <algorithm>

#include "reprove/harness/tables/number.hpp"
#include "reprove/harness/tables/rows.hpp"

namespace reprove {
namespace {

struct Word {
  std::string_view text;
  std::size_t begin = 0;  // its place in the line
  std::size_t end = 0;
};
using Words = std::vector<Word>;

bool is_gap(char c) { return c == ' ' || c == '\t'; }

// With `wide_gaps`, a single space belongs to the word, as in "L2 error".
Words words_of(std::string_view line, bool wide_gaps = false) {
  Words words;
  for (std::size_t i = 0; i < line.size() && words.size() <= max_table_columns; ++i) {
    if (is_gap(line[i])) continue;
    const std::size_t begin = i;
    if (const auto close = line[i] == '"' ? line.find('"', i + 1) : std::string_view::npos;
        close != std::string_view::npos) {
      words.push_back({line.substr(begin + 1, close - begin - 1), begin, close + 1});
      i = close;
      continue;
    }
    const auto joins = [&] {
      return wide_gaps && line[i] == ' ' && i + 1 < line.size() && !is_gap(line[i + 1]);
    };
    while (i < line.size() && (!is_gap(line[i]) || joins())) ++i;
    words.push_back({line.substr(begin, i - begin), begin, i});
  }
  return words;
}

bool is_rule(std::string_view line) {
  return line.size() >= 5 && line.find_first_not_of("-=+_ \t") == std::string_view::npos;
}

bool is_row(std::string_view line) {
  line = trim(line);
  return !line.empty() && line[0] != '#' && !is_rule(line);
}

bool has_number(const Words& words) {
  return std::ranges::any_of(words, [](const Word& word) {
    return parse_number(word.text) || parse_number(word.text, DecimalMark::comma);
  });
}

// The first of the widest among the early rows that end in a number: it shows where columns lie.
Words model_row(std::string_view text) {
  Words model;
  for (int seen = 0; seen < 20 && !text.empty();) {
    const std::string_view line = take_line(text);
    if (!is_row(line)) continue;
    ++seen;
    Words words = words_of(line);
    const bool is_data = has_number({words.back()}) && has_number({words[words.size() / 2]});
    if (is_data && words.size() > model.size()) model = std::move(words);
  }
  return model;
}

// Gives a short row blanks where it has no word in a column. Unchanged if that is not clear.
Words under_columns(const Words& words, const Words& model) {
  Words placed(model.size());
  std::size_t column = 0;
  for (const Word& word : words) {
    while (column < model.size() && model[column].end <= word.begin) ++column;
    const bool in_one_column = column < model.size() && model[column].begin < word.end &&
                               (column + 1 == model.size() || word.end <= model[column + 1].begin);
    if (!in_one_column) return words;
    placed[column++] = word;
  }
  return placed;
}

}  // namespace

Rows split_aligned(std::string_view text, const std::string& source) {
  Rows rows(source);
  rows.reserve(text.size());
  const Words model = model_row(text);
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = take_line(text);
    if (trim(line).starts_with('#')) rows.add_comment(trim(line).substr(1));
    if (!is_row(line)) continue;

    Words words = words_of(line);
    if (words.size() > model.size() && !model.empty()) {
      if (Words wide = words_of(line, true);
          wide.size() == model.size() || (wide.size() + 1 == model.size() && wide.size() > 1))
        words = std::move(wide);
    }
    // Above the first full row, a header may lack its first name and a row its orders.
    if (words.size() < model.size() && line.data() < model[0].text.data()) {
      const bool unnamed_first_column = words.size() + 1 == model.size() && is_gap(line[0]);
      if (has_number(words) || unnamed_first_column) words = under_columns(words, model);
    }
    for (const Word& word : words) rows.add_cell(word.text);
    rows.end_row(number);
  }
  return rows;
}

}  // namespace reprove
