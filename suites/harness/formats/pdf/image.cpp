#include "reprove/harness/formats/pdf/image.hpp"

#include <sstream>
#include <utility>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/own_program.hpp"
#include "reprove/harness/base/process.hpp"

namespace reprove::pdf {
namespace {

constexpr double points_per_inch = 72;

std::string run_on_page(Strings arguments, const Path& file, const Page& page,
                        const std::string& source) {
  const std::string number = std::to_string(page.number);
  const std::string tool = std::exchange(arguments[0], bundled_or_on_path(arguments[0]));
  arguments.insert(arguments.end(), {"-f", number, "-l", number, file.string()});
  return run_process({.arguments = arguments, .time_limit = 120, .output_limit = 256 * mebibyte})
      .require_success(fmt::format("{}: {} of poppler-utils", source, tool));
}

/// A page in shades of grey, with two pixels to the point.
class Picture {
 public:
  Picture(const Path& file, const Page& page, const std::string& source) : page_(page) {
    pixels_ = run_on_page({"pdftoppm", "-gray", "-r", "144"}, file, page, source);
    std::string format;
    std::istringstream(pixels_.substr(0, 40)) >> format >> width_ >> height_;
    if (format != "P5" || width_ <= 0 || height_ <= 0 || width_ * height_ > std::ssize(pixels_)) {
      throw Error("{}: pdftoppm made no picture of page {}", source, page.number);
    }
    pixels_.erase(0, pixels_.size() - width_ * height_);
  }

  static constexpr double pixel = 0.5;

  /// From 0 for black to 255, at a place as the page's words give it.
  [[nodiscard]] int shade(double x, double y) const {
    if (page_.direction == Page::Direction::upwards) y = page_.height - std::exchange(x, y);
    if (page_.direction == Page::Direction::downwards) x = page_.width - std::exchange(y, x);
    if (x < 0 || y < 0 || x >= width_ * pixel || y >= height_ * pixel) return 255;
    return static_cast<unsigned char>(
        pixels_[static_cast<long>(y / pixel) * width_ + static_cast<long>(x / pixel)]);
  }

 private:
  const Page& page_;
  std::string pixels_;
  long width_ = 0;
  long height_ = 0;
};

/// Whether a level stroke about as long as a minus lies within the gap, at half the height of the
/// digits. A rule is longer: it runs into the gap's left end.
bool has_dash(const Picture& picture, const Span& gap, double baseline, double size) {
  constexpr int contrast = 60;
  const int columns = static_cast<int>(gap.width() / Picture::pixel);
  for (int row = 0; row * Picture::pixel < 0.35 * size; ++row) {
    const double y = baseline - 0.1 * size - row * Picture::pixel;
    int length = 0;
    for (int column = 0; column <= columns; ++column) {
      const double x = gap.left + column * Picture::pixel;
      const int around = std::min(picture.shade(x, y - size / 5), picture.shade(x, y + size / 5));
      length = picture.shade(x, y) < around - contrast ? length + 1 : 0;
      if (length * Picture::pixel > 0.3 * size && length <= column) return true;
    }
  }
  return false;
}

bool has_minus(const Page& page, const Lines& rows) {
  return std::ranges::any_of(page.words, [&](const Word& word) {
    const auto holds_word = [&](const Line& row) {
      return row.span.holds(word.span) && std::abs(row.baseline - word.baseline) < row.size;
    };
    return contains(word.text, "−") && std::ranges::any_of(rows, holds_word);
  });
}

}  // namespace

bool is_scanned(const Path& file, const Page& page, const std::string& source) {
  const std::string list = run_on_page({"pdfimages", "-list"}, file, page, source);
  for (std::string_view rest = list; !rest.empty();) {
    std::istringstream fields{std::string(take_line(rest))};
    std::string other;
    double width = 0;  // in pixels
    double height = 0;
    fields >> other >> other >> other >> width >> height;
    for (int skipped = 0; skipped < 6; ++skipped) fields >> other;
    if (other != "[inline]") fields >> other;  // the second half of an object's number
    double across = 0;                         // pixels to the inch
    double down = 0;
    if (!(fields >> across >> down) || std::min({width, height, across, down}) < 20) continue;
    const double area = width / across * height / down * points_per_inch * points_per_inch;
    if (area > 0.85 * page.width * page.height) return true;
  }
  return false;
}

void look_for_lost_signs(Grid& grid, const Path& file, const Page& page,
                         const std::string& source) {
  // One minus that is named shows that the font names it.
  if (!grid.doubt.empty() || has_minus(page, grid.lines)) return;
  const Picture picture(file, page, source);
  for (std::size_t i = 0; i < grid.lines.size(); ++i) {
    const Line& row = grid.lines[i];
    double taken = 0;
    for (const Cell& cell : row.cells) {
      const Span gap{std::max(taken, cell.span.left - 1.2 * row.size), cell.span.left};
      if (is_numeric(cell.text) && has_dash(picture, gap, row.baseline, row.size)) {
        grid.doubt_cell(i, cell, "is printed after a sign that the PDF's text lacks");
      }
      taken = cell.span.right;
    }
  }
}

}  // namespace reprove::pdf
