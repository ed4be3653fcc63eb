#include "reprove/tools/command/suites/named_suites.hpp"

#include <algorithm>

#include "reprove/suites/registry.hpp"

namespace reprove::cli {
namespace {

using Places = std::vector<SuitePlace>;

bool is_suite_file(const std::string& name) { return lower_case(name).ends_with(".toml"); }

SuitePlace place_of_file(const Path& file, const Strings& names) {
  const auto shares_stem = [&](const Path& other) {
    return is_suite_file(other) && other != file && other.stem() == file.stem();
  };
  return {file, std::ranges::any_of(names, shares_stem)
                    ? (file.parent_path() / file.stem()).lexically_normal()
                    : file.stem()};
}

Places places_of_tree(const Path& folder) {
  Places files = suite_files_above(folder);
  std::ranges::move(suite_files_below(folder), std::back_inserter(files));
  if (files.empty())
    throw Error("there is no reprove.toml or *.reprove.toml in or below {}", folder.string());
  return files;
}

SuitePlace place_of(const LastRuns::value_type& recorded) {
  return {proximate(recorded.first), recorded.second.begin()->second.source};
}

Places places_of_test(const std::string& id, const LastRuns& last) {
  Places files = suite_files_for(id);
  for (const auto& recorded : files.empty() ? last : LastRuns{}) {
    if (id.starts_with(place_of(recorded).id + "/")) files.push_back(place_of(recorded));
  }
  if (files.empty() && std::filesystem::exists("reprove.toml"))
    files = {{"reprove.toml", "reprove"}};
  return files;
}

// A file that is named twice has the tests that either name gives it.
Places each_once(const Places& places) {
  Places files;
  std::map<Path, std::size_t> seen;
  for (const SuitePlace& place : places) {
    const auto [entry, is_new] = seen.emplace(weakly_canonical(absolute(place.file)), files.size());
    if (is_new) {
      files.push_back(place);
    } else if (std::vector<Path>& folders = files[entry->second].folders; place.folders.empty()) {
      folders.clear();
    } else if (!folders.empty()) {
      folders.push_back(place.folders[0]);
    }
  }
  return files;
}

}  // namespace

bool is_built_in(const std::string& name) {
  return std::ranges::any_of(built_in_families(), [&](const Family& family) {
    return name == family.source.id ||
           (name.starts_with(family.source.id + "/") && !std::filesystem::is_directory(name) &&
            suite_files_for(name).empty());
  });
}

NamedSuites named_suites(const Strings& names, const LastRuns& last, bool only_failed) {
  const auto is_id = [&](const std::string& name) {
    return !is_suite_file(name) && !is_built_in(name) && !std::filesystem::is_directory(name) &&
           !places_of_test(name, last).empty();
  };
  const bool has_ids = std::ranges::any_of(names, is_id);  // one of which may be a folder too
  NamedSuites named;
  const auto add = [&](const Places& more) {
    named.files.insert(named.files.end(), more.begin(), more.end());
  };
  for (const std::string& name : names) {
    const bool is_folder = std::filesystem::is_directory(name) && !is_built_in(name);
    if (is_id(name) || (has_ids && is_folder && !suite_files_for(name).empty())) {
      add(places_of_test(name, last));
      named.tests.push_back(name);
    } else if (!is_folder && !is_suite_file(name)) {
      named.built_in.push_back(name);
    } else if (has_ids) {
      throw Error("{} does not go with a test's id; to choose among its tests, use --table", name);
    } else {
      add(is_folder ? places_of_tree(name) : Places{place_of_file(name, names)});
      named.has_tree = named.has_tree || is_folder;
    }
  }
  for (const auto& recorded : only_failed&& names.empty() ? last : LastRuns{}) {
    if (std::ranges::any_of(recorded.second, [](auto& test) { return test.second.has_failed; }))
      add({place_of(recorded)});
  }
  named.files = each_once(named.files);
  return named;
}

}  // namespace reprove::cli
