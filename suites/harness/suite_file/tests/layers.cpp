#include "reprove/harness/suite_file/tests/layers.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/suite_file/schema.hpp"

namespace reprove::suite_file {
namespace {

bool is_source(const std::string& key) { return is_among(key, {"value", "output", "outputs"}); }

bool are_alternatives(const std::string& a, const std::string& b) {
  return (is_source(a) && is_source(b)) ||
         (is_among(a, {"step", "cells"}) && is_among(b, {"step", "cells"}));
}

// Any tolerance that is given passes a value, so to join two would loosen the nearer one.
bool adds_to_lower(const Node& key) {
  const auto only_narrows = [](const Node& part) {
    return is_among(part.key, {"columns", "cells", "envelope"});
  };
  return is_among(key.key, {"environment", "same", "for_output"}) ||
         (key.key.ends_with("tolerance") && key.kind == Node::Kind::table &&
          std::ranges::all_of(key.children, only_narrows));
}

void put(Node entry, std::vector<Node>& entries) {
  std::erase_if(entries, [&](const Node& old) { return old.key == entry.key; });
  entries.push_back(std::move(entry));
}

Node laid_over(Node lower, const Node& upper) {
  lower.place = upper.place;
  for (Node entry : upper.children) {
    if (const Node* old = lower.find(entry.key);
        old != nullptr && entry.key == "columns" && old->kind == Node::Kind::table) {
      std::vector<Node> columns = old->children;
      for (const Node& column : entry.children) put(column, columns);
      entry.children = columns;
    }
    put(std::move(entry), lower.children);
  }
  return lower;
}

}  // namespace

Layers with_layer(Layers layers, Node keys) {
  layers.push_back({std::make_shared<const Node>(std::move(keys))});
  return layers;
}

Node merged(const Layers& layers, const Text& own) {
  Node all{own};
  std::map<std::string, std::size_t> heights;
  for (std::size_t height = 0; height < layers.size(); ++height) {
    for (const Node& key : layers[height].keys->children) {
      const Node* lower = all.find(key.key);
      Node value = lower != nullptr && adds_to_lower(key) ? laid_over(*lower, key) : key;
      std::erase_if(all.children, [&](const Node& old) {
        return heights[old.key] < height && are_alternatives(old.key, key.key);
      });
      put(std::move(value), all.children);
      heights[key.key] = height;
    }
  }
  const Node whole = all;
  std::erase_if(all.children, [&](const Node& key) {
    const Node* cause = misfit_of(key.key, whole);
    return cause != nullptr &&
           (layers[heights[key.key]].is_default || heights[key.key] < heights[cause->key]);
  });
  return all;
}

Layers for_output(const Layers& layers, const Node& entry, const std::string& file) {
  Node own = entry;
  if (entry.kind != Node::Kind::table) own = {{{entry.place}}, Node::Kind::table, {entry}};
  for (Node& key : own.children) {
    if (key.key == "file" || entry.kind != Node::Kind::table) key.key = "output";
  }
  const auto has_outputs = [](const Layer& layer) {
    return layer.keys->find("outputs") != nullptr;
  };
  const auto listing = std::find_if(layers.rbegin(), layers.rend(), has_outputs);
  Layers all;
  for (const Layer& layer : layers) {
    all.push_back(layer);
    if (&layer == &*listing) all = with_layer(std::move(all), own);
    const Node* by_name = layer.keys->find("for_output");
    for (const Node& rules : by_name != nullptr ? by_name->children : std::vector<Node>{}) {
      if (rules.key == file || fits_pattern(rules.key, file))
        all = with_layer(std::move(all), rules);
    }
  }
  return all;
}

// NOLINTNEXTLINE(misc-no-recursion): a document's depth is limited
Node seen_from(Node node, const Path& way_back) {
  const std::string kept{"\0", 1};
  if (node.kind == Node::Kind::text && way_back != ".")
    node.value = replace_all(replace_all(replace_all(node.value, "{{here}}", kept), "{here}",
                                         "{here}/" + way_back.string()),
                             kept, "{{here}}");
  for (Node& child : node.children) child = seen_from(std::move(child), way_back);
  return node;
}

}  // namespace reprove::suite_file
