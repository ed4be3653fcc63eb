#include "reprove/harness/analysis/errors/sampler.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "reprove/harness/analysis/errors/quadrature.hpp"
#include "reprove/harness/base/parallel.hpp"

namespace reprove::equations {
namespace {

using fields::Point;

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

}  // namespace

ErrorField beside_exact(const PlacedField& placed, const Equation& equation,
                        const formulas::Evaluator& exact, std::optional<double> time) {
  return Sampler(placed, equation, exact, time).sample();
}

double largest_of(const std::vector<double>& values) {
  double largest = 0;
  for (const double value : values) largest = std::fmax(largest, std::abs(value));
  return largest;
}

}  // namespace reprove::equations
