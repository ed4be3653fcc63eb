#include "reprove/harness/compare/revision.hpp"

#include <sys/xattr.h>

#include <algorithm>

#include "reprove/harness/base/gzip.hpp"
#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/formats/exodus/ranks.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/versioned.hpp"

namespace reprove {
namespace {

// A copy cannot say in itself who wrote it. Where the file system keeps no attributes, or they get
// lost, it is taken for the user's.
constexpr const char* hash_attribute = "user.reprove.hash";

bool is_own_copy(const Path& file) {
  std::array<char, 64> noted{};
  const ssize_t size = ::getxattr(file.c_str(), hash_attribute, noted.data(), noted.size());
  return size > 0 && std::string_view(noted.data(), size) == hash_file(file);
}

bool is_unused(const Path& file) {
  if (fields::is_field_file(file)) return false;
  return !exists(file) ||
         (is_directory(file) ? is_empty(file)
                             : file_size(file) < 4096 && trim(read_file(file)).empty());
}

bool has_own_heading(const Path& file) try {
  return is_regular_file(file) && !fields::is_field_file(file) &&
         own_format(NamedFile::read(file, {}), baseline_kind) > 0;
} catch (const NewerFormat&) {
  throw;
} catch (const Error&) {
  return read_file(file).starts_with(trim(format_comment(baseline_kind)));  // ours, damaged
}

// By its content, since git can be told not to look for changes in a file.
bool is_held_by_git(const Path& name) {
  const Path file = canonical(name);
  const auto git = [&](const std::string& command, const std::string& argument) {
    const ProcessResult run = run_process({{"git", command, argument}, file.parent_path()});
    return run.failure.empty() ? run.out : "";
  };
  const std::string committed = git("rev-parse", "HEAD:./" + file.filename().string());
  return !committed.empty() && committed == git("hash-object", file);
}

// Anything else may be a slip of the path, and someone's data.
void require_replaceable(const Path& file, Replacing replacing) {
  if (replacing == Replacing::users_file || is_unused(file) || is_own_copy(file) ||
      is_held_by_git(file))
    return;
  throw Error(
      "{} was not written by reprove, and git does not hold it unchanged, so it was left as it is; "
      "`accept --replace` or REPROVE_ACCEPT=replace replaces it",
      file.string());
}

// Old parts that are found by their names, and not listed, would join the new ones.
std::vector<Revision> copies_of(const Dataset& result, const Path& golden, Replacing replacing) {
  std::set<Path> old{golden.lexically_normal()};
  for (const Path& part : fields::parts_of(golden)) old.insert(part.lexically_normal());
  const std::string role = "a part of " + golden.filename().string();
  std::vector<Revision> all;
  const std::map<Path, Path> files = fields::files_for_copy(result, golden.lexically_normal());
  for (const auto& [place, original] : files) {
    if (replacing != Replacing::own_folder && exists(place) && !old.contains(place))
      throw Error(
          "{} is no part of {}, and would be replaced by one; move it away, or use another folder",
          place.string(), golden.string());
    const Revision copy{.file = place,
                        .changes = {role},
                        .is_copy = true,
                        .original = original,
                        .scratch = result.scratch};
    all.insert(original == result.path ? all.begin() : all.end(), copy);
  }
  const bool keeps_name = files.contains(golden.lexically_normal());
  if (!keeps_name && fields::without_rank(golden) != golden)
    throw Error("{} would be gone with another number of ranks; name it {}", golden.string(),
                fields::without_rank(golden).string());
  if (keeps_name && !is_directory(result.path) && fields::without_rank(golden) == golden &&
      is_regular_file(golden))
    return all;
  for (const Path& file : old) {
    if (is_regular_file(file) && !files.contains(file))
      all.push_back(
          {.file = file, .changes = {"removed, being no longer " + role}, .is_removed = true});
  }
  return all;
}

}  // namespace

Strings changes_in(const Comparison& against_old) {
  Strings changes = against_old.errors;
  for (const Finding& problem : against_old.problems) changes.push_back(problem.text);
  for (const Mismatch& mismatch : against_old.worst) changes.push_back(mismatch.describe());
  if (against_old.failed > against_old.worst.size())
    changes.push_back("and " +
                      counted(against_old.failed - against_old.worst.size(), "more value"));
  for (const Finding& note : against_old.notes) {
    if (note.kind == Finding::Kind::further) changes.push_back("added: " + note.text);
  }
  return changes;
}

void require_acceptable(const Dataset& result, const CompareOptions& options,
                        const Comparison* against_old) {
  const Comparison own = compare(result, result, options);
  if (!(options.is_one_of_many ? own.finds_nothing() : own.passed())) {
    const bool is_nan =
        !own.worst.empty() && own.worst[0].remedy.option == Remedy::Option::same_nan;
    throw Error("the output would not match even itself: {}{}", changes_in(own).at(0),
                is_nan ? "; `same_nan = true` allows that" : "");
  }
  if (!options.same_nan &&
      own.not_finite() > (against_old != nullptr ? against_old->not_finite() : 0))
    throw Error("{} has a new infinity; `same_nan = true` allows that", result.source);
}

std::vector<Revision> as_baseline(const Path& golden, const Dataset& result,
                                  const std::optional<Strings>& heading, const Strings& changes,
                                  Replacing replacing) {
  const auto [file, choice] = table_name(golden);
  const bool is_users = !is_unused(file) && !has_own_heading(file);
  const bool is_plain = is_users || (!heading && is_unused(file) && result.choice.empty());
  const bool is_packed = file.extension() == ".gz" && (is_plain || result.holds_fields());
  const bool is_one_file = result.holds_fields()
                               ? is_regular_file(result.path) && result.parts.empty()
                               : result.bytes != nullptr;
  if ((is_packed && !is_one_file) || (is_users && !choice.empty() && choice != result.choice))
    throw Error(
        "{} is compressed or holds more than the baseline, so a copy of the output cannot take its "
        "place",
        file.string());
  if (!result.holds_fields() || is_packed) {
    if (is_users && replacing != Replacing::own_folder) require_replaceable(file, replacing);
    if (!is_packed && !(is_plain && result.bytes) && !result.is_opaque())
      return {{file, changes, baseline_text(result, heading.value_or(Strings{}))}};
    const std::string bytes = result.bytes ? *result.bytes : read_file(result.path);
    return {{file, changes, is_packed && !is_gzip(bytes) ? with_gzip(bytes) : bytes, true}};
  }
  std::vector<Revision> all = copies_of(result, file, replacing);
  for (const Revision& revision : all) {
    if (replacing != Replacing::own_folder && is_users)
      require_replaceable(revision.file, replacing);
  }
  all.at(0).changes = changes;
  return all;
}

void write_revisions(const std::vector<Revision>& revisions) {
  FileBatch files;
  for (const Revision& revision : revisions) {
    if (revision.is_removed) {
      files.remove(revision.file);
    } else if (revision.original.empty()) {
      files.add(revision.file, revision.text, Durability::synced);
    } else {
      files.add_copy(revision.file, revision.original, Durability::synced);
    }
  }
  files.commit();
  for (const Revision& revision : revisions) {
    const std::string noted = revision.is_copy ? hash_file(revision.file) : "";
    if (revision.is_copy)
      ::setxattr(revision.file.c_str(), hash_attribute, noted.data(), noted.size(), 0);
    std::error_code not_empty;  // an empty folder would still stand for a time or a rank
    for (Path folder = revision.file.parent_path();
         revision.is_removed && remove(folder, not_empty);)
      folder = folder.parent_path();
  }
}

void require_own_folder(const Path& golden, const Path& file) {
  std::error_code absent;
  if (equivalent(absolute(golden).lexically_normal().parent_path(),
                 absolute(file).lexically_normal().parent_path(), absent))
    throw Error("{} needs a folder of its own, or it would list the very files that it is to judge",
                golden.string());
}

}  // namespace reprove
