#include "reprove/harness/explain/terms/as_solved.hpp"

#include <Eigen/Cholesky>

#include "reprove/harness/analysis/equations/derivation.hpp"
#include "reprove/harness/explain/terms/whereabouts.hpp"

namespace reprove::terms {
namespace {

using equations::Equation, equations::ErrorField, fields::Point;

/// For each component, the formula of a parabola through the errors around this point.
Strings local_fits(const ErrorField& errors, const Point& centre, const Strings& coordinates) {
  const Neighbourhood around(errors, centre);
  Strings names{"1"};
  std::vector<std::vector<std::size_t>> monomials{{}};
  for (std::size_t i = 0; i < monomials.size() && monomials[i].size() < 2; ++i) {
    for (std::size_t k = monomials[i].empty() ? 0 : monomials[i].back(); k < 3; ++k) {
      if (around.scales[k] == 0) continue;
      monomials.push_back(monomials[i]);
      monomials.back().push_back(k);
      names.push_back(fmt::format("{}*({} - {})*{}", names[i], coordinates[k], centre[k],
                                  around.scales[k] / around.radius));
    }
  }
  Eigen::MatrixXd basis = Eigen::MatrixXd::Ones(std::ssize(around.nearest), std::ssize(monomials));
  Eigen::MatrixXd values(basis.rows(), errors.width);
  for (Eigen::Index row = 0; row < basis.rows(); ++row) {
    const std::size_t position = around.nearest[row].second;
    for (Eigen::Index j = 0; j < basis.cols(); ++j) {
      for (const std::size_t k : monomials[j])
        basis(row, j) *= around.offset(position)[k] / around.radius;
    }
    for (Eigen::Index j = 0; j < values.cols(); ++j)
      values(row, j) = errors.error(position * errors.width + j);
  }
  const Eigen::MatrixXd normal = basis.transpose().lazyProduct(basis);
  const Eigen::MatrixXd fitted =
      normal.ldlt().solve(Eigen::MatrixXd(basis.transpose().lazyProduct(values)));
  Strings fits(errors.width, "0");
  for (Eigen::Index k = 0; k < fitted.cols(); ++k) {
    for (Eigen::Index j = 0; j < fitted.rows(); ++j)
      fits[k] += fmt::format(" + {}*{}", fitted(j, k), names[j]);
  }
  return fits;
}

/// The equation with the solver's solution, as it is near this point.
Equation as_solved(Equation equation, const SolutionErrors& errors, const Point& centre) {
  const Strings directions = equation.coordinates.directions();
  const auto fits_of = [&](const std::string& name) {
    return errors.contains(name) ? local_fits(errors.at(name), centre, equation.coordinates.names)
                                 : Strings{};
  };
  for (equations::Definition& unknown : equation.definitions) {
    if (unknown.section != equations::Section::solution) continue;
    const int rank = equations::Derivation(equation).value_of(unknown).rank;
    Strings fits = fits_of(unknown.name);
    fits.resize(rank == 0 ? 1 : directions.size(), "0");
    for (std::size_t k = 0; rank == 1 && k < fits.size(); ++k) {
      if (const Strings own = fits_of(unknown.name + "_" + directions[k]); !own.empty())
        fits[k] = own[0];
    }
    if (rank < 2)
      unknown = {
          unknown.section, unknown.name,
          fmt::format("({}) + {}", unknown.text, rank == 0 ? fits[0] : "[" + join(fits) + "]"),
          unknown.place};
  }
  return equation;
}

/// A few, away from the corners.
std::vector<Point> points_to_ask(const ErrorField& errors,
                                 const std::optional<equations::Side>& side) {
  std::vector<Point> all = errors.positions;
  Point shift{};
  for (std::size_t k = 0; k < 3; ++k) {
    const std::vector<double> levels = errors.levels(k);
    const double margin = 0.15 * (levels.back() - levels[0]);
    if (levels.size() == 1) continue;
    std::erase_if(all, [&](const Point& point) {
      if (side && side->input == k)
        return side->is_below ? point[k] >= levels[1] - 1e-6 * margin
                              : point[k] <= levels.end()[-2] + 1e-6 * margin;
      return point[k] < levels[0] + margin || point[k] > levels.back() - margin;
    });
    if (side && side->input == k && errors.is_on_cells)
      shift[k] = (side->is_below ? levels[0] - levels[1] : levels.back() - levels.end()[-2]) / 2;
  }
  std::vector<Point> few;
  for (std::size_t i = 0; i < all.size(); i += all.size() / 8 + 1)
    few.push_back({all[i][0] + shift[0], all[i][1] + shift[1], all[i][2] + shift[2]});
  return few;
}

}  // namespace

double share_in_solver(const Equation& equation, const equations::DataChange& data,
                       const SolutionErrors& errors, const std::optional<equations::Side>& side,
                       bool since_start) {
  const ErrorField& any = errors.begin()->second;
  const auto values = [&](const Point& point, double time, const Equation& own) {
    equations::Derivation derivation(own);
    equations::Exprs parts = derivation.value_of(own.definitions[data.definition]).parts;
    if (data.component) parts = {parts[*data.component]};
    std::vector<double> all(parts.size());
    formulas::Evaluator{parts}(std::array{point[0], point[1], point[2], time}, all);
    return all;
  };
  double exact = 0;
  double solved = 0;
  for (const Point& point : points_to_ask(any, side)) {
    const auto right = values(point, any.time.value_or(0), equation);
    const auto found = values(point, any.time.value_or(0), as_solved(equation, errors, point));
    const auto zero = since_start
                          ? values(point, equation.range(equations::time_input).first, equation)
                          : std::vector<double>(right.size());
    for (std::size_t k = 0; k < right.size(); ++k) {
      exact += std::abs(right[k] - zero[k]);
      solved += std::abs(found[k] - zero[k]);
    }
  }
  return solved / exact;
}

}  // namespace reprove::terms
