// Pages as they are printed.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/formats/pdf/words.hpp"

namespace reprove::pdf {

/// A PDF on the disk, and its pages.
struct Paper {
  Path file;
  std::string source;  ///< its name in messages
  std::vector<Page> pages;
};

/// A page in shades of grey.
class Picture {
 public:
  /// Takes the first image from what pdftoppm printed, which must outlive it.
  Picture(std::string_view& images, const Page& page, int pixels_per_point,
          const std::string& source);

  [[nodiscard]] int page_number() const { return page_.number; }
  [[nodiscard]] double pixel() const { return pixel_; }

  /// From 0 for black to 255, at a place as the page's words give it.
  [[nodiscard]] int shade(double x, double y) const;

 private:
  const Page& page_;
  double pixel_;
  std::string_view pixels_;
  long width_ = 0;
  long height_ = 0;
};

/// Enough to see that a stroke is there, or to tell one small glyph from another.
enum class Detail { coarse, fine };

// Both of these run a program of poppler-utils for several pages at a time, on all cores. They
// throw Error, naming the source.

/// `look` is called for different pages at once.
void look_at_pages(const Paper& paper, const std::set<int>& numbers, Detail detail,
                   const std::function<void(const Picture&)>& look);

/// Those of the pages that one image covers. Any text on them was guessed from that image by
/// character recognition.
std::set<int> scanned_among(const Paper& paper, const std::set<int>& numbers);

}  // namespace reprove::pdf
