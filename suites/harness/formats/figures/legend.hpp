// The entries of legends: a sample of a curve, and a name beside it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/formats/figures/axes.hpp"
#include "reprove/harness/formats/figures/marks.hpp"

namespace reprove::figures {

/// How a curve is drawn: with a line, with markers, or with both.
struct Look {
  std::optional<Pen> pen;
  std::optional<Marker> marker;

  /// A legend may show a line wider or a marker larger than it is.
  [[nodiscard]] bool is_like(const Look& other, bool in_size_too = true) const;
};

struct Entry {
  Look look;
  std::string name;  ///< empty if none of it can be read
  Box box;           ///< of the sample
};

/// Those with their samples in the region. The samples are taken out of the marks, being no data.
std::vector<Entry> take_entries(Marks& marks, const Sheet& sheet, const Box& region, double em);

}  // namespace reprove::figures
