#include "reprove/harness/suite_file/tests/orphans.hpp"

#include "reprove/harness/base/scanning.hpp"

namespace reprove::suite_file {
namespace {

Path in_full(const Path& path) { return std::filesystem::absolute(path).lexically_normal(); }

std::set<Path> entries_of(const Path& folder) {
  std::set<Path> entries;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(folder, absent)) {
    if (!entry.path().filename().native().starts_with('.')) entries.insert(entry);
  }
  return entries;
}

// Under another value of that variable, another file is claimed.
bool has_variable(const Node& keys,
                  const std::function<bool(const Node&)>& counts) {  // NOLINT(misc-no-recursion)
  const auto is_variable = [](const std::string& name) {
    return !is_among(name, {"name", "path", "folder", "here", "scratch", "file"});
  };
  if (counts(keys) && std::ranges::any_of(placeholders_in(keys.value), is_variable)) return true;
  for (const Node& child : keys.children) {
    if (has_variable(child, counts)) return true;
  }
  return false;
}

bool has_variable(const Instance& test, const std::function<bool(const Node&)>& counts) {
  return std::ranges::any_of(test.layers,
                             [&](const Layer& layer) { return has_variable(*layer.keys, counts); });
}

class Claims {
 public:
  /// With all that is in it.
  void add(const Path& path) {
    whole_.insert(in_full(path));
    for (Path part = in_full(path); ways_.insert(part).second;) part = part.parent_path();
  }

  [[nodiscard]] bool leads_to_any(const Path& path) const { return ways_.contains(in_full(path)); }

  /// The first below the folder that is not claimed; empty if there is none.
  [[nodiscard]] Path orphan_in(const Path& folder,
                               bool is_top = true) const {  // NOLINT(misc-no-recursion)
    for (const Path& entry : entries_of(folder)) {
      if (whole_.contains(in_full(entry)) || entry.extension() == envelope_ending) continue;
      const bool is_folder = is_directory(entry);
      if (is_folder && leads_to_any(entry)) {
        if (Path inner = orphan_in(entry, false); !inner.empty()) return inner;
      } else if (is_folder ? !is_empty(entry) : !is_top || entry.extension() == ".csv") {
        return entry;
      }
    }
    return {};
  }

 private:
  std::set<Path> whole_;
  std::set<Path> ways_;
};

void require_none_left_behind(const Path& own, const Claims& claims) {
  if (exists(own) || !claims.leads_to_any(own)) return;
  for (const Path& other : entries_of(in_full(own).parent_path())) {
    if (other.extension() != ".baseline" || exists(Path(other).replace_extension(".toml")))
      continue;
    for (const Path& entry : entries_of(other)) {
      if (!claims.leads_to_any(entry) && claims.leads_to_any(own / entry.filename()))
        throw Error("{} is left from a suite file that is gone; rename it to {}, or remove it",
                    other.filename().string(), own.filename().string());
    }
  }
}

}  // namespace

void require_no_orphan(const FileOfTests& file,
                       const std::map<std::size_t, PlannedSuite>& planned) {
  const Path own = file.own_baselines();
  Claims claims;
  for (std::size_t i = 0; i < file.tests.size(); ++i) {
    const Instance& test = file.tests[i];
    const auto names_own = [&](const Node& key) {
      return key.key == "baseline" && contains(key.value, own.filename().native());
    };
    if (has_variable(test, names_own)) return;
    if (has_variable(test, [](const Node& key) { return key.key == "each"; }))
      claims.add(own / slug(test.declared.key));
    const auto found = planned.find(i);
    const auto stamps = found != planned.end() ? as_declared(found->second).golden_stamps
                                               : std::map<Path, std::string>{};
    for (const auto& [path, stamp] : stamps) claims.add(path);

    // It has a gate, wherever that is now. Only the outputs that are planned can be told apart.
    const Path usual = FileOfTests::baselines_of(test, own);
    const auto names_output = [](const Node& key) {
      return is_among(key.key, {"outputs", "file"});
    };
    const bool knows_outputs =
        !test.description->outputs.empty() && !has_variable(test, names_output) &&
        std::ranges::any_of(
            stamps, [&](const auto& stamp) { return !path_below(usual, stamp.first).empty(); });
    if (!knows_outputs) claims.add(usual);
    if (test.description->outputs.empty()) claims.add(usual.native() + ".csv");
  }
  if (const Path orphan = claims.orphan_in(own); !orphan.empty())
    throw Error("{} is the baseline of no table in {}; rename it with its table, or remove it",
                orphan.string(), file.place.file.string());
  require_none_left_behind(own, claims);
}

}  // namespace reprove::suite_file
