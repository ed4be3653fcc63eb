#include "reprove/harness/formats/text/word_table.hpp"

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/data/text/words.hpp"
#include "reprove/harness/formats/text/document.hpp"

namespace reprove {

Table word_table(const Input& input, std::size_t most_rows) {
  TableData table{
      .source = input.source, .columns = word_table_keys, .has_header = true, .is_words = true};
  table.columns.emplace_back("value");
  table.raised.resize(table.columns.size());
  const Input kept = without_skipped_lines(input, table.notes);
  Rows rows(nullptr, table.columns.size());
  bool has_numbers = false;
  std::string_view rest = kept.text->view();
  for (std::size_t number = 1, count = 0; !rest.empty(); ++number) {
    const std::string_view line = trim(take_line(rest));
    if (line.empty() || is_comment(line)) continue;
    const std::string ordinal = std::to_string(++count);
    const std::vector<Word> words =
        words_of(line, input.format.decimal.value_or(DecimalMark::point));
    const char* begin = line.begin();
    for (std::size_t i = 0; i < words.size(); ++i) {
      const Word& word = words[i];
      if (!word.number && i + 1 < words.size()) continue;
      const std::string_view before{begin, word.number ? word.text.begin() : word.text.end()};
      const std::string value = word.number ? replace_all(word.text, ",", ".") : "";
      rows.add(Cells{ordinal, std::to_string(i + 1), trim(before), value}, number);
      has_numbers = has_numbers || word.number;
      begin = word.text.end();
    }
    if (rows.size() > most_rows) {
      throw Error(
          "{} has more than a suite's limit of {} numbers and lines; `reprove compare` takes "
          "larger files",
          input.source, most_rows);
    }
  }
  if (!has_numbers) throw Error("{} has no numbers, so 0 cells", input.source);
  table.end_row = rows.size();
  table.rows = std::make_shared<const Rows>(std::move(rows));
  return Table(std::move(table));
}

}  // namespace reprove
