#include "reprove/harness/data/fields/listing.hpp"

#include <algorithm>
#include <cmath>

namespace reprove::fields {
namespace {

/// A field's values over all steps.
struct Range {
  Strings description;
  std::string remark;
  double least = HUGE_VAL;
  double most = -HUGE_VAL;
  std::size_t filled = 0;
  std::size_t undefined = 0;

  void add(const std::vector<double>& values) {
    for (const double value : values) {
      if (!std::isfinite(value)) {
        ++(is_no_value(value) ? filled : undefined);
        continue;
      }
      least = std::min(least, value);
      most = std::max(most, value);
    }
  }

  [[nodiscard]] Strings row() const {
    Strings cells = description;
    Strings parts;
    if (least < most) parts.push_back(fmt::format("{:.7g} to {:.7g}", least, most));
    if (least == most) parts.push_back(fmt::format("{:.7g}", least));
    if (filled > 0) parts.push_back(counted(filled, "fill value"));
    if (undefined > 0) parts.push_back(fmt::format("{} not finite", undefined));
    cells.push_back(remark + join(parts, "; "));
    return cells;
  }
};

Range range_for(const Field& field) {
  constexpr std::array places{"-", "points", "cells"};
  Range range{{field.given_name(), places.at(static_cast<std::size_t>(field.place))}};
  Strings& cells = range.description;
  if (const Array* array = field.array()) {
    cells.insert(cells.end(), {array->element.name(), describe(array->shape)});
  } else if (const auto* texts = std::get_if<Strings>(&field.content)) {
    cells.insert(cells.end(), {"text", std::to_string(texts->size())});
    range.remark = one_line(join(*texts), 40);
  } else {
    cells.insert(cells.end(), {"not read", "-"});
    range.remark = std::get<Unread>(field.content).what;
  }
  return range;
}

std::string described(const Mesh& mesh) {
  const auto [low, high] = mesh.bounds();
  return fmt::format("\nmesh: {} and {}{}, from {} to {}", counted(mesh.point_count(), "point"),
                     counted(mesh.cell_count(), "cell"),
                     mesh.pieces() > 1 ? " in " + counted(mesh.pieces(), "piece") : "",
                     describe(low), describe(high));
}

}  // namespace

Listing list_fields(const Dataset& file) {
  Listing listing{file.source + ": " + file.format, {{"name", "on", "type", "shape", "values"}}};
  if (const auto& first = file.steps.front().time, &last = file.steps.back().time; first && last)
    listing.heading += fmt::format(", {} from t = {:.9g} to {:.9g}",
                                   counted(file.steps.size(), "step"), *first, *last);
  std::map<std::pair<std::string, Place>, std::size_t> known;
  std::vector<Range> ranges;
  for (const Step& step : file.steps) {
    const Frame frame = step.load();
    if (frame.mesh && &step == file.steps.data()) listing.heading += described(*frame.mesh);
    for (const Field& field : frame.fields) {
      const auto [entry, is_new] = known.try_emplace({field.name, field.place}, ranges.size());
      if (is_new) ranges.push_back(range_for(field));
      if (field.array() == nullptr) continue;
      Range& range = ranges[entry->second];
      blaming(file.source + ": " + field.label(), [&] {
        for_each_piece(*field.array(),
                       [&](const std::vector<double>& values, const Box&) { range.add(values); });
      });
    }
  }
  for (const Range& range : ranges) listing.rows.push_back(range.row());
  return listing;
}

}  // namespace reprove::fields
