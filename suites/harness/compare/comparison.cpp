#include "reprove/harness/compare/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove {
namespace {

// As TOML and C++ both read it.
std::string in_double_quotes(const std::string& text) {
  return '"' + replace_all(replace_all(text, "\\", "\\\\"), "\"", "\\\"") + '"';
}

}  // namespace

std::string Remedy::describe(Syntax syntax) const {
  constexpr std::array<std::array<std::string_view, 3>, 5> forms{
      {{"", "", ""},
       {"--ignore {}", "ignore = [{}]", ".ignored = {{{}}}"},
       {"--skip {}", "skip = [{}]", ".format = {{.skip = {{{}}}}}"},
       {"name the file as {}", "pick the table, as in {}", "name the file as {}"},
       {"--same-nan", "same_nan = true", ".same_nan = true"}}};
  const bool is_literal = syntax == Syntax::suite && !contains(argument, "'");
  return fmt::format(
      fmt::runtime(forms.at(static_cast<std::size_t>(option)).at(static_cast<std::size_t>(syntax))),
      syntax == Syntax::command ? shell_words({argument})
      : is_literal              ? "'" + argument + "'"
                                : in_double_quotes(argument));
}

std::string Mismatch::describe() const {
  return fmt::format("{} ({}): expected '{}', got '{}': {}", place, row, expected, actual, cause);
}

void ColumnComparison::add(const ColumnComparison& other) {
  compared += other.compared;
  failed += other.failed;
  texts += other.texts;
  not_finite += other.not_finite;
  largest_difference = std::max(largest_difference, other.largest_difference);
  peak = std::max(peak, other.peak);
  relative_l2 = std::max(relative_l2, other.relative_l2);
  if (other.worst && (!worst || other.worst->severity > worst->severity)) worst = other.worst;
}

std::string ColumnComparison::describe(const std::string& unit) const {
  return fmt::format("{}: {} of {} out of tolerance ({}); the largest difference is {:.3g}",
                     one_line(name, 200), failed, counted(compared, unit), tolerance,
                     largest_difference);
}

bool Comparison::has(Finding::Kind kind) const {
  return std::ranges::count(problems, kind, &Finding::kind) +
             std::ranges::count(notes, kind, &Finding::kind) >
         0;
}

std::size_t Comparison::not_finite() const {
  std::size_t count = 0;
  for (const ColumnComparison& column : columns) count += column.not_finite;
  return count;
}

std::string Comparison::remedies(Remedy::Syntax syntax) const {
  constexpr std::size_t most_named = 10;
  Strings named;
  const auto name = [&](const Remedy& remedy) {
    const std::string text = remedy.describe(syntax);
    if (!text.empty() && named.size() < most_named && std::ranges::count(named, text) == 0)
      named.push_back(text);
  };
  for (const Finding& problem : problems) name(problem.remedy);
  for (const Mismatch& mismatch : worst) name(mismatch.remedy);
  if (named.empty()) return "";
  return "To leave that out: " + join(named, syntax == Remedy::Syntax::command ? " " : "; ");
}

std::string Comparison::describe(Remedy::Syntax syntax) const {
  std::string text = fmt::format("{}: {} compared, {} out of tolerance\n",
                                 passed() ? "ok" : "FAILED", counted(compared, unit), failed);
  for (const std::string& error : errors) text += "  could not compare: " + error + "\n";
  for (const Finding& problem : problems) text += "  " + problem.text + "\n";
  for (const ColumnComparison& column : columns) {  // so that no field hides behind a worse one
    if (unit != "cell" && column.failed > 0) text += "  " + column.describe(unit) + "\n";
  }
  for (const Mismatch& mismatch : worst) text += "  " + mismatch.describe() + "\n";
  if (failed > worst.size())
    text += fmt::format("  and {} more, none worse\n", failed - worst.size());
  if (const std::string options = remedies(syntax); !options.empty()) text += options + "\n";
  for (const ColumnComparison& column : columns) {
    if (column.relative_l2)
      text += fmt::format("{}: {:.3g} relative in the L2 norm\n", one_line(column.name),
                          *column.relative_l2);
  }
  for (const std::string& warning : warnings) text += "warning: " + warning + "\n";
  for (const Finding& note : notes) text += "note: " + note.text + "\n";
  return printable(text);
}

Strings texts_of(const std::vector<Finding>& findings) {
  Strings texts;
  for (const Finding& finding : findings) texts.push_back(finding.text);
  return texts;
}

}  // namespace reprove
