#pragma once

#include "reprove/reports/html/page.hpp"

namespace reprove::reports {

struct PlacedFigure {
  const Figure* figure;
  Path folder;
};

/// Draws every panel on so many threads, or on all cores for 0, and adds its image, data and script
/// to the files. A panel that gnuplot cannot draw only adds a warning. One that the cache holds is
/// not drawn again.
html::Drawings draw_all(const std::vector<PlacedFigure>& figures, int threads, FileBatch& files,
                        Strings& warnings, const std::optional<Path>& cache);

}  // namespace reprove::reports
