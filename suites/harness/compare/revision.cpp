#include "reprove/harness/compare/revision.hpp"

#include <algorithm>

#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/versioned.hpp"

namespace reprove {
namespace {

// Anything else may be a published table, or a slip of the path and someone's data.
void require_replaceable(const Path& file, const Dataset& result) {
  if (!exists(file) || std::filesystem::is_empty(file)) return;
  const bool is_fields = fields::is_field_file(file);
  if (is_fields ? result.holds_fields() : trim(read_file(file)).empty()) return;
  try {
    if (!is_fields && own_format(NamedFile::read(file, {}), baseline_kind) > 0) return;
  } catch (const NewerFormat&) {
    throw;
  } catch (const Error&) {
    if (read_file(file).starts_with(trim(format_comment(baseline_kind)))) return;  // ours, damaged
  }
  throw Error(
      "{} was not written by reprove, so it was left as it is; replace it yourself, or move it "
      "away first",
      file.string());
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
  if (!own.passed()) {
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
                                  const Strings& comments, const Strings& changes,
                                  bool has_own_folder) {
  const Path file = table_name(golden).file;
  require_replaceable(file, result);
  if (!result.holds_fields()) return {{file, changes, baseline_text(result, comments)}};
  std::vector<Revision> all{{file, changes, read_file(result.path, fields::max_held_size)}};
  const std::vector<Path> listed = fields::parts_of(file);
  for (auto& [name, bytes] : read_parts(result.path)) {
    const Path place = (file.parent_path() / name).lexically_normal();
    if (!has_own_folder && exists(place) && std::ranges::count(listed, place) == 0)
      throw Error(
          "{} is no part of {}, and would be replaced by one; move it away, or use another folder",
          place.string(), file.string());
    all.push_back({place, {"a part of " + file.filename().string()}, std::move(bytes)});
  }
  return all;
}

void write_revisions(const std::vector<Revision>& revisions) {
  FileBatch files;
  for (const Revision& revision : revisions)
    files.add(revision.file, revision.text, Durability::synced);
  files.commit();
}

void require_own_folder(const Path& golden, const Path& file) {
  std::error_code absent;
  if (equivalent(absolute(golden).lexically_normal().parent_path(),
                 absolute(file).lexically_normal().parent_path(), absent))
    throw Error("{} needs a folder of its own, or it would list the very files that it is to judge",
                golden.string());
}

}  // namespace reprove
