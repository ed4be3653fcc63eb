#include "reprove/harness/suite_file/tests/choice.hpp"

#include "reprove/harness/data/labels.hpp"

namespace reprove::suite_file {
namespace {

using Candidates = std::vector<Candidate>;

// Messages put ": " and an output's or a cell's name after a test's id.
bool has_id(const Candidate& one, const std::string& name) {
  return std::ranges::any_of(std::array{&one.id, &one.id_in_tree}, [&](const std::string* id) {
    return name.starts_with(*id) && (name.size() == id->size() || name[id->size()] == ':');
  });
}

bool is_meant(const Candidate& one, const std::string& name) {
  const Instance& test = *one.test;
  const std::string as_folder = name.ends_with('/') ? name : name + "/";
  return std::ranges::any_of(
      Strings{one.id, one.id_in_tree, test.name(), test.declared.key, test.label, test.base},
      [&](const std::string& own) {
        return !own.empty() && ((own + "/").starts_with(as_folder) || fits_pattern(name, own));
      });
}

std::vector<bool> named(const Candidates& candidates, const Strings& names) {
  std::vector<bool> is_named(candidates.size(), names.empty());
  for (const std::string& name : names) {
    const bool is_id =
        std::ranges::any_of(candidates, [&](const Candidate& one) { return has_id(one, name); });
    bool fits_any = false;
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      if ((is_id ? has_id : is_meant)(candidates[i], name)) is_named[i] = fits_any = true;
    }
    if (fits_any) continue;
    Strings valid;
    for (const Candidate& one : candidates) valid.push_back(one.test->name());
    throw Error("{}", unknown_name(candidates[0].test->keys[0], name, valid));
  }
  return is_named;
}

bool has_any_tag(const Candidate& one, const Strings& tags) {
  return std::ranges::any_of(one.test->description->tags, [&](const Text& tag) {
    return std::ranges::count(tags, tag.value) > 0;
  });
}

void require_known(const Candidates& candidates, const Strings& tags) {
  std::set<std::string> known;
  for (const Candidate& one : candidates) {
    for (const Text& tag : one.test->description->tags) known.insert(tag.value);
  }
  for (const std::string& tag : tags) {
    if (known.empty()) throw Error("no test has any tag, so none has '{}'", one_line(tag));
    if (!known.contains(tag))
      throw Error("{}", unknown_name("tag", tag, {known.begin(), known.end()}));
  }
}

bool has_failed(const Candidate& one, const LastRuns& last) {
  const LastRun* run = last_run_of(one.real_file, one.test->name(), last);
  return run != nullptr && run->has_failed;
}

}  // namespace

std::vector<bool> chosen(const Candidates& candidates, const TestChoice& choice) {
  require_known(candidates, choice.tags);
  std::vector<bool> is_chosen = named(candidates, choice.names);
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const Candidate& one = candidates[i];
    is_chosen[i] = is_chosen[i] && one.is_in_reach &&
                   (choice.tags.empty() || has_any_tag(one, choice.tags)) &&
                   !has_any_tag(one, choice.without_tags) &&
                   (!choice.failed_in || has_failed(one, *choice.failed_in));
  }
  if (std::ranges::count(is_chosen, true) == 0)
    throw Error("no test is chosen{}", choice.failed_in ? ": none of these failed when it last ran"
                                                        : ", as none meets all the options");
  return is_chosen;
}

}  // namespace reprove::suite_file
