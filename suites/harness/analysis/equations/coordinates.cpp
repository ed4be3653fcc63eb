#include "reprove/harness/analysis/equations/coordinates.hpp"

#include <set>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove::equations {
namespace {

bool lists(const Strings& names, std::string_view name) {
  return std::ranges::count(names, name) > 0;
}

Geometry geometry_of(const Strings& names) {
  if (!lists(names, "r")) return Geometry::cartesian;
  if (lists(names, "z")) return Geometry::cylindrical;
  if (lists(names, "theta") && lists(names, "phi")) return Geometry::spherical;
  throw Error(R"(what is r? Add geometry = "cylindrical", "spherical" or "cartesian")");
}

}  // namespace

Coordinates Coordinates::from(Strings names, std::optional<Geometry> geometry) {
  std::erase(names, "t");
  for (const std::string& name : names) {
    const auto fits = [](char c) { return is_letter(c) || is_digit(c); };
    if (name.empty() || !is_letter(name[0]) || !std::ranges::all_of(name, fits))
      throw Error("'{}' cannot be a coordinate; use letters and digits", one_line(name));
  }
  if (names.size() > time_input || std::set(names.begin(), names.end()).size() < names.size())
    throw Error("give up to three different coordinates, besides t");
  Coordinates found{names, geometry ? *geometry : geometry_of(names)};
  if (found.geometry != Geometry::cartesian &&
      (!lists(names, "r") || found.directions().size() > time_input))
    throw Error("these coordinates must be r, with any of {}",
                found.geometry == Geometry::spherical ? "theta and phi" : "theta and z");
  return found;
}

std::optional<std::size_t> Coordinates::input(std::string_view name) const {
  if (name == "t") return time_input;
  const auto found = std::ranges::find(names, name);
  return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
}

std::string Coordinates::name_of(std::size_t input) const {
  return input == time_input ? "t" : names.at(input);
}

Strings Coordinates::directions() const {
  Strings all = names;
  if (geometry == Geometry::cartesian) return all;
  for (const char* name : {"theta", geometry == Geometry::spherical ? "phi" : "z"}) {
    if (!lists(all, name)) all.emplace_back(name);
  }
  return all;
}

}  // namespace reprove::equations
