#include "reprove/harness/analysis/printed/suspects.hpp"

#include <map>
#include <utility>

#include "reprove/harness/analysis/printed/describing.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/labels.hpp"

namespace reprove::printed {
namespace {

// With more differing orders than these in a column, no cell stands out.
constexpr std::size_t most_explained = 20;

struct Use {
  const Fit* fit;
  const Trial* trial;

  [[nodiscard]] bool differs() const { return trial->outcome == Trial::Outcome::differs; }
  auto operator<=>(const Use&) const = default;
};

struct Repair {
  Suspect suspect;
  std::set<Use> mended;
  int evidence = 0;
};

// The texts that one slip of the hand turns into this one.
Strings slips_of(const std::string& text) {
  Strings slips{text.starts_with('-') ? text.substr(1) : "-" + text, replace_all(text, "+", "-")};
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (!is_digit(text[i])) continue;
    for (char digit = '0'; digit <= '9'; ++digit) {
      slips.push_back(std::string(text).replace(i, 1, 1, digit));
      if (!contains(text, ".")) slips.push_back(std::string(text).insert(i + 1, 1, digit));
    }
    if (i > 0 && is_among(text[i - 1], "eE{")) slips.push_back(std::string(text).insert(i, "-"));
    if (!contains(text, ".")) slips.push_back(std::string(text).erase(i, 1));
    if (const std::size_t next = text.find_first_of("0123456789", i + 1); next <= i + 2) {
      slips.push_back(text);
      std::swap(slips.back()[i], slips.back()[next]);
    }
  }
  return slips;
}

// In the notation of the printed number, and with its digits.
std::string like(const Entry& entry, double value, DecimalMark mark) {
  const Number& number = entry.number;
  if (number.notation == Number::Notation::fixed && std::abs(value) > 9 * entry.unit)
    return with_mark(rounded(value, number.last_place, number.notation), mark);
  const int digits = std::max(number.digits, 2);
  return with_mark(number.notation == Number::Notation::fixed
                       ? to_digits(value, digits)
                       : fmt::format("{:.{}e}", value, digits - 1),
                   mark);
}

class Inquiry {
 public:
  Inquiry(Panel panel, const std::vector<Fit>& fits) : panel_(std::move(panel)), fits_(fits) {}

  /// All the single cells that account for this order.
  std::vector<Repair> repairs_for(const Use& use) {
    const Interpretation& by = use.fit->by;
    const Trial& trial = *use.trial;
    std::vector<Repair> repairs{repair_of_order(use)};
    for (std::size_t place = trial.first; place <= trial.last && !is_fit(by.formula); ++place) {
      const std::size_t row = by.study(trial).rows[place];
      if (!use.fit->takes(trial, row)) continue;
      const double size = std::exp(use.fit->suitable_error(panel_, row, trial).middle());
      const double value = by.base > 0
                               ? std::log(size) / std::log(by.base)
                               : std::copysign(size, panel_.at(row, by.errors).number.value);
      if (auto repair = repair_of(use, row, by.errors, value)) {
        repair->evidence += is_in_line(use) ? 1 : 0;
        repairs.push_back(std::move(*repair));
      }
      const auto grids = by.grid->sense().column;
      if (!grids || !uses_steps(by.formula)) continue;
      if (auto repair = repair_of(use, row, *grids, std::nan(""))) {
        repair->evidence += 2;
        repairs.push_back(std::move(*repair));
      }
    }
    return repairs;
  }

  [[nodiscard]] Repair repair_of_order(const Use& use) const {
    const Discrepancy found = discrepancy_of(panel_, *use.fit, *use.trial);
    const auto fits = [&](const std::string& text) {
      const Entry other = read_entries(text, panel_.mark)[0];
      return other.has_number() && other.range().meets(found.allowed);
    };
    return {{found.order, found.place, like(found.order, found.computed.value(), panel_.mark)},
            {use},
            (std::ranges::any_of(slips_of(found.order.text), fits) ? 1 : 0) +
                (is_in_line(use) ? 0 : 1)};
  }

 private:
  // Whether the printed order is nearer to its neighbour than the recomputed one is.
  [[nodiscard]] bool is_in_line(const Use& use) const {
    const Fit& fit = *use.fit;
    const bool is_first = use.trial == fit.trials.data() || use.trial[-1].study != use.trial->study;
    if (is_first && use.trial == &fit.trials.back()) return false;
    const double usual = panel_.at(use.trial[is_first ? 1 : -1].row, fit.by.orders).number.value;
    return std::abs(panel_.at(use.trial->row, fit.by.orders).number.value - usual) <
           std::abs(fit.by.recomputed(panel_, *use.trial) - usual);
  }

  [[nodiscard]] std::vector<Use> uses_of(std::size_t row, std::size_t column) const {
    std::vector<Use> uses;
    for (const Fit& fit : fits_) {
      const bool is_grid = fit.by.grid->sense().column == column && uses_steps(fit.by.formula);
      for (const Trial& trial : fit.trials) {
        if ((is_grid || fit.by.errors == column) && fit.takes(trial, row))
          uses.push_back({&fit, &trial});
      }
    }
    return uses;
  }

  // Another grid has to make the refinement even, or any number would do.
  [[nodiscard]] bool follows_now(const Use& use, std::size_t row, std::size_t column) const {
    Interpretation by = use.fit->by;
    const std::vector<std::size_t>& rows = by.study(*use.trial).rows;
    if (column != by.errors) {
      by.grid = std::make_shared<const Grid>(panel_, by.grid->sense(), by.grid->studies());
      if (rows.size() < 3) return false;
      const std::size_t middle =
          std::clamp<std::size_t>(std::ranges::find(rows, row) - rows.begin(), 1, rows.size() - 2);
      if (!(by.grid->refinement(rows[middle - 1], rows[middle]) + Interval{-1e-9, 1e-9})
               .meets(by.grid->refinement(rows[middle], rows[middle + 1])))
        return false;
    }
    return by.tried_again(panel_, *use.trial).outcome == Trial::Outcome::follows;
  }

  // A slip of the hand is preferred to the estimate, which may be NaN.
  std::optional<Repair> repair_of(const Use& use, std::size_t row, std::size_t column,
                                  double estimate) {
    Entry& entry = panel_.columns[column].entries[row];
    const Entry printed = entry;
    const std::vector<Use> uses = uses_of(row, column);
    const auto miss = [&](const std::string& text) {
      entry = read_entries(text, panel_.mark)[0];
      const bool fits = entry.has_number() && std::ranges::all_of(uses, [&](const Use& one) {
                          return follows_now(one, row, column);
                        });
      const double value = std::exchange(entry, printed).number.value;
      return fits ? std::abs(value - (std::isfinite(estimate) ? estimate : 0)) : HUGE_VAL;
    };
    Repair repair{{printed, cell_in_words(panel_, use.fit->by, *use.trial, row, column),
                   std::ranges::min(slips_of(printed.text), {}, miss)},
                  {},
                  1};
    if (std::isinf(miss(repair.suspect.would_fit))) {
      repair.suspect.would_fit =
          std::isfinite(estimate) ? like(printed, estimate, panel_.mark) : "";
      repair.evidence = 0;
      if (std::isinf(miss(repair.suspect.would_fit))) return std::nullopt;
    }
    std::ranges::copy_if(uses, std::inserter(repair.mended, repair.mended.end()), &Use::differs);
    return repair;
  }

  Panel panel_;
  const std::vector<Fit>& fits_;
};

// Only those that account for the most orders, none of which has a finding yet.
std::vector<Repair> likeliest(std::vector<Repair> repairs, const std::set<Use>& done) {
  std::erase_if(repairs, [&](const Repair& repair) {
    return std::ranges::any_of(repair.mended, [&](const Use& use) { return done.contains(use); });
  });
  std::ranges::stable_sort(repairs, std::greater(), [](const Repair& repair) {
    return std::pair(repair.mended.size(), repair.evidence);
  });
  const Repair best = repairs.at(0);
  std::erase_if(repairs, [&](const Repair& repair) {
    return repair.mended != best.mended || repair.evidence + 2 <= best.evidence;
  });
  return repairs;
}

}  // namespace

Discrepancy discrepancy_of(const Panel& panel, const Fit& fit, const Trial& trial) {
  return {panel.at(trial.row, fit.by.orders),
          cell_in_words(panel, fit.by, trial, trial.row, fit.by.orders),
          trial.outcome == Trial::Outcome::differs ? std::optional(fit.by.recomputed(panel, trial))
                                                   : std::nullopt,
          trial.allowed};
}

std::vector<Finding> findings_of(const Panel& panel, const std::vector<Fit>& fits) {
  Inquiry inquiry(panel, fits);
  std::vector<Finding> findings;
  std::set<Use> done;
  for (const Fit& fit : fits) {
    const bool is_whole = fit.fails_as_a_whole() || fit.differing > most_explained;
    Finding whole{Finding::Kind::whole_column};
    for (const Trial& trial : fit.trials) {
      const Use use{&fit, &trial};
      if (!use.differs() || done.contains(use)) continue;
      const std::vector<Repair> repairs = is_whole ? std::vector{inquiry.repair_of_order(use)}
                                                   : likeliest(inquiry.repairs_for(use), done);
      Finding& finding = is_whole ? whole : findings.emplace_back();
      for (const Repair& repair : repairs) finding.suspects.push_back(repair.suspect);
      for (const Use& mended : repairs[0].mended) {
        finding.discrepancies.push_back(discrepancy_of(panel, *mended.fit, *mended.trial));
        done.insert(mended);
      }
    }
    if (fit.fits_instead) whole.fits_instead = column_in_words(panel, fit.by, *fit.fits_instead);
    if (!whole.suspects.empty()) findings.push_back(std::move(whole));
  }
  return findings;
}

}  // namespace reprove::printed
