#include "reprove/harness/explain/terms/fitting.hpp"

#include <algorithm>
#include <cmath>

namespace reprove::terms {
namespace {

constexpr double first_nudge = 0.02;
constexpr double steadiness = 0.15;  // an error of order 0.2 changes by so much from grid to grid
constexpr int most_steps = 8;

double size_of(const std::vector<Moments>& fields, const std::vector<double>& weights) {
  double size = 0;
  for (std::size_t i = 0; i < fields.size(); ++i)
    size = std::hypot(size, weights[i] * fields[i].size());
  return size;
}

std::vector<Moments> moments_of(const std::vector<Limit>& limits) {
  std::vector<Moments> all;
  for (const Limit& limit : limits) all.push_back(limit.moments);
  return all;
}

}  // namespace

Fitter::Fitter(Experiment& experiment)
    : experiment_(experiment), start_(experiment.limits({{}})[0]) {
  const auto is_steady = [](const Limit& one) {
    return one.doubt < steadiness * one.moments.size();
  };
  const double count = std::sqrt(static_cast<double>(std::ranges::count_if(start_, is_steady)));
  for (const Limit& one : start_)
    weights_.push_back(is_steady(one) ? 1 / (count * one.moments.size()) : 0);
}

bool Fitter::is_stuck() const {
  return std::ranges::any_of(weights_, [](double weight) { return weight > 0; });
}

// A mistake on one side of the domain is cured but for the corners, which leave the second order.
bool Fitter::is_cured(const std::vector<Limit>& limits) const {
  for (std::size_t i = 0; i < limits.size(); ++i) {
    const double left = limits[i].moments.size();
    const double claimed = experiment_.fields()[i]->order;
    if (!(left <= 2 * limits[i].doubt ||
          (weights_[i] > 0 && left <= 1e-3 * start_[i].moments.size())) ||
        !(limits[i].order >= std::min(claimed, 2.0) * 0.7))
      return false;
  }
  return !limits.empty() && size_of(moments_of(limits), weights_) <= 0.1;
}

Fitter::Limits Fitter::Search::advance(const Limits& now, const std::vector<double>& weights) {
  Limits moves;
  double along = 0;
  for (std::size_t i = 0; i < now.size(); ++i) {
    moves.push_back(now[i].plus(-1, last[i]));
    along += weights[i] * weights[i] * now[i].dot(moves[i]);
  }
  const double moved = size_of(moves, weights);
  const double times = moved > 0 ? -along / (moved * moved) : 0;
  Limits expected;
  for (std::size_t i = 0; i < now.size(); ++i) expected.push_back(now[i].plus(times, moves[i]));
  const double step = times * (fit->given - last_given);
  last_given = fit->given;
  last = now;
  fit->given += step;
  return expected;
}

Fitter::Search Fitter::search_for(Fit& fit) const { return {&fit, 1, moments_of(start_)}; }

// One step on the second finest grid, whose response to a change stands for that of the limit.
void Fitter::screen(std::vector<Search>& searches, double most_misfit, std::size_t most) {
  std::vector<Change> changes;
  for (const Search& search : searches) changes.push_back(search.fit->change());
  changes.emplace_back();
  const auto seen = experiment_.observe(changes, experiment_.grids() - 2);
  for (std::size_t i = 0; i < searches.size(); ++i) {
    Fit& fit = *searches[i].fit;
    Limits response;
    Limits now;
    for (std::size_t k = 0; k < seen[i].size(); ++k) {
      response.push_back(seen[i][k].moments.plus(-1, seen.back()[k].moments));
      now.push_back(start_[k].moments.plus(1, response[k]));
    }
    if (fit.response == 0) fit.response = size_of(response, weights_);
    fit.is_idle = !now.empty() && fit.response < 1e-7;
    fit.misfit =
        now.empty() || fit.is_idle ? 1 : size_of(searches[i].advance(now, weights_), weights_);
  }
  std::erase_if(searches, [&](const Search& one) { return !(one.fit->misfit < most_misfit); });
  std::ranges::stable_sort(searches, {}, [](const Search& one) { return one.fit->misfit; });
  if (searches.size() > most)
    searches.erase(searches.begin() + static_cast<std::ptrdiff_t>(most), searches.end());
}

// On all the grids, where each field counts as far as its limit is sure.
void Fitter::settle(std::vector<Search> searches) {
  for (int step = 0; step < most_steps && !searches.empty(); ++step) {
    std::vector<Change> changes;
    for (const Search& search : searches) changes.push_back(search.fit->change());
    const auto found = experiment_.limits(changes);
    std::vector<Search> unsettled;
    for (std::size_t i = 0; i < searches.size(); ++i) {
      Fit& fit = *searches[i].fit;
      fit.cures = is_cured(found[i]);
      if (found[i].empty()) continue;
      const Limits now = moments_of(found[i]);
      std::vector<double> sureness;
      for (const Limit& limit : found[i]) sureness.push_back(limit.doubt > 0 ? 1 / limit.doubt : 0);
      fit.misfit = size_of(now, weights_);
      const double left = size_of(now, sureness);
      const double expected = size_of(searches[i].advance(now, sureness), sureness);
      if (step + 1 < most_steps && expected < 0.9 * left && fit.misfit > 1e-9) {
        unsettled.push_back(std::move(searches[i]));
      } else {
        fit.given = searches[i].last_given;
      }
    }
    searches = std::move(unsettled);
  }
}

std::vector<Fit> Fitter::fit(const std::vector<equations::Suspect>& suspects) {
  std::vector<Fit> fits;
  for (const equations::Suspect& suspect : suspects) fits.push_back({&suspect, 1 + first_nudge});
  std::vector<Search> searches;
  for (Fit& one : fits) searches.push_back(search_for(one));
  screen(searches, 0.7, 20);
  screen(searches, 0.35, 10);  // the response of a nonlinear equation bends
  for (Search& search : searches) search = search_for(*search.fit);
  settle(std::move(searches));
  return fits;
}

std::vector<Fit> Fitter::by_clock(const std::vector<Fit>& fits,
                                  const std::array<double, 3>& clock) {
  if (fits.empty()) return fits;
  std::vector<Change> changes;
  for (const Fit& fit : fits) changes.push_back(fit.change());
  changes.emplace_back();
  for (Change& change : changes) change.clock = clock;
  const auto found = experiment_.limits(changes);
  const double uncured = size_of(moments_of(found.back()), weights_);
  std::vector<Fit> kept;
  for (std::size_t i = 0; i < fits.size(); ++i) {
    double doubt = 0;
    for (std::size_t k = 0; k < found[i].size(); ++k)
      doubt = std::hypot(doubt, weights_[k] * found[i][k].doubt);
    if (!found[i].empty() &&
        size_of(moments_of(found[i]), weights_) < std::clamp(doubt, 0.02 * uncured, 0.1 * uncured))
      kept.push_back(fits[i]);
  }
  return kept;
}

// A steady solution has no error in time, but it cannot test dt(u) or the initial data. A slower
// one would not do, since a power of t looks the same at any pace.
std::vector<Fit> Fitter::at_other_paces(const std::vector<Fit>& fits, double start, double end) {
  if (std::vector<Fit> steady = by_clock(fits, {end, 0, 0}); !steady.empty()) return steady;
  const auto bent = [&](double rate, double bend) {  // start + rate s + c s^2, in s = t - start
    const double c = bend / (end - start);
    return std::array{start - rate * start + c * start * start, rate - 2 * c * start, c};
  };
  return by_clock(by_clock(fits, bent(0, 0.5)), bent(1.5, -1));
}

}  // namespace reprove::terms
