// What holds for a file of any form: it passes against itself, and none of its digits is dropped.
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/property_testing.hpp"
#include "reprove/harness/data/text/words.hpp"
#include "reprove/harness/formats/testing.hpp"

namespace reprove {
namespace {

std::string one_of(const Strings& choices) {
  return choices[any_of(0, static_cast<int>(choices.size()))];
}

/// What stands around the cells. Markup has no digits here: those are no data.
struct Form {
  std::string before_header;
  std::string row_start;
  std::string between;
  std::string row_end;
  std::string after_header;
  std::string end;
  bool has_header = true;
};

const std::vector<Form> forms{
    {"", "", ",", "\n"},
    {"", "", ";", "\r\n"},
    {"", "\"", "\",\"", "\"\n"},
    {"", "", "\t", "\n\n"},
    {"", " ", "   ", "\n"},
    {"", "", " ", "\n", "-------\n"},
    {"", "", ", ", "\n", "", "", false},
    {"", "", "  ", "\n", "", "", false},
    {"# ", "", " ", "\n"},
    {"VARIABLES = ", "", " ", "\n", "ZONE T=\"a\"\n"},
    {"", "| ", " | ", " |\n", "|---|---|\n"},
    {"", "", " | ", "\n", "--+--\n"},
    {"┌──┐\n", "│ ", " │ ", " │\n", "├──┤\n", "└──┘\n"},
    {"\\begin{tabular}{cc}\\toprule\n", "", " & ", " \\\\\n", "\\midrule\n", "\\end{tabular}\n"},
    {"\\begin{longtable}{cc}", "$", "$&$", "$\\\\", "", "\\end{longtable} "},
    {"", "", " & ", " \\\\\n", "\\hline\n"},
    {"<table>\n", "<tr><td>", "</td><td>", "</td></tr>\n", "", "</table>\n"},
    {"[", "[", " ", "]\n", "", "]\n", false},
    {"A =\n\n   1.0e-03 *\n\n", "   ", "   ", "\n", "", "", false},
    {"", "name: ", "\nother: ", "\n"},
    {"&run\n", " x = ", ", ", ",\n", "", "/\n"}};

std::string any_number() {
  const std::string digits =
      fmt::format("{}{}.{:03}", one_of({"", "", "-"}), any_of(1, 100), any_of(0, 1000));
  return digits + one_of({"", "", "", "e-05", "D+02"});
}

std::string any_cell(int style, int row) {
  switch (style) {
    case 0: return std::to_string(8 << row);
    case 1: return fmt::format("case{}", row);
    case 2: return row == 0 ? "-" : any_number();
    case 3: return fmt::format("{}({})", any_number().substr(0, 4), any_of(1, 10));
    case 4: return fmt::format("{0}x{0}", 8 << row);
    default: return any_number();
  }
}

std::string any_text() {
  return one_of({"", "", "", "Errors at t = 0.5\n", "Run 12\n", "drag = 0.31\n",
                 "Table 3, part 2\n", "# made on day 4\n", "\n",
                 "Loop time of 0.5 on 1 procs for 10 steps\n", "7\n", "1.5 2.5 3.5\n",
                 "mean 2.00\n", "Heat results\n", "(s) (m2)\n", "k = 1\n"});
}

std::string any_table() {
  const Form& form = forms[any_of(0, static_cast<int>(forms.size()))];
  std::vector<int> styles(any_of(1, 5), 9);
  for (std::size_t column = 0; column + 1 < styles.size(); ++column) styles[column] = any_of(0, 9);
  const auto line = [&](const auto& cell) {
    Strings cells;
    for (std::size_t column = 0; column < styles.size(); ++column) cells.push_back(cell(column));
    return form.row_start + join(cells, form.between) + form.row_end;
  };
  std::string text = form.before_header;
  if (form.has_header)
    text += line([](std::size_t column) { return fmt::format("L{}", column); }) + form.after_header;
  for (int row = 0, rows = any_of(1, 6); row < rows; ++row) {
    text += line([&](std::size_t column) { return any_cell(styles[column], row); });
    if (any_of(0, 8) == 0) text += any_text();
  }
  return text + form.end;
}

std::string any_file() {
  std::string text = any_text() + any_text() + any_table() + any_text();
  return any_of(0, 4) == 0 ? text + any_table() : text;
}

// Saying what a comma is settles the only question that such a file can raise.
const TableFormat with_points{.decimal = DecimalMark::point};

TEST(WholeFile, PassesAgainstItself) {
  expect_always([] {
    const std::string file = any_file();
    RC_LOG() << file;
    const Comparison result = compare_contents(file, file, {}, with_points);
    RC_LOG() << result.describe();
    RC_ASSERT(result.passed());
  });
}

bool is_noticed(const std::string& file, const std::string& changed) {
  try {
    return !compare_contents(file, changed, {}, with_points).passed();
  } catch (const Error&) {
    return true;
  }
}

TEST(WholeFile, AChangedDigitOutsideCommentsFails) {
  expect_always([] {
    const std::string file = any_file();
    std::vector<std::size_t> digits;
    for (std::size_t i = 0; i < file.size(); ++i) {
      const std::size_t start = file.rfind('\n', i) + 1;
      if (is_digit(file[i]) && !is_comment(file.substr(start, i - start))) digits.push_back(i);
    }
    for (int tries = 0; tries < 6; ++tries) {
      std::string changed = file;
      char& digit = changed[digits[any_of(0, static_cast<int>(digits.size()))]];
      digit = static_cast<char>('0' + (digit - '0' + any_of(1, 10)) % 10);
      RC_LOG() << changed << "\n";
      RC_ASSERT(is_noticed(file, changed));
    }
  });
}

}  // namespace
}  // namespace reprove
