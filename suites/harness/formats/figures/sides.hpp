// The ticks along one side of a frame, and the numbers that label them.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "reprove/harness/formats/figures/phrases.hpp"

namespace reprove::figures {

inline constexpr double least_side = 25;
/// Some programs start a tick at the edge of the frame's stroke.
inline constexpr double touching = 0.6;

inline double longest_mark(const Box& frame) { return 0.06 * frame.size(); }

/// A straight piece of a stroke that is level or upright.
struct Rule {
  Box box;
  const Shape* shape = nullptr;
};

/// Where a side of a frame is.
struct Edge {
  Along along;
  double at;       ///< across that
  double outward;  ///< 1 or -1
};

/// A tick mark, or a grid line or the frame's own side in place of one.
struct Tick {
  double at = 0;
  double length = 0;  ///< zero unless it is a mark
  double width = 0;   ///< of its stroke, in its own coordinates
};

struct TickLabel {
  Phrase phrase;
  double value = 0;
  double at = 0;  ///< of its tick
};

struct Side {
  std::vector<Tick> ticks;        ///< in order
  std::vector<TickLabel> labels;  ///< the same
};

/// `rules` are those that run across the edge.
std::vector<Tick> ticks_on(const Box& frame, const Edge& edge, const std::vector<Rule>& rules);

/// The page's level numbers, which have no ticks yet.
std::vector<TickLabel> numbers_among(const Phrases& phrases);

std::vector<TickLabel> labels_on(const Edge& edge, const std::vector<Tick>& ticks,
                                 const std::vector<TickLabel>& numbers);

/// A label's number: also 10^{-1.5}, 2x10^{3} and 0,5.
std::optional<double> label_value(std::string_view text);

}  // namespace reprove::figures
