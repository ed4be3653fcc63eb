#include "reprove/harness/analysis/printed/grid.hpp"

#include <fmt/format.h>

#include <utility>

namespace reprove::printed {
namespace {

// A count such as 1.2e5 is rounded; 120000 is not.
Interval log_of_count(const Entry& entry, const GridSense& sense) {
  const auto log_side = [&](const Interval& count, int dimensions) {
    const Interval side = exponential(log_magnitude(count) * Interval::at(1.0 / dimensions));
    return log_magnitude(side + Interval::at(sense.offset));
  };
  if (sense.side && *sense.side < entry.sides.size())
    return log_side(Interval::at(entry.sides[*sense.side]), 1);
  return log_side(entry.is_whole() ? Interval::at(entry.number.value) : entry.range(),
                  sense.dimensions);
}

Interval log_step(const Entry* label, std::size_t place, const GridSense& sense) {
  if (sense.kind == Sense::constant)
    return Interval::at(-static_cast<double>(place) * std::log(sense.ratio));
  if (label == nullptr) return {};
  const double value = label->number.value;
  if (sense.kind == Sense::level) return Interval::at(-value * std::log(sense.ratio));
  if (sense.kind == Sense::count) return -log_of_count(*label, sense);
  if (sense.kind == Sense::shishkin) return log_magnitude(Interval::at(std::log(value) / value));
  // Steps such as 0.0312 are as often cut off as rounded.
  const Interval printed =
      hull(label->range(),
           label->range(label->number.digits > 2 ? Shortening::cut_off : Shortening::rounded));
  const double most = sense.most_rounding * value;
  return log_magnitude(overlap(printed, {value - most, value + most}));
}

Interval implied_refinement(const Panel& panel, const Study& study, std::size_t place,
                            std::size_t orders) {
  if (place == 0) return {};
  const bool looks_down = !panel.at(study.rows.back(), orders).has_number();
  const Entry& order = panel.at(study.rows[looks_down ? place - 1 : place], orders);
  const Entry& coarse = panel.at(study.rows[place - 1], orders - 1);
  const Entry& fine = panel.at(study.rows[place], orders - 1);
  if (!order.has_number() || !coarse.has_number() || !fine.has_number()) return {};
  return (log_magnitude(coarse.range()) - log_magnitude(fine.range())) / order.range();
}

}  // namespace

std::string GridSense::formula() const {
  const std::string base = ratio == std::floor(ratio) ? fmt::format("{}", ratio) : "√2";
  switch (kind) {
    case Sense::step: return "h as printed";
    case Sense::shishkin: return "h ∝ ln(N)/N";
    case Sense::level: return fmt::format("h divided by {} at each level", base);
    case Sense::constant:
      return ratio == 2 ? "h halved each time" : fmt::format("h divided by {} each time", base);
    case Sense::implied: return "the steps that another column implies";
    case Sense::count: break;
  }
  const std::string root = dimensions == 1 ? "N" : dimensions == 2 ? "√N" : "∛N";
  if (offset == 0) return "h ∝ 1/" + root;
  return fmt::format("h ∝ 1/({} {} 1)", root, offset < 0 ? "−" : "+");
}

Grid::Grid(const Panel& panel, const GridSense& sense, Studies studies)
    : sense_(sense), studies_(std::move(studies)), logs_(panel.row_count()) {
  for (const Study& study : *studies_) {
    for (std::size_t place = 0; place < study.rows.size(); ++place) {
      const std::size_t row = study.rows[place];
      logs_[row] = sense.kind == Sense::implied
                       ? implied_refinement(panel, study, place, sense.implying_orders)
                       : log_step(label(panel, row), place, sense);
    }
  }
}

Interval Grid::refinement(std::size_t from, std::size_t to) const {
  if (sense_.kind == Sense::implied) return logs_[to];
  // The ranges of 0.2 and 0.1 touch, but the grids surely differ.
  const Interval all = logs_[from] - logs_[to];
  const double least = 0.1 * all.middle();
  return !all.is_bounded() ? all
                           : overlap(all, least > 0 ? Interval{least} : Interval{.high = least});
}

// Where studies alternate, one label may serve several rows.
const Entry* Grid::label(const Panel& panel, std::size_t row) const {
  if (!sense_.column) return nullptr;
  if (panel.at(row, *sense_.column).has_number()) return &panel.at(row, *sense_.column);
  const std::size_t first = row - row % studies_->size();
  for (row = first; row < std::min(first + studies_->size(), panel.row_count()); ++row) {
    if (panel.at(row, *sense_.column).has_number()) return &panel.at(row, *sense_.column);
  }
  return nullptr;
}

}  // namespace reprove::printed
