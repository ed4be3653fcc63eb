// Comma, semicolon and tab separated text, through libcsv.
#include <csv.h>

#include <exception>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/tables/rows.hpp"

namespace reprove {
namespace {

class CsvParser {
 public:
  CsvParser(char delimiter, Rows& rows) : rows_(rows) {
    csv_init(&parser_, CSV_STRICT | CSV_STRICT_FINI);
    csv_set_delim(&parser_, static_cast<unsigned char>(delimiter));
    csv_set_blk_size(&parser_, 65536);  // it grows a long cell's buffer by this much at a time
  }
  CsvParser(const CsvParser&) = delete;
  CsvParser& operator=(const CsvParser&) = delete;
  ~CsvParser() { csv_free(&parser_); }

  // Line by line, so that comments can be left out and errors can name their line.
  void read(std::string_view line, std::size_t number) {
    if (!in_row_) {
      const std::string_view content = trim(line);
      if (content.empty()) return;
      if (content[0] == '#') return rows_.add_comment(content.substr(1));
      row_line_ = number;
      in_row_ = true;
    }
    if (feed(line) && feed("\n")) return;
    if (number > row_line_) throw unclosed_quote();
    throw Error("{}:{}: a stray quote; put the whole cell in quotes and double the quote inside it",
                rows_.source(), number);
  }

  void finish() {
    if (csv_fini(&parser_, on_cell, on_row, this) != 0) throw unclosed_quote();
  }

 private:
  [[nodiscard]] Error unclosed_quote() const {
    return Error("{}:{}: an unclosed quote", rows_.source(), row_line_);
  }

  bool feed(std::string_view text) {
    const std::size_t used = csv_parse(&parser_, text.data(), text.size(), on_cell, on_row, this);
    if (failure_) std::rethrow_exception(failure_);
    return used == text.size();
  }

  // Exceptions must not pass through the C library.
  template <class Action>
  void guarded(Action action) noexcept {
    try {
      if (!failure_) action();
    } catch (...) {
      failure_ = std::current_exception();
    }
  }

  static void on_cell(void* text, std::size_t size, void* context) {
    auto& self = *static_cast<CsvParser*>(context);
    self.guarded([&] { self.rows_.add_cell({static_cast<const char*>(text), size}); });
  }

  static void on_row(int /*terminator*/, void* context) {
    auto& self = *static_cast<CsvParser*>(context);
    self.guarded([&] { self.rows_.end_row(self.row_line_); });
    self.in_row_ = false;
  }

  csv_parser parser_{};
  Rows& rows_;
  std::size_t row_line_ = 0;
  bool in_row_ = false;
  std::exception_ptr failure_;
};

}  // namespace

Rows split_delimited(std::string_view text, char delimiter, const std::string& source) {
  Rows rows(source);
  rows.reserve(text.size());
  CsvParser parser(delimiter, rows);
  for (std::size_t line = 1; !text.empty(); ++line) parser.read(take_line(text), line);
  parser.finish();
  return rows;
}

}  // namespace reprove
