#pragma once

#include <string>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/check/figure.hpp"

namespace reprove::reports {

struct Drawing {
  std::string script;   ///< holds its data, and redraws the image when run
  std::string image;    ///< empty if gnuplot failed
  std::string failure;  ///< why
};

/// Runs gnuplot, without a shell. The name's extension chooses the format: .svg, .png, .pdf or
/// .gif. An earlier drawing with the same script is kept, not drawn again.
Drawing draw(const Plot& plot, const Path& image_name, const Drawing& earlier = {});

/// An animated GIF. Axes without a range get one that holds every frame.
Drawing animate(std::vector<Plot> frames);

/// Throws Error unless draw() knows the extension.
void require_image_name(const Path& image_name);

/// The plot's points, as rows of (series, x, y); a heat map as its matrix.
std::string plot_csv(const Plot& plot);

}  // namespace reprove::reports
