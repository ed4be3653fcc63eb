#include "reprove/reports/figure_files.hpp"

#include <fmt/format.h>

#include "reprove/harness/base/parallel.hpp"

namespace reprove::reports {

html::Drawings draw_all(const std::vector<PlacedFigure>& figures, int threads, FileBatch& files,
                        Strings& warnings, const std::optional<Path>& cache) {
  struct Panel {
    const Plot* plot;
    std::string stem;
    Drawing drawing;
    std::string points;
  };
  std::vector<Panel> panels;
  for (const auto& [figure, folder] : figures) {
    for (std::size_t i = 0; i < figure->panels.size(); ++i) {
      if (figure->panels[i].series.empty() && !figure->panels[i].heat_map) continue;
      const std::string name =
          figure->panels.size() == 1 ? figure->id : fmt::format("{}-{}", figure->id, i + 1);
      panels.push_back({&figure->panels[i], (folder / slug(name)).string()});
    }
  }
  const DrawnImages drawn = cache && !panels.empty() ? DrawnImages(*cache) : DrawnImages();
  in_parallel(panels.size(), threads > 0 ? threads : core_count(), [&](std::size_t i) {
    Panel& panel = panels[i];
    panel.drawing = draw(*panel.plot, panel.stem + ".svg", drawn);
    panel.points = plot_csv(*panel.plot);
  });

  html::Drawings drawings;
  Strings failures;
  for (Panel& panel : panels) {
    files.remove(panel.stem + ".svg");  // first, so that no image outlives its script
    files.add(panel.stem + ".csv", panel.points);
    files.add(panel.stem + ".gp", panel.drawing.script);
    if (panel.drawing.failure.empty()) {
      files.add(panel.stem + ".svg", panel.drawing.image);
    } else {
      failures.push_back(panel.drawing.failure);
    }
    drawings[panel.plot] = std::move(panel.drawing);
  }
  if (!failures.empty()) {
    warnings.push_back(
        fmt::format("{} of {} could not be drawn, because {}. The verdicts are unaffected; figures "
                    "need gnuplot (Debian: gnuplot-nox).",
                    failures.size(), counted(panels.size(), "plot"), failures[0]));
  }
  return drawings;
}

}  // namespace reprove::reports
