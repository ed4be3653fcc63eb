#include "reprove/harness/suite_file/sweep.hpp"

#include <algorithm>
#include <set>

#include "reprove/harness/data/labels.hpp"

namespace reprove::suite_file {
namespace {

Sweep product(const Node& node) {
  Sweep sweep{{node.place}};
  for (const Node& key : node.table()) {
    require_placeholder_name(key);
    sweep.keys.push_back(key.key);
    const Strings values = values_of(key.scalars());
    if (sweep.points.size() * values.size() > max_cells_in_sweep) {
      throw key.error(
          fmt::format("more than the limit of {} cells in a sweep", max_cells_in_sweep));
    }
    std::vector<Strings> longer;
    for (const Strings& point : sweep.points) {
      for (const std::string& value : values) longer.emplace_back(point).push_back(value);
    }
    sweep.points = std::move(longer);
  }
  return sweep;
}

Sweep listed(const Node& node) {
  Sweep sweep{{node.place}, {}, {}, true};
  for (const Node& item : node.children) {
    if (sweep.points.empty()) sweep.keys = product(item).keys;
    item.allow_only(sweep.keys);
    Strings& point = sweep.points.emplace_back();
    for (const std::string& key : sweep.keys) point.push_back(item.at(key).scalar().value);
  }
  return sweep;
}

}  // namespace

void require_placeholder_name(const Node& node) {
  if (node.key == "scratch")
    throw node.error("the name 'scratch' is taken by each run's own folder");
  if (is_placeholder_name(node.key)) return;
  throw node.error(fmt::format("'{}' cannot be a placeholder; use letters, digits, _ and -",
                               one_line(node.key)));
}

void Sweep::bind(std::size_t point, Bindings& bindings) const {
  for (std::size_t i = 0; i < keys.size(); ++i) bindings[keys[i]] = points[point][i];
}

std::string Sweep::label(std::size_t point) const {
  const auto own = std::ranges::find(keys, "label");
  if (own != keys.end()) return points[point][own - keys.begin()];
  return keys.empty() ? "value" : join(points[point]);
}

Sweep read_sweep(const Node& node) {
  Sweep sweep = node.kind == Node::Kind::array ? listed(node) : product(node);
  if (sweep.keys.empty()) throw node.error(fmt::format("'{}' is empty", node.key));
  std::set<std::string> seen;
  for (std::size_t i = 0; i < sweep.points.size(); ++i) {
    const Strings identity = node.key == "columns" ? Strings{sweep.label(i)} : sweep.points[i];
    if (seen.insert(row_key(identity)).second) continue;
    throw node.error(fmt::format("'{}' has '{}' twice", node.key, one_line(join(identity))));
  }
  return sweep;
}

}  // namespace reprove::suite_file
