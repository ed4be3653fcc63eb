// gnuplot-iostream writes each script, and gnuplot is run on a file of it. Through a pipe, a
// missing gnuplot would kill us with SIGPIPE and a failing one would go unnoticed.
#include "reprove/reports/gnuplot.hpp"

#include <gnuplot-iostream.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <locale>
#include <memory>
#include <span>
#include <sstream>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/csv.hpp"
#include "reprove/harness/data/text/number.hpp"
#include "reprove/reports/escape.hpp"

namespace reprove::reports {
namespace {

struct ImageFormat {
  std::string_view extension;
  std::string_view terminal;
  std::string_view last_mark;  // only a complete file has it near its end
};

constexpr std::array image_formats{
    ImageFormat{".svg", "svg size 620,480 dynamic font 'sans-serif,14' background 'white'",
                "</svg>"},
    ImageFormat{".png", "pngcairo size 930,660 font 'sans,13'", "IEND"},
    ImageFormat{".pdf", "pdfcairo size 6.2,4.4 font 'sans,12'", "%%EOF"},
    ImageFormat{".gif", "gif animate delay 5 size 800,540 font 'sans,12'", {"\0;", 2}},
};

const ImageFormat& format_of(const Path& image_name) {
  Strings valid;
  for (const ImageFormat& format : image_formats) {
    if (lower_case(image_name.extension().string()) == format.extension) return format;
    valid.emplace_back(format.extension);
  }
  throw Error("{}", unknown_name("image type", image_name.extension().string(), valid));
}

// Okabe and Ito's colours stay apart under colour blindness; shapes and dashes repeat the message.
std::string style_of(const Series& series, std::size_t index) {
  constexpr std::array colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                               "#e69f00", "#56b4e9", "#5d3a9b", "#666666"};
  constexpr std::array shapes{7, 5, 9, 11, 13, 1, 2, 3, 4, 8, 10, 12, 14};
  constexpr std::array dashes{"solid", "(7,3)", "(2,3)", "(10,3,2,3)", "(4,5)"};
  const char* colour = colours.at(index % colours.size());
  switch (series.style) {
    case Series::Style::line:
      return fmt::format("lines lw 1.5 lc rgb '{}' dt {}", colour,
                         dashes.at(index % dashes.size()));
    case Series::Style::thin: return fmt::format("lines lw 0.6 lc rgb '{}'", colour);
    case Series::Style::points:
      return fmt::format("points lc rgb '{}' pt {} ps 0.6", colour,
                         shapes.at(index % shapes.size()));
    case Series::Style::joined_points:
      return fmt::format("linespoints lw 1.3 lc rgb '{}' pt {} ps 0.6", colour,
                         shapes.at(index % shapes.size()));
    case Series::Style::dashed: return "lines lw 1 lc rgb 'black' dt (12,6)";
    case Series::Style::published: break;
  }
  return "points lw 0.7 lc rgb '#444444' pt 6 ps 1.2";
}

// gnuplot would stretch a logarithmic axis to whole powers, and leave much of the plot empty.
void write_axis(std::ostream& out, char name, const Plot& plot) {
  const Axis& axis = name == 'x' ? plot.x : plot.y;
  out << fmt::format("set {}label {} noenhanced offset {}\n", name, gnuplot_string(axis.label),
                     name == 'x' ? "0,0.6" : "0.6,0");
  if (axis.log_base == 0) {
    out << fmt::format("set format {} '%.9g'\n", name);  // the default can give two ticks one label
    if (axis.range)
      out << fmt::format("set {}range [{:e}:{:e}]\n", name, axis.range->first, axis.range->second);
    return;
  }
  double low = HUGE_VAL;
  double high = 0;
  for (const Series& series : plot.series) {
    for (const double value : name == 'x' ? series.x : series.y) {
      low = std::min(low, value);  // NaN, which breaks a line, changes neither
      high = std::max(high, value);
    }
  }
  if (axis.range) std::tie(low, high) = *axis.range;
  const double margin = std::max(1.1, std::pow(high / low, 0.04));
  out << fmt::format("set logscale {0} {1}\nset {0}range [{2:e}:{3:e}]\n", name, axis.log_base,
                     low / margin, high * margin);
  if (high / low > (axis.log_base == 2 ? 3 : 100)) {
    out << fmt::format("set format {} '{}^{{%L}}'\n", name, axis.log_base);
    return;
  }
  Strings ticks;
  const std::vector<int> multiples = high / low > 5
                                         ? std::vector{10, 20, 50}
                                         : std::vector{10, 12, 15, 20, 25, 30, 40, 50, 60, 80};
  for (int power = static_cast<int>(std::floor(std::log10(low))) - 2; std::pow(10.0, power) < high;
       ++power) {
    for (const int multiple : multiples) ticks.push_back(fmt::format("{}e{}", multiple, power));
  }
  out << fmt::format("set {}tics ({})\n", name, join(ticks));
}

std::string rows_of(const HeatMap& map, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < map.values.size(); ++i) {
    text += to_digits(map.values[i], 5);
    text += (i + 1) % map.points.size() == 0 ? "\n" : separator;
  }
  return text;
}

// Returns the plot command's argument.
std::string write_heat_map(std::ostream& out, const HeatMap& map) {
  const std::vector<double>& rows = map.rows.empty() ? map.points : map.rows;
  out << "$map << e\n"
      << rows_of(map, " ") << "e\n"
      << "set palette defined (0 '#440154', 1 '#3b528b', 2 '#21918c', 3 '#5ec962', 4 "
         "'#fde725')\nset cblabel "
      << gnuplot_string(map.quantity) << " noenhanced\n";
  return fmt::format(
      "$map matrix using ({:.12e} + $1 * {:e}):({:.12e} + $2 * {:e}):3 with image notitle",
      map.points[0], map.points.at(1) - map.points[0], rows[0], rows.at(1) - rows[0]);
}

void write_plot(Gnuplot& out, const Plot& plot) {
  Strings curves;
  for (const Series& series : plot.series) {
    if (series.x.empty()) continue;
    out << "$series" << curves.size() << " << e\n";  // send1d ends its data with "e"
    out.send1d(std::make_pair(series.x, series.y));
    curves.push_back(fmt::format("$series{} with {} title {} noenhanced", curves.size(),
                                 style_of(series, curves.size()), gnuplot_string(series.label)));
  }
  if (plot.heat_map) curves.push_back(write_heat_map(out, *plot.heat_map));
  out << "set title " << gnuplot_string(plot.title) << " noenhanced\n";
  if (plot.is_square) out << "set size square\n";
  if (plot.is_square || plot.heat_map) out << "set autoscale yfix\nunset grid\nunset key\n";
  if (plot.x.log_base == 0) out << "set autoscale xfix\n";
  write_axis(out, 'x', plot);
  write_axis(out, 'y', plot);
  out << "plot " << join(curves, ", \\\n     ") << "\n";
}

/// The stream's own conversion goes through printf, which is several times as slow.
class TwelveDigits final : public std::num_put<char> {
  iter_type do_put(iter_type out, std::ios_base& /*stream*/, char /*fill*/,
                   double value) const override {
    return std::ranges::copy(to_digits(value, 12), out).out;
  }
};

std::string script_of(std::span<const Plot> frames, const Path& image_name) {
  std::stringbuf script;  // in place of a file, which the library would flush after each point
  Gnuplot out(">/dev/null");
  static_cast<std::ostream&>(out).rdbuf(&script);
  out.imbue({std::locale::classic(), std::make_unique<TwelveDigits>().release()});
  out << "set encoding utf8\nset terminal " << format_of(image_name).terminal << "\n"
      << "set output " << gnuplot_string(slug(image_name.filename().string())) << "\n"
      << "set border 3 lc rgb '#444444'\nset tics nomirror out\nset grid lt 1 lw 0.5 lc rgb "
         "'#dddddd'\n"
      << "set key below Left reverse samplen 2.5 width 1 height 1 font ',13'\n";
  for (const Plot& plot : frames) write_plot(out, plot);
  return std::move(script).str();
}

bool is_complete(const std::string& image, const Path& image_name) {
  const std::size_t near_end = image.size() - std::min<std::size_t>(image.size(), 32);
  return image.find(format_of(image_name).last_mark, near_end) != std::string::npos;
}

std::string run_gnuplot(const std::string& script, const Path& image_name) {
  const ScratchFolder folder;
  write_file(folder / "plot.gp", script);
  const ProcessResult run = run_process({.arguments = {"gnuplot", "--default-settings", "plot.gp"},
                                         .folder = folder.path(),
                                         .environment = {"LC_ALL=C"},
                                         .time_limit = 120});
  if (!run.failure.empty()) {
    const std::string log = run.log_tail();
    throw Error("gnuplot {}{}", run.failure, log.empty() ? "" : ": " + one_line(log, 300));
  }
  const Path file = folder / slug(image_name.filename().string());
  std::string image = std::filesystem::exists(file) ? read_file(file) : "";
  if (!is_complete(image, image_name)) throw Error("gnuplot wrote no complete image");
  return image;
}

Drawing draw_frames(std::span<const Plot> frames, const Path& image_name,
                    const DrawnImages& drawn) {
  Drawing drawing;
  try {
    drawing.script = script_of(frames, image_name);
    drawing.image = drawn.find_or_draw(drawing.script, image_name);
  } catch (const std::exception& error) {
    drawing.failure = error.what();
  }
  return drawing;
}

}  // namespace

void require_image_name(const Path& image_name) { format_of(image_name); }

DrawnImages::DrawnImages(const Path& cache_folder) {
  const ProcessResult run = run_process({.arguments = {"gnuplot", "--version"}, .time_limit = 20});
  if (!run.failure.empty()) return;  // drawing will fail too, and say why
  gnuplot_version_ = run.out;
  cache_.emplace(cache_folder, Cache::Shelf::images);
}

std::string DrawnImages::find_or_draw(const std::string& script, const Path& image_name) const {
  if (!cache_) return run_gnuplot(script, image_name);
  const std::string key = hash(gnuplot_version_ + script);
  if (std::optional<Output> kept = cache_->load(key)) return std::move(kept->texts["image"]);
  std::string image = run_gnuplot(script, image_name);
  try {
    cache_->save(key, {.texts = {{"image", image}}}, image_name.filename().string());
  } catch (const Error&) {
    return image;  // it will only be drawn again
  }
  return image;
}

Drawing draw(const Plot& plot, const Path& image_name, const DrawnImages& drawn) {
  return draw_frames({&plot, 1}, image_name, drawn);
}

Drawing animate(std::vector<Plot> frames) {
  for (const auto axis : {&Plot::x, &Plot::y}) {
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (const Plot& plot : frames) {
      for (const Series& series : plot.series) {
        for (const double value : axis == &Plot::x ? series.x : series.y) {
          low = std::min(low, value);
          high = std::max(high, value);
        }
      }
    }
    if (low > high) return {.failure = "there is nothing to draw"};
    const double margin = low == high ? 1 : (axis == &Plot::y ? 0.05 : 0) * (high - low);
    for (Plot& plot : frames) {
      if (!(plot.*axis).range) (plot.*axis).range = {low - margin, high + margin};
    }
  }
  return draw_frames(frames, "movie.gif", {});
}

std::string plot_csv(const Plot& plot) {
  if (plot.heat_map) return rows_of(*plot.heat_map, ",");
  std::string text = csv_line({"series", plot.x.label, plot.y.label});
  for (const Series& series : plot.series) {
    for (std::size_t i = 0; i < series.x.size(); ++i) {
      text += csv_line({series.label, full_precision(series.x[i]), full_precision(series.y[i])});
    }
  }
  return text;
}

}  // namespace reprove::reports
