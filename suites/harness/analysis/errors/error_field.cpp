#include "reprove/harness/analysis/errors/error_field.hpp"

#include <algorithm>
#include <cmath>

#include "reprove/harness/analysis/errors/sampler.hpp"

namespace reprove::equations {
namespace {

using fields::Point;

/// The most significant digits among some of the values. Very few are taken for chance.
int digits_in(const std::vector<double>& values) {
  int most = 0;
  bool are_floats = true;
  for (std::size_t i = 0; i < values.size(); i += values.size() / 997 + 1) {
    if (!(std::abs(values[i]) < 1e38)) continue;
    while (most < 17 && parse_number(to_digits(values[i], std::max(most, 1)))->value != values[i])
      ++most;
    are_floats = are_floats && static_cast<float>(values[i]) == values[i];
  }
  return most < (values.size() > 30 ? 3 : 5) ? 17 : are_floats && most > 12 ? 7 : most;
}

// The output may have rounded its own to six digits.
std::optional<double> time_for(std::optional<double> own, std::optional<double> wanted,
                               const Equation& equation, const formulas::Evaluator& exact) {
  if (own && wanted && !(std::abs(*own - *wanted) <= 1e-5 * std::abs(*wanted)))
    throw Error("it has nothing at t = {}; its nearest time is {}", *wanted, *own);
  if (exact.reads(time_input) && !wanted) {
    const auto [start, end] = equation.range(time_input);
    if (!own) throw Error("it does not say what its time is, as a column t would; give 'time'");
    if (*own == start)
      throw Error("its last time is the start, t = {}; give 'time' if that is meant", *own);
    if (equation.domain.contains(time_input) && *own < std::lerp(start, end, 0.8))
      throw Error("it ends at t = {}, and the domain at {}; give 'time' if that is meant", *own,
                  end);
  }
  const bool is_rounded =
      !own || static_cast<float>(*own) == *own || parse_number(to_digits(*own, 12))->value == *own;
  return wanted && is_rounded ? wanted : own;
}

// It may be what one rank wrote. The outermost values may lie a cell or so within the domain.
void require_whole(const ErrorField& field, const Equation& equation) {
  double dimensions = 0;
  for (std::size_t k = 0; k < 3 && !equation.domain.empty(); ++k)
    dimensions += field.levels(k).size() > 1 ? 1 : 0;
  for (const auto& [k, ends] : equation.domain) {
    const std::vector<double> levels = k == time_input ? std::vector<double>{} : field.levels(k);
    if (levels.size() < 2) continue;
    const double cell =
        std::max({levels[1] - levels[0], levels.back() - levels.end()[-2],
                  (levels.back() - levels[0]) / std::pow(field.positions.size(), 1 / dimensions)});
    if (std::max(levels[0] - ends.first, ends.second - levels.back()) >
        1.5 * cell + 0.02 * (ends.second - ends.first))
      throw Error("it covers only {} from {:g} to {:g}, and the domain goes from {:g} to {:g}",
                  equation.coordinates.name_of(k), levels[0], levels.back(), ends.first,
                  ends.second);
  }
}

void require_fit(const PlacedField& placed, const Coordinates& coordinates,
                 const formulas::Evaluator& exact) {
  for (std::size_t k = 0; k < coordinates.names.size(); ++k) {
    if (exact.reads(k) && !placed.axes.at(k))
      throw Error("it has no {}; name its columns or arrays in 'coordinates'",
                  coordinates.names[k]);
  }
  const bool is_vector = exact.size() > 1 && exact.size() <= 3;
  if (placed.width != exact.size() &&
      !(is_vector && placed.width <= 3 &&
        placed.width >= std::min<std::size_t>(coordinates.names.size(), exact.size())))
    throw Error("the field has {}, and the exact solution {}; name one as in U_x",
                counted(placed.width, "component"), exact.size());
}

}  // namespace

double ErrorField::size_at(std::size_t position) const {
  double size = 0;
  for (std::size_t k = 0; k < width; ++k) size = std::hypot(size, error(position * width + k));
  return size;
}

bool ErrorField::is_finite() const {
  return std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
}

double ErrorField::norm(Norm kind) const {
  double sum = 0;
  for (std::size_t i = 0; i < positions.size(); ++i) {
    const double size = size_at(i);
    if (!std::isfinite(size))
      throw Error("the solution is not finite at {}", fields::describe(positions[i]));
    sum = kind == Norm::max  ? std::max(sum, size)
          : kind == Norm::l1 ? sum + weights[i] * size
                             : std::hypot(sum, std::sqrt(weights[i]) * size);
  }
  return sum;
}

void ErrorField::remove_mean() {
  std::vector<double> mean(width);
  for (std::size_t i = 0; i < values.size(); ++i) mean[i % width] += weights[i / width] * error(i);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] -= mean[i % width];
}

void ErrorField::subtract(const ErrorField& other) {
  if (other.positions != positions || other.width != width)
    throw Error("the run that 'minus' subtracts has another mesh");
  for (std::size_t i = 0; i < values.size(); ++i) values[i] -= other.error(i);
}

std::vector<double> ErrorField::levels(std::size_t coordinate) const {
  std::vector<double> all;
  double reach = 0;
  for (const Point& position : positions) {
    all.push_back(position.at(coordinate));
    reach = std::max({reach, std::abs(position[0]), std::abs(position[1]), std::abs(position[2])});
  }
  all = distinct_values(std::move(all), 1e-6);
  if (all.back() - all.front() <= 1e-12 * reach) all.resize(1);  // the round-off of centroids
  return all;
}

std::string ErrorField::place_of(std::size_t position, const Coordinates& coordinates) const {
  Strings parts;
  for (std::size_t k = 0; k < coordinates.names.size(); ++k) {
    if (levels(k).size() > 1)
      parts.push_back(fmt::format("{} = {:.4g}", coordinates.names[k], positions[position][k]));
  }
  return parts.empty() ? "its one point" : join(parts);
}

ErrorField error_field(const Instant& instant, std::optional<double> time, const Equation& equation,
                       const formulas::Evaluator& exact) {
  std::optional<ErrorField> closest;
  for (const PlacedField& placed : instant.place()) {
    require_fit(placed, equation.coordinates, exact);
    ErrorField field =
        beside_exact(placed, equation, exact, time_for(placed.time, time, equation, exact));
    field.round_off = largest_of(field.values) *
                      std::max(share_of_round_off, std::pow(10, 1 - digits_in(field.values)) / 2);
    constexpr std::array nouns{"point", "cell average", "cell centre", "point"};
    field.description =
        counted(field.positions.size(), nouns.at(static_cast<std::size_t>(placed.placement)));
    if (exact.reads(time_input)) field.description += fmt::format(" at t = {:.9g}", *field.time);
    if (!placed.remark.empty()) field.description += ", " + placed.remark;
    if (!closest || (field.is_finite() && field.norm(Norm::l2) < closest->norm(Norm::l2) / 2))
      closest = std::move(field);
  }
  require_whole(closest.value(), equation);
  return std::move(*closest);
}

ErrorField error_field(const Dataset& output, const Sampling& sampling, const Equation& equation,
                       const formulas::Evaluator& exact) {
  return naming(output, [&] {
    return error_field(nearest_instant(instants_in(output, sampling, equation), sampling.time),
                       sampling.time, equation, exact);
  });
}

}  // namespace reprove::equations
