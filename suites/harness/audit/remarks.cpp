#include "reprove/harness/audit/remarks.hpp"

#include <fmt/format.h>
#include <re2/re2.h>

#include <map>

#include "reprove/harness/analysis/printed/grid.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove {
namespace {

using printed::GridSense;
using printed::GridUse;
using printed::Holds;
using printed::Sense;
using Formulas = std::set<std::string>;

std::string count_formula(int offset, int dimensions = 1) {
  return GridSense{.kind = Sense::count, .dimensions = dimensions, .offset = offset}.formula();
}

// For each letter, the senses that formulas such as h = L/(N - 1) give it.
std::map<std::string, Formulas> defined_counts(std::string_view text) {
  static const RE2 definition(
      R"((?:\bh|(?:\\Delta|Δ|∆|\bd)\s*x)\s*:?=\s*(?:\\[dt]?frac\{[^{}]{1,20}\}|[^=/,$.]{1,20}/))"
      R"(\s*(?:[({]\s*([A-Za-z])\s*([-+−])\s*1\s*[)}]|\{?([A-Za-z])\b))");
  std::map<std::string, Formulas> senses;
  re2::StringPiece rest(text.data(), text.size());
  for (std::string letter, sign, bare;
       RE2::FindAndConsume(&rest, definition, &letter, &sign, &bare);)
    senses[label_key(letter + bare)].insert(count_formula(sign.empty() ? 0 : sign == "+" ? 1 : -1));
  return senses;
}

Formulas suggested_by_name(const GridUse& use) {
  if (use.holds == Holds::steps) return {GridSense{.kind = Sense::step}.formula()};
  return use.holds == Holds::points
             ? Formulas{count_formula(-1), count_formula(-1, 2), count_formula(-1, 3),
                        count_formula(0, 2), count_formula(0, 3)}
             : Formulas{};
}

bool share_one(const Formulas& a, const Formulas& b) {
  return std::ranges::any_of(a, [&](const std::string& formula) { return b.contains(formula); });
}

void add_once(Strings& remarks, const std::string& remark) {
  if (std::ranges::count(remarks, remark) == 0) remarks.push_back(remark);
}

}  // namespace

bool speaks_of_orders(std::string_view caption) {
  static const RE2 words(R"((?i)convergence|\beoc|orders? of|\brates?\b)");
  return RE2::PartialMatch({caption.data(), caption.size()}, words);
}

void add_remarks_on_grids(AuditedPaper& paper, std::string_view text) {
  const auto defined = defined_counts(text);
  std::map<std::string, std::pair<const AuditedTable*, const GridUse*>> first_uses;
  std::set<std::string> remarked;
  for (AuditedTable& table : paper.tables) {
    const auto in_caption = defined_counts(table.caption);
    for (const GridUse& use : table.verdict.grids) {
      const std::string key = label_key(use.name);
      const auto& stated = in_caption.contains(key) ? in_caption : defined;
      const Formulas meant = stated.contains(key) ? stated.at(key) : suggested_by_name(use);
      if (!meant.empty() && !share_one(meant, use.formulas)) {
        add_once(
            table.verdict.remarks,
            fmt::format(
                "The orders follow with {}, but not with {}, which {}.", use.formula,
                stated.contains(key) || meant.size() == 1 ? *meant.begin() : count_formula(-1),
                stated.contains(key) ? "the text has" : "the name ‘" + use.name + "’ suggests"));
      }
      const auto [other_table, other] = first_uses.try_emplace(key, &table, &use).first->second;
      if (key.empty() || share_one(other->formulas, use.formulas) ||
          !remarked.insert(key + use.formula).second)
        continue;
      paper.remarks.push_back(fmt::format("‘{}’ needs two readings: {} ({}), and {} ({}).",
                                          use.name, other->formula, other_table->place, use.formula,
                                          table.place));
    }
  }
}

}  // namespace reprove
