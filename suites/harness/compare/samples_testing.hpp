// Seeded files of each kind, and every small change to one. For this project's tests only.
#pragma once

#include <fmt/format.h>

#include <random>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove::samples {

struct Line {
  std::string text;
  bool may_be_lost = false;  ///< it is form, or docs/tables.md lets a file lack it
  bool is_form = false;      ///< its digits mean nothing either
};
using File = std::vector<Line>;

inline std::string text_of(const File& file) {
  std::string text;
  for (const Line& line : file) text += line.text + "\n";
  return text;
}

class Maker {
 public:
  explicit Maker(unsigned seed) : random_(seed) {}

  /// A table, a log, a document or fields, by turns.
  File any(unsigned turn) {
    return turn % 4 == 0 ? table() : turn % 4 == 1 ? log() : turn % 4 == 2 ? document() : fields();
  }

 private:
  int below(int count) { return static_cast<int>(random_() % count); }
  bool sometimes() { return below(3) == 0; }
  std::string one_of(const Strings& all) { return all[below(static_cast<int>(all.size()))]; }

  std::string number() {
    const double value = (sometimes() ? -1 : 1) * (1 + below(8999) / 1000.0);
    return sometimes() ? fmt::format("{:.3e}", value * 1e-4) : fmt::format("{:.3f}", value);
  }

  std::string remark() {
    return one_of({"total force ", "Final error: ", "step size = ", "converged after ", "t = "}) +
           number();
  }

  std::vector<Strings> rows() {
    std::vector<Strings> all{{"N", "error", "mass"}};
    const bool has_words = sometimes();
    if (has_words) all[0].emplace_back("state");
    for (int row = 0, count = 2 + below(3); row < count; ++row) {
      all.push_back({std::to_string(8 << row), number(), number()});
      if (has_words) all.back().push_back(one_of({"ok", "slow"}));
    }
    return all;
  }

  void add_rows(const std::string& gap, bool may_lack_names, File& file) {
    const std::vector<Strings> all = rows();
    file.push_back({join(all[0], gap), may_lack_names});
    for (std::size_t row = 1; row < all.size(); ++row) {
      if (row > 1 && below(6) == 0) file.push_back({"Warning: slow solve, residual " + number()});
      if (below(8) == 0) file.push_back({"# restart at " + number(), true});
      file.push_back({join(all[row], gap)});
    }
    if (all[0].size() == 3 && sometimes())
      file.push_back({join({one_of({"mean", "max", "total"}), number(), number()}, gap)});
  }

  File table() {
    File file;
    if (sometimes()) file.push_back({"# viscosity " + number(), true});
    if (sometimes()) file.push_back({"Results at time " + number(), true});
    add_rows(one_of({",", ";", "\t", "   "}), true, file);
    if (sometimes()) file.push_back({remark()});
    if (sometimes()) file.push_back({"# norm " + number(), true});
    return file;
  }

  File log() {
    File file{{"Solver starts"}, {remark()}};
    for (int block = 0, count = below(4); block < count; ++block) {
      file.push_back({"displacements for time " + number()});
      add_rows("  ", count == 1, file);
      if (sometimes()) file.push_back({remark()});
    }
    file.push_back({"Done, with a residual of " + number()});
    return file;
  }

  File document() {
    const int kind = below(3);
    const auto markup = [](const char* text) { return Line{text, true}; };
    File file{
        {"Some results"}, {"We take a viscosity of " + number() + " throughout."}, markup("")};
    if (kind < 2) file.push_back(markup(kind == 0 ? "\\begin{tabular}{rrrr}" : "<table>"));
    bool is_header = true;
    for (const Strings& row : rows()) {
      file.push_back({kind == 0   ? join(row, " & ") + " \\\\"
                      : kind == 1 ? "<tr><td>" + join(row, "</td><td>") + "</td></tr>"
                                  : "| " + join(row, " | ") + " |",
                      is_header});
      if (std::exchange(is_header, false) && kind == 2)
        file.push_back(markup(row.size() == 3 ? "|---|---|---|" : "|---|---|---|---|"));
    }
    if (kind < 2) file.push_back(markup(kind == 0 ? "\\end{tabular}" : "</table>"));
    file.push_back(markup(""));
    file.push_back({"So the drag is " + number() + " in the end."});
    return file;
  }

  File fields() {
    const int points = 2 + below(3);
    File file{{"# vtk DataFile Version 3.0", true, true},
              {"title", true},
              {"ASCII"},
              {"DATASET POLYDATA", true},
              {fmt::format("POINTS {} double", points)}};
    for (int i = 0; i < points; ++i) file.push_back({join({number(), number(), number()}, " ")});
    file.push_back({fmt::format("POINT_DATA {}", points), true});
    for (const std::string name : {"u", "p"}) {
      file.push_back({"SCALARS " + name + " double"});
      for (int i = 0; i < points; ++i) file.push_back({number()});
    }
    return file;
  }

  std::mt19937 random_;
};

/// Each digit changed; each line lost, repeated, or followed by another; each number lost,
/// repeated or NaN. None of these may pass.
inline Strings changed_copies(const File& file) {
  Strings copies;
  bool is_below_top = false;
  for (std::size_t i = 0; i < file.size(); ++i) {
    const Line& line = file[i];
    const auto with = [&](const std::string& text) {
      File changed = file;
      changed[i].text = text;
      copies.push_back(text_of(changed));
    };
    for (std::size_t at = 0; at < line.text.size() && !line.is_form; ++at) {
      if (!is_digit(line.text[at])) continue;
      std::string text = line.text;
      text[at] = static_cast<char>('0' + (text[at] - '0' + 1 + at % 9) % 10);
      with(text);
      if (line.text[at + 1] != '.' || line.may_be_lost) continue;
      const std::size_t end =
          std::min(line.text.find_first_not_of("0123456789.e-", at), line.text.size());
      const std::string number = line.text.substr(at, end - at);
      for (const std::string& other : {std::string(), std::string("NaN"), number + " " + number})
        with(line.text.substr(0, at) + other + line.text.substr(end));
    }
    is_below_top = is_below_top || !line.may_be_lost;
    if (is_below_top) with(line.text + "\nERROR: solver diverged");
    if (line.may_be_lost) continue;
    with("");
    with(line.text + "\n" + line.text);
    with(line.text + "\nfinal norm 7.5");
  }
  return copies;
}

}  // namespace reprove::samples
