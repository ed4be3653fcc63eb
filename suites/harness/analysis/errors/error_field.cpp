#include "reprove/harness/analysis/errors/error_field.hpp"

#include <cmath>
#include <numeric>

#include "reprove/harness/analysis/errors/quadrature.hpp"
#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/base/scanning.hpp"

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

double largest_of(const std::vector<double>& values) {
  double largest = 0;
  for (const double value : values) largest = std::fmax(largest, std::abs(value));
  return largest;
}

class Sampler {
 public:
  Sampler(const PlacedField& placed, const Equation& equation, const formulas::Evaluator& exact,
          std::optional<double> time)
      : placed_(placed), mesh_(*placed.mesh), coordinates_(equation.coordinates), exact_(exact) {
    result_.width = placed.width;
    result_.time = time;
    result_.is_on_cells =
        placed.placement == Placement::averages || placed.placement == Placement::centres;
    result_.layout = placed.remark;
  }

  ErrorField sample() && {
    measure_cells();
    placed_.placement == Placement::nodes ? take_nodes() : take_cells();
    const double volume = std::reduce(result_.weights.begin(), result_.weights.end());
    if (!(volume > 0)) throw Error("its mesh has no volume");
    for (double& weight : result_.weights) weight /= volume;
    result_.exact.resize(result_.values.size());
    for_each_position([&](std::size_t i) {
      Sums values{};
      exact_at(result_.positions[i], values);
      for (std::size_t k = result_.width; k < exact_.size(); ++k) {
        if (values[k + 1] != 0)
          throw Error("the field lacks its component along {}", coordinates_.directions().at(k));
      }
      std::copy_n(&values[1], result_.width, &result_.exact[i * result_.width]);
    });
    if (placed_.placement == Placement::averages) average();
    for (std::size_t i = 0; i < result_.exact.size(); ++i) {
      if (!std::isfinite(result_.exact[i]))
        throw Error("the exact solution is {} at {}", result_.exact[i],
                    result_.place_of(i / result_.width, coordinates_));
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] Point in_coordinates(const Point& point) const {
    Point own{};
    for (std::size_t k = 0; k < 3; ++k) own[k] = placed_.axes[k] ? point[*placed_.axes[k]] : 0;
    return own;
  }

  // A wedge of an axisymmetric solid has the radius in its volume already.
  [[nodiscard]] double density(const Point& position) const {
    if (coordinates_.geometry == Geometry::cartesian || dimension_ > coordinates_.names.size())
      return 1;
    const double r = std::abs(position[radius_]);
    if (coordinates_.geometry == Geometry::cylindrical) return r;
    return r * r * (theta_ ? std::abs(std::sin(position[*theta_])) : 1);
  }

  /// After the first entry. A component that the formula lacks is 0.
  void exact_at(const Point& position, Sums& values) const {
    const std::array inputs{position[0], position[1], position[2], result_.time.value_or(0)};
    exact_(inputs, std::span(values).subspan(1));
  }

  void for_each_position(const std::function<void(std::size_t)>& work) const {
    in_ranges(result_.positions.size(), 256, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) work(i);
    });
  }

  [[nodiscard]] bool is_ghost(std::size_t cell) const {
    return !mesh_.ghost_cells.empty() && mesh_.ghost_cells[cell];
  }

  // Writers list the faces of the boundary as cells too.
  void measure_cells() {
    for (std::size_t cell = 0; cell < mesh_.cell_count(); ++cell) {
      const std::vector<Patch> patches = patches_of(mesh_, cell);
      if (patches.empty() || patches[0].dimension < dimension_ || is_ghost(cell)) continue;
      if (patches[0].dimension > dimension_) cells_.clear();
      dimension_ = patches[0].dimension;
      const Sums sums = rough_integral(patches, [&](const Point& point, Sums& values) {
        const Point at = in_coordinates(point);
        values = {density(at), 1, at[0], at[1], at[2]};
      });
      if (sums[1] > 0)
        cells_.push_back(
            {cell, sums[0], {sums[2] / sums[1], sums[3] / sums[1], sums[4] / sums[1]}});
    }
  }

  void take(std::size_t row, const Point& position, double weight) {
    result_.positions.push_back(position);
    result_.weights.push_back(weight);
    std::copy_n(&placed_.values[row * result_.width], result_.width,
                std::back_inserter(result_.values));
  }

  // The nodes of lower cells have no volume, but must be finite, and count for the maximum.
  void take_nodes() {
    std::vector<double> volumes(mesh_.point_count(), cells_.empty() ? 1 : -1);
    fields::Mesh::Scratch scratch{};
    for (std::size_t i = 0; i < mesh_.cell_count() && !cells_.empty(); ++i) {
      const std::span nodes = mesh_.cell(i, scratch).corners;
      for (const fields::Index node : nodes.size() > 1 && !is_ghost(i) ? nodes : nodes.first(0))
        volumes[node] = 0;
    }
    for (const Measured& cell : cells_) {
      const std::span nodes = mesh_.cell(cell.number, scratch).corners;
      for (const fields::Index node : nodes)
        volumes[node] += cell.volume / static_cast<double>(nodes.size());
    }
    for (std::size_t i = 0; i < volumes.size(); ++i) {
      if (volumes[i] >= 0) take(i, in_coordinates(mesh_.point(i)), volumes[i]);
    }
  }

  void take_cells() {
    for (const Measured& cell : cells_)
      take(cell.number, placed_.centres.empty() ? cell.centroid : placed_.centres[cell.number],
           cell.volume);
  }

  // Each to a ten-thousandth of its own error, so that the quadrature never limits an order.
  void average() {
    const double least = 1e-14 * largest_of(result_.exact);
    const std::size_t width = result_.width;
    const auto weighted = [&](const Point& point, Sums& values) {
      const Point position = in_coordinates(point);
      exact_at(position, values);
      values[0] = density(position);
      for (std::size_t k = 1; k <= exact_.size(); ++k) values[k] *= values[0];
    };
    for_each_position([&](std::size_t i) {
      const auto allowed = [&](const Sums& sums) {
        double error = 0;
        for (std::size_t k = 0; k < width; ++k)
          error += std::abs(sums[k + 1] - sums[0] * result_.values[i * width + k]);
        return 1e-4 * error + least * sums[0];
      };
      const Sums sums = close_integral(patches_of(mesh_, cells_[i].number), weighted, allowed);
      for (std::size_t k = 0; k < width; ++k) result_.exact[i * width + k] = sums[k + 1] / sums[0];
    });
  }

  struct Measured {
    std::size_t number;
    double volume;
    Point centroid;
  };

  const PlacedField& placed_;
  const fields::Mesh& mesh_;
  const Coordinates& coordinates_;
  const formulas::Evaluator& exact_;
  std::size_t radius_ = coordinates_.input("r").value_or(0);
  std::optional<std::size_t> theta_ = coordinates_.input("theta");
  std::size_t dimension_ = 0;
  std::vector<Measured> cells_;
  ErrorField result_;
};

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
        Sampler(placed, equation, exact, time_for(placed.time, time, equation, exact)).sample();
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
