// Integrals over the cells of a mesh. A curved cell counts as the straight one on its corners.
#pragma once

#include <functional>

#include "reprove/harness/data/fields/mesh.hpp"

namespace reprove::equations {

/// The multilinear image of a unit interval, square or cube. Corners may coincide.
struct Patch {
  std::size_t dimension = 0;
  std::array<fields::Point, 8> corners{};  ///< bit k of the index is the side along axis k
  fields::Point up{};  ///< a part of a face counts as negative if it looks the other way
};

/// None for a vertex. Throws Error for a type that is not known.
std::vector<Patch> patches_of(const fields::Mesh& mesh, std::size_t cell);

/// Up to nine values, and a weight before them.
using Sums = std::array<double, 10>;
using Integrand = std::function<void(const fields::Point&, Sums&)>;

/// Exact for a volume and a centroid.
Sums rough_integral(const std::vector<Patch>& patches, const Integrand& integrand);

/// Of the eighth order. It halves the patches, up to a limit, until their errors add up to less
/// than `allowed` gives for the integral so far.
Sums close_integral(const std::vector<Patch>& patches, const Integrand& integrand,
                    const std::function<double(const Sums&)>& allowed);

}  // namespace reprove::equations
