// From one [test.NAME] to its tests: the keys each, exclude and override.
#pragma once

#include "reprove/harness/suite_file/programs/placeholders.hpp"
#include "reprove/harness/suite_file/tests/layers.hpp"

namespace reprove::suite_file {

inline constexpr std::size_t most_tests = 100'000;

struct Instance {
  Text declared;      ///< the NAME, and its place
  std::string label;  ///< what follows NAME/ in its id; empty without `each`
  std::string base;   ///< {name}
  Path path;          ///< of the match, from the suite's folder
  bool is_folder = false;
  Layers layers;
  std::shared_ptr<const TableDescription> description;
  Strings keys;  ///< see TestTerms

  [[nodiscard]] std::string name() const {
    return label.empty() ? declared.key : declared.key + "/" + label;
  }

  /// The variables, with {name}, {path} and {folder} under `each`. Throws SuiteMistake.
  [[nodiscard]] Bindings bindings(Bindings variables) const;
};

/// `section` is "test" or "table". Throws SuiteMistake.
std::vector<Instance> instances_of(const Node& declared, const std::string& section,
                                   const Layers& defaults, const Path& file,
                                   const Bindings& variables, Listings& listings);

}  // namespace reprove::suite_file
