#include "reprove/harness/formats/pdf/picture.hpp"

#include <algorithm>
#include <cstddef>
#include <mutex>
#include <sstream>
#include <utility>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/own_program.hpp"
#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/base/process.hpp"

namespace reprove::pdf {
namespace {

constexpr int points_per_inch = 72;

struct PageRun {
  int first = 0;
  int last = 0;
};

/// To open the file takes as long as to read a few pages, so neighbours share a process.
std::vector<PageRun> runs_of(const std::set<int>& numbers, int longest_run, int widest_gap) {
  std::vector<PageRun> runs;
  for (const int number : numbers) {
    if (runs.empty() || number > runs.back().last + 1 + widest_gap ||
        number >= runs.back().first + longest_run)
      runs.push_back({number});
    runs.back().last = number;
  }
  return runs;
}

void run_on_pages(const Strings& command, const Paper& paper, const std::vector<PageRun>& runs,
                  const std::function<void(PageRun, std::string_view)>& read) {
  in_ranges(runs.size(), 1, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      Strings arguments = command;
      arguments[0] = bundled_or_on_path(command[0]);
      arguments.insert(arguments.end(), {"-f", std::to_string(runs[i].first), "-l",
                                         std::to_string(runs[i].last), paper.file.string()});
      read(runs[i],
           run_process({.arguments = arguments, .time_limit = 120, .output_limit = 256 * mebibyte})
               .require_success(fmt::format("{}: {} of poppler-utils", paper.source, command[0])));
    }
  });
}

/// The number of the page that this image in the list of pdfimages covers; zero if it does not.
int page_covered_by(std::string_view image, const std::vector<Page>& pages) {
  std::istringstream fields{std::string(image)};
  int number = 0;
  std::string other;
  double width = 0;  // in pixels
  double height = 0;
  fields >> number >> other >> other >> width >> height;
  for (int skipped = 0; skipped < 6; ++skipped) fields >> other;
  if (other != "[inline]") fields >> other;  // the second half of an object's number
  double across = 0;                         // pixels to the inch
  double down = 0;
  if (!(fields >> across >> down) || std::min({width, height, across, down}) < 20 || number < 1 ||
      number > std::ssize(pages))
    return 0;
  const double area = width / across * height / down * points_per_inch * points_per_inch;
  return area > 0.85 * pages[number - 1].width * pages[number - 1].height ? number : 0;
}

}  // namespace

Picture::Picture(std::string_view& images, const Page& page, int pixels_per_point,
                 const std::string& source)
    : page_(page), pixel_(1.0 / pixels_per_point) {
  const std::string_view format = take_line(images);
  std::istringstream(std::string(take_line(images).substr(0, 40))) >> width_ >> height_;
  take_line(images);  // the value of white
  if (format != "P5" || width_ <= 0 || height_ <= 0 || width_ > std::ssize(images) / height_)
    throw Error("{}: pdftoppm made no picture of page {}", source, page.number);
  pixels_ = images.substr(0, width_ * height_);
  images.remove_prefix(pixels_.size());
}

int Picture::shade(double x, double y) const {
  if (page_.direction == Page::Direction::upwards) y = page_.height - std::exchange(x, y);
  if (page_.direction == Page::Direction::downwards) x = page_.width - std::exchange(y, x);
  if (x < 0 || y < 0 || x >= width_ * pixel_ || y >= height_ * pixel_) return 255;
  return static_cast<unsigned char>(
      pixels_[static_cast<long>(y / pixel_) * width_ + static_cast<long>(x / pixel_)]);
}

void look_at_pages(const Paper& paper, const std::set<int>& numbers, Detail detail,
                   const std::function<void(const Picture&)>& look) {
  const bool is_fine = detail == Detail::fine;
  const int pixels_per_point = is_fine ? 4 : 2;
  // To smooth the glyphs is two thirds of the work. Bitmap fonts and rules are smoothed anyway.
  const Strings command{"pdftoppm", "-gray",
                        "-aa",      is_fine ? "yes" : "no",
                        "-r",       std::to_string(points_per_inch * pixels_per_point)};
  // A run gives about 30 MB.
  const std::vector<PageRun> runs = is_fine ? runs_of(numbers, 4, 0) : runs_of(numbers, 16, 1);
  run_on_pages(command, paper, runs, [&](PageRun run, std::string_view images) {
    for (int number = run.first; number <= run.last; ++number) {
      const Picture picture(images, paper.pages[number - 1], pixels_per_point, paper.source);
      if (numbers.contains(number)) look(picture);
    }
  });
}

std::set<int> scanned_among(const Paper& paper, const std::set<int>& numbers) {
  std::mutex mutex;
  std::set<int> scanned;
  run_on_pages({"pdfimages", "-list"}, paper, runs_of(numbers, 50, 4),
               [&](PageRun, std::string_view list) {
                 const std::scoped_lock lock(mutex);
                 while (!list.empty())
                   scanned.insert(page_covered_by(take_line(list), paper.pages));
               });
  std::erase_if(scanned, [&](int number) { return !numbers.contains(number); });
  return scanned;
}

}  // namespace reprove::pdf
