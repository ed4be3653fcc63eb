// A test's keys come in layers: defaults, its own, those for it alone, a variant's, an output's.
#pragma once

#include <memory>

#include "reprove/harness/suite_file/description.hpp"

namespace reprove::suite_file {

struct Layer {
  std::shared_ptr<const Node> keys;
  bool is_default = false;
};

/// The lowest first.
using Layers = std::vector<Layer>;

Layers with_layer(Layers layers, Node keys);

/// One table of the keys that hold, with the name and the place of `own`. An inherited key that
/// does not go with the rest is dropped. docs/suite-files.md has the rules.
Node merged(const Layers& layers, const Text& own);

/// The layers that hold for one file of an entry of `outputs`, which is then the key `output`.
Layers for_output(const Layers& layers, const Node& entry, const std::string& file);

/// For a file in another folder: with each {here} still leading to that of the node's own file.
Node seen_from(Node node, const Path& way_back);

}  // namespace reprove::suite_file
