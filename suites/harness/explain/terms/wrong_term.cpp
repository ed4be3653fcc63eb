#include "reprove/harness/explain/terms/wrong_term.hpp"

#include <cmath>

#include "reprove/harness/analysis/equations/choosing.hpp"
#include "reprove/harness/explain/terms/fitting.hpp"
#include "reprove/harness/explain/terms/missing_data.hpp"
#include "reprove/harness/explain/terms/whereabouts.hpp"

namespace reprove::terms {
namespace {

using equations::Section, equations::Suspect, equations::time_input;

/// With two digits of its distance from 1.
std::string factor_text(double factor) {
  const double distance = std::max(std::abs(factor - 1), 1e-9);
  const int decimals = std::max(3, 1 + static_cast<int>(std::lround(-std::log10(distance))));
  return fmt::format("{:.{}f}", std::abs(factor) < 5e-4 ? 0 : factor, decimals);
}

std::string claim_of(const Fit& fit) {
  return fmt::format("{} were multiplied by {}", fit.suspect->subject, factor_text(fit.factor()));
}

bool agree(double a, double b) { return std::abs(a - b) <= 0.05 * std::abs(a - 1); }

bool is_live_source(const Fit& fit) {
  return !fit.is_idle && fit.suspect->definition->section == Section::operators;
}

/// Whether two cures speak of one mistake, as a coefficient and its term do.
bool are_alike(const Fit& a, const Fit& b) {
  if (a.suspect->definition == b.suspect->definition && a.suspect->term == b.suspect->term)
    return true;
  if (b.suspect->data() == nullptr) return false;
  return b.suspect->definition->section == Section::operators ? agree(a.given, b.given)
                                                              : agree(a.factor(), b.factor());
}

class Inquiry {
 public:
  /// The first field is one that misses its order.
  Inquiry(std::vector<const OrderAim*> fields, double observed, Runner& runner,
          Runner::Deadline deadline)
      : aim_(*fields[0]),
        equation_(*aim_.probes.back()->equation),
        observed_(observed),
        experiment_(std::move(fields), runner, deadline),
        finest_(experiment_.errors(0, experiment_.grids() - 1)),
        peak_(peak_of(finest_)) {}

  Diagnosis conclude() {
    if (const std::string fixed = unrefined(); !fixed.empty())
      return {.reason = fmt::format("the output has no more points along {} on the finer grid, so "
                                    "the scheme's error in space cannot be told from a wrong term",
                                    fixed),
              .next_step =
                  "explain a table that refines the whole mesh. To study the time step "
                  "alone, subtract that error with 'minus'"};
    Fitter fitter(experiment_);
    is_stuck_ = fitter.is_stuck();
    if (!is_stuck_) return without_limit();
    if (aim_.probes.back()->exact->reads(time_input) && !experiment_.depends_on_time())
      return located(
          "an error in time cannot be told from a wrong term, unless 'exact' names the equation's "
          "solution");
    const std::vector<Suspect> suspects = suspects_in(equation_, experiment_.sides());
    const std::vector<Fit> fits = fitter.fit(suspects);
    std::vector<Fit> cures = best_cures(fits);
    if (cures.empty()) return without_cure(fits);
    if (experiment_.depends_on_time())
      cures =
          fitter.at_other_paces(cures, equation_.range(time_input).first, finest_.time.value_or(1));
    if (cures.empty()) return located("no term still fits if the solution changes its pace");
    return verdict_on(cures);
  }

 private:
  [[nodiscard]] Diagnosis verdict_on(const std::vector<Fit>& cures) const {
    Strings others;
    for (const Fit& other : cures) {
      const bool is_part =
          other.suspect->term == cures[0].suspect->term && agree(other.factor(), cures[0].factor());
      if (!is_part && std::ranges::count(others, claim_of(other)) == 0 && others.size() < 3)
        others.push_back(claim_of(other));
    }
    const std::string alternatives = join(others, ", or as if ");
    if (std::ranges::all_of(cures, std::bind_front(are_alike, cures[0])))
      return named(cures[0], others.empty() ? "" : ", or equally as if " + alternatives);
    return {.reason = fmt::format("several terms fit the error alike. It is as if {}, or as if {}",
                                  claim_of(cures[0]), alternatives),
            .next_step = "refine further, or choose a solution that tells them apart, such as " +
                         solution_line(with_suggested_solution(equation_))};
  }

  /// A coordinate along which the grid stays as it is; empty if there is none.
  [[nodiscard]] std::string unrefined() const {
    const ErrorField coarser = experiment_.errors(0, experiment_.grids() - 2);
    const formulas::Evaluator& exact = *aim_.probes.back()->exact;
    for (std::size_t k = 0; k < equation_.coordinates.names.size(); ++k) {
      if (exact.reads(k) && finest_.levels(k).size() <= coarser.levels(k).size())
        return equation_.coordinates.names[k];
    }
    return "";
  }

  static std::vector<Fit> best_cures(std::vector<Fit> fits) {
    std::erase_if(fits, [](const Fit& fit) { return !fit.cures; });
    if (fits.empty()) return fits;
    const double least = std::ranges::min(fits, {}, &Fit::misfit).misfit;
    std::erase_if(fits, [&](const Fit& fit) { return fit.misfit > 4 * least + 1e-8; });
    return fits;
  }

  Diagnosis without_cure(const std::vector<Fit>& fits) {
    const auto [missing, unused] = missing_data(fits, experiment_);
    if (!missing.empty()) {
      std::string others;
      for (const Suspect& other : std::span(missing).subspan(1))
        others += ", and " + other.subject + " too";
      return named({missing.data(), HUGE_VAL}, others);
    }
    return located(fmt::format(
        "{}{}",
        std::ranges::any_of(fits, is_live_source) ? "no single term fits the error"
                                                  : "no term can be tried",
        unused.empty() ? "" : "; the output does not depend on " + join(unused, " or ")));
  }

  static Diagnosis named(const Fit& fit, const std::string& more) {
    return {.kind = Diagnosis::Kind::term,
            .reason = "the solver acts as if " + claim_of(fit) + more,
            .next_step = "mend that in the solver or its deck, or else in the equation",
            .term = fit.suspect->term,
            .factor = fit.factor(),
            .where = fit.suspect->subject};
  }

  Diagnosis without_limit() {
    const std::string order =
        fmt::format("order {:.2f}, where {} is claimed", observed_, aim_.order);
    if (observed_ > aim_.order)
      return {
          .reason = fmt::format("the error falls with {}, and no term is at fault. Some schemes "
                                "are more accurate at their nodes, or on an even grid",
                                order),
          .next_step = "refine further, or claim that order"};
    if (finest_.norm(equations::Norm::l1) < finest_.round_off)
      return {.reason = "the error is down to the round-off of the output",
              .next_step = "write more digits, or take coarser grids"};
    return located(
        fmt::format("the error has {}. It does not settle as the grid is refined, so no term can "
                    "be fitted to it",
                    order));
  }

  Diagnosis located(const std::string& finding) {
    if (experiment_.depends_on_time() && finest_.time && observed_ < aim_.order - 0.3) {
      const auto steady = experiment_.limits({{.clock = {*finest_.time, 0, 0}}})[0];
      if (!steady.empty() && steady[0].order > aim_.order - 0.3)
        return {
            .reason = finding + ". It lies in time, since a steady solution does have the order",
            .next_step =
                "look at the time stepping, at the times for which data are taken, "
                "and at whether the step shrinks with the mesh",
            .where = "time"};
    }
    return {.reason = fmt::format("{}. It lies {}, and is largest at {}", finding,
                                  peak_.is_at_boundary ? "at a boundary" : "in the interior",
                                  finest_.place_of(peak_.position, equation_.coordinates)),
            .next_step = peak_.is_at_boundary
                             ? "look at the boundary conditions there, and at the report's figure"
                         : is_stuck_
                             ? "look for a term that the equation lacks, for a wrong function, or "
                               "for two mistakes"
                             : "refine further, and look at the scheme and its solver's tolerance",
            .where = peak_.is_at_boundary ? "boundary" : "interior"};
  }

  const OrderAim& aim_;
  const equations::Equation& equation_;
  double observed_;
  Experiment experiment_;
  ErrorField finest_;
  Peak peak_;
  bool is_stuck_ = false;
};

/// The aim, and one for each other field that its runs give.
std::vector<const OrderAim*> fields_beside(const OrderAim& aim, const Suite& suite) {
  const auto runs_of = [](const OrderAim& one) {
    Strings keys;
    for (const auto& probe : one.probes) keys.push_back(probe->size.jobs[0].key());
    return keys;
  };
  std::vector<const OrderAim*> all{&aim};
  std::set<std::string> seen{aim.probes[0]->field};
  for (const Claim& claim : suite.claims) {
    if (claim.aim && runs_of(*claim.aim) == runs_of(aim) &&
        seen.insert(claim.aim->probes[0]->field).second)
      all.push_back(claim.aim.get());
  }
  return all;
}

}  // namespace

std::optional<Diagnosis> find_wrong_term(const Suite& suite, const SuiteResult& result,
                                         Runner& runner, double budget) {
  const auto deadline = std::chrono::steady_clock::now() +
                        std::chrono::duration_cast<std::chrono::steady_clock::duration>(
                            std::chrono::duration<double>(budget));
  std::optional<std::size_t> worst;
  const auto shortfall = [&](std::size_t i) {
    return suite.claims[i].aim->order - result.claims[i].measures.at(0).value;
  };
  for (std::size_t i = 0; i < result.claims.size(); ++i) {
    if (suite.claims[i].aim && result.claims[i].paper == ClaimVerdict::refuted &&
        (!worst || shortfall(i) > shortfall(*worst)))
      worst = i;
  }
  if (!worst) return std::nullopt;
  try {
    return Inquiry(fields_beside(*suite.claims[*worst].aim, suite),
                   result.claims[*worst].measures[0].value, runner, deadline)
        .conclude();
  } catch (const OutOfTime&) {
    return Diagnosis{.reason = fmt::format("{} s were not enough to try the terms", budget),
                     .next_step = "give explain a higher --budget, or take coarser grids"};
  } catch (const Error& error) {
    return Diagnosis{.reason = fmt::format("its terms cannot be tried: {}", error.what()),
                     .next_step = "mend that"};
  }
}

}  // namespace reprove::terms
