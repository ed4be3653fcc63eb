#include "reprove/harness/suite_file/tests/instances.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/labels.hpp"
#include "reprove/harness/suite_file/schema.hpp"
#include "reprove/harness/suite_file/tests/tree.hpp"

namespace reprove::suite_file {
namespace {

// The label is the path from the first wildcard's part to the last one's. A file loses its
// extension, unless the pattern leaves just that open, as in.* does.
Instance named_after(const std::string& match, const Glob& pattern, const Path& folder) {
  Instance found{.path = Path(match).lexically_normal(), .is_folder = is_directory(folder / match)};
  const std::string& ending = pattern.ending();
  const std::size_t inside = pattern.wildcards() == 0 ? npos : ending.find('/');
  found.label = match.substr(pattern.folder().size());
  if (inside != npos) {
    found.label.resize(found.label.size() - (ending.size() - inside));
  } else if (!found.is_folder && pattern.wildcards() > 0 && contains(ending, ".")) {
    found.label.resize(found.label.size() - (ending.size() - ending.find('.')));
  } else if (!found.is_folder &&
             (pattern.wildcards() == 0 ||
              !contains(Path(pattern.with(Strings(pattern.wildcards(), "x"))).filename().native(),
                        "."))) {
    found.label = Path(found.label).replace_extension();
  }
  found.base = Path(found.label).filename();
  return found;
}

std::vector<Instance> matches_of(const TableDescription& test, const Path& file, Bindings variables,
                                 Listings& listings) {
  const Path folder = file.parent_path().empty() ? "." : file.parent_path();
  for (auto& [name, value] : variables) value = replace_all(value, here_mark, ".");
  std::map<std::string, Instance> found;
  for (Text text : test.each) {
    const bool wants_folders = text.value.ends_with('/');
    if (wants_folders) text.value.pop_back();
    const Glob pattern = pattern_in(text, variables);
    const Strings matches = pattern.find(folder / pattern.folder(), listings);
    if (matches.empty())
      throw text.error(
          fmt::format("no file or folder in {} fits '{}'", folder.string(), one_line(text.value)));
    if (matches.size() > most_tests)
      throw text.error(fmt::format("more than the limit of {} tests", most_tests));
    for (const std::string& match : matches) {
      Instance one = named_after(match, pattern, folder);
      const auto is_it = [&](const Text& excluded) {
        return fits_pattern(excluded.value, one.label) || fits_pattern(excluded.value, one.base) ||
               fits_pattern(excluded.value, one.path);
      };
      if ((wants_folders && !one.is_folder) || is_reproves_own(folder / match) ||
          (folder / match).lexically_normal() == file.lexically_normal() ||
          std::ranges::any_of(test.exclude, is_it))
        continue;
      const Instance& first = found.try_emplace(one.label, one).first->second;
      if (first.path != one.path)
        throw text.error(fmt::format(
            "{} and {} would both be the test '{}'; narrow the pattern, or `exclude` one",
            first.path.string(), one.path.string(), one_line(one.label)));
    }
  }
  if (found.empty())
    throw test.each[0].error(fmt::format("none of what fits '{}' in {} is a test",
                                         one_line(join(values_of(test.each))), folder.string()));
  std::vector<Instance> all;
  for (auto& [label, one] : found) all.push_back(std::move(one));
  return all;
}

// `expect_failure = { beam = "..." }` is short for an override.
std::vector<Node> take_overrides(Node& keys) {
  std::vector<Node> overrides;
  std::erase_if(keys.children, [&](const Node& key) {
    if (!is_among(key.key, {"override", "expect_failure", "disabled"}) ||
        key.kind != Node::Kind::table)
      return false;
    for (Node single : key.children) {
      Node reason = single;
      reason.key = key.key;
      overrides.push_back(key.key == "override"
                              ? single
                              : Node{{{single.place}, single.key}, Node::Kind::table, {reason}});
    }
    return true;
  });
  // The more exact a name, the higher its layer.
  std::ranges::stable_sort(overrides, {}, [](const Node& single) {
    return is_pattern(single.key) ? 0 : contains(single.key, "/") ? 2 : 1;
  });
  return overrides;
}

void apply(const std::vector<Node>& overrides, std::vector<Instance>& all) {
  std::multimap<std::string, Instance*> by_name;
  Strings labels;
  for (Instance& one : all) {
    by_name.emplace(labels.emplace_back(one.label), &one);
    if (one.base != one.label) by_name.emplace(one.base, &one);
  }
  for (const Node& single : overrides) {
    std::set<Instance*> meant;
    const bool is_exact = by_name.contains(single.key);
    const auto [first, last] =
        is_exact ? by_name.equal_range(single.key) : std::pair(by_name.begin(), by_name.end());
    for (auto entry = first; entry != last; ++entry) {
      if (is_exact || fits_pattern(single.key, entry->first)) meant.insert(entry->second);
    }
    if (all[0].label.empty())
      throw single.error("a test is named here, but there is no `each` that finds any");
    if (meant.empty()) throw single.error(unknown_name("test", single.key, labels));
    const auto keys = std::make_shared<const Node>(single);
    for (Instance* one : meant) one->layers.push_back({keys});
  }
}

}  // namespace

Bindings Instance::bindings(Bindings variables) const {
  if (label.empty()) return variables;
  // A relative path is the same in any checkout, but holds only where the suite file is.
  const auto spelt = [&](const Path& place) {
    const std::string own = place.empty() ? "." : place.string();
    return description->directory && place.is_relative() ? here_mark + "/" + own : own;
  };
  for (const auto& [key, value] :
       Bindings{{"name", base},
                {"path", spelt(path)},
                {"folder", spelt(is_folder ? path : path.parent_path())}}) {
    if (!variables.emplace(key, value).second)
      throw declared.error(
          fmt::format("the variable '{0}' hides the {{{0}}} that `each` gives; rename it", key));
  }
  return variables;
}

std::vector<Instance> instances_of(const Node& declared, const std::string& section,
                                   const Layers& defaults, const Path& file,
                                   const Bindings& variables, Listings& listings) {
  Node own = declared;
  const std::vector<Node> overrides = take_overrides(own);
  const Layers layers = with_layer(defaults, std::move(own));
  const TableDescription common = as_far_as_given(merged(layers, declared));
  std::vector<Instance> all = common.each.empty() ? std::vector<Instance>(1)
                                                  : matches_of(common, file, variables, listings);
  for (Instance& one : all) {
    one.declared = {{declared.place}, declared.key};
    one.layers = layers;
    one.keys = {section, declared.key};
    if (!one.label.empty()) one.keys.insert(one.keys.end(), {"override", one.label});
  }
  apply(overrides, all);
  std::shared_ptr<const TableDescription> usual;
  for (Instance& one : all) {
    const bool is_usual = one.layers.size() == layers.size();
    one.description =
        is_usual && usual
            ? usual
            : std::make_shared<const TableDescription>(described(merged(one.layers, declared)));
    if (is_usual) usual = one.description;
  }
  return all;
}

}  // namespace reprove::suite_file
