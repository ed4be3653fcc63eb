#pragma once

#include <optional>
#include <string>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/check/results/figure.hpp"
#include "reprove/harness/run/cache.hpp"

namespace reprove::reports {

struct Drawing {
  std::string script;   ///< holds its data, and redraws the image when run
  std::string image;    ///< empty if gnuplot failed
  std::string failure;  ///< why
};

/// Images that were drawn before, by their script and gnuplot's version.
class DrawnImages {
 public:
  DrawnImages() = default;  ///< keeps none
  explicit DrawnImages(const Path& cache_folder);

  /// Runs gnuplot only for a script that is new. A cache that cannot be written is no error.
  [[nodiscard]] std::string find_or_draw(const std::string& script, const Path& image_name) const;

 private:
  std::optional<Cache> cache_;
  std::string gnuplot_version_;
};

/// Runs gnuplot, without a shell. The name's extension chooses the format: .svg, .png, .pdf or
/// .gif.
Drawing draw(const Plot& plot, const Path& image_name, const DrawnImages& drawn = {});

/// An animated GIF. Axes without a range get one that holds every frame.
Drawing animate(std::vector<Plot> frames);

/// Throws Error unless draw() knows the extension.
void require_image_name(const Path& image_name);

/// The plot's points, as rows of (series, x, y); a heat map as its matrix.
std::string plot_csv(const Plot& plot);

}  // namespace reprove::reports
