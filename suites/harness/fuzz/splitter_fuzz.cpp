// Every splitter, through the comparison of any file with itself and with one digit changed.
#include <cstdint>
#include <tuple>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/compare/compare.hpp"
#include "reprove/harness/data/settle.hpp"
#include "reprove/harness/fuzz/require.hpp"

using namespace reprove;

namespace {

void read_every_table(const NamedFile& file) {
  const Document document = file.document();
  std::ignore = list_tables(document);
  for (const FoundTable& found : document.tables()) {
    if (!found.layout.fault.empty()) continue;
    const Table table = settled(Table(found.layout.table), {});
    require(table.row_count() > 0, "a table has a row");
    std::ignore = compare(table, table, {.tolerances = {{.printed = true}}});
  }
}

// Comments, dates, colours and the arguments of markup hold digits that are no data. And a double
// does not tell 1e-999 from 2e-999 or the twentieth digit, 0e1 is 0e2, and 0/1 is 0/2.
bool may_hide_a_digit(std::string_view text) {
  std::size_t digits_in_word = 0;
  for (const char c : text) {
    digits_in_word = is_blank(c) ? 0 : digits_in_word + (is_digit(c) ? 1 : 0);
    if (digits_in_word > 4 || (digits_in_word > 0 && is_among(c, "eEdDqQ^*/(x\xc2\xc3\xe2")))
      return true;
  }
  return text.find_first_of("#%:\x1b\\<^*/") != npos;
}

void change_a_digit(const std::string& bytes, const Comparison& with_itself) {
  std::string text = bytes;
  const std::size_t at = text.find_first_of("0123456789", text.size() * (text.size() % 7) / 7);
  if (!with_itself.passed() || at == npos || may_hide_a_digit(text)) return;
  text[at] = text[at] == '1' ? '2' : '1';
  require(!compare(DataFile(bytes, "f"), DataFile(text, "f")).passed(), "a changed digit fails");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string bytes(reinterpret_cast<const char*>(data), size);
  if (contains(bytes, "%PDF-")) return -1;  // that is another program's to read
  try {
    const NamedFile file(bytes, "f", {});
    read_every_table(file);
    const Comparison with_itself = compare(DataFile(bytes, "f"), DataFile(bytes, "f"));
    for (const Mismatch& mismatch : with_itself.worst)
      require(contains(mismatch.cause, "finite"),
              "a file differs from itself only where a number failed");
    change_a_digit(bytes, with_itself);
  } catch (const Error&) {
    return 0;  // a refusal is no fault
  }
  return 0;
}
