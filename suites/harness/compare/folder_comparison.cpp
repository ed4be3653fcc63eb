// Each file below one folder against that of its name below the other. A part of some fields,
// such as a piece, a rank's file or a file of a case, is compared only through those.
#include <algorithm>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/compare/findings.hpp"
#include "reprove/harness/formats/exodus/ranks.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/read.hpp"

namespace reprove {
namespace {

using FileNames = std::set<std::string>;

/// The files, and the names that stand for fields of several files.
FileNames names_in(const Path& folder) {
  FileNames names = files_below(folder);
  FileNames candidates;
  for (const Path file : names) {
    candidates.insert(fields::without_rank(file));
    for (Path inner = file.parent_path(); !inner.empty(); inner = inner.parent_path())
      candidates.insert(inner);
  }
  for (const std::string& name : candidates) {
    if (names.contains(name) || !fields::is_field_file(folder / name)) continue;
    if (is_directory(folder / name) || !fields::parts_of(folder / name).empty()) names.insert(name);
  }
  return names;
}

class FolderComparer {
 public:
  FolderComparer(const std::array<Path, 2>& folders, Findings& findings)
      : folders_(folders),
        files_{names_in(folders[0]), names_in(folders[1])},
        findings_(findings) {}

  /// `are_fields` if the two folders have been compared as such.
  void run(bool are_fields) && {
    set_aside_parts(are_fields);
    FileNames all = files_[0];
    all.insert(files_[1].begin(), files_[1].end());
    for (const std::string& name : all) {
      if (is_ignored(name)) {
        findings_.list(Kind::left_out, "files not compared, as the options ask", name);
      } else if (!files_[1].contains(name)) {
        findings_.add(Kind::missing, fmt::format("{} is missing", (folders_[1] / name).string()),
                      {Remedy::Option::ignore, name});
      } else {
        files_[0].contains(name) ? compare_file(name) : look_into_further_file(name);
      }
    }
    if (!are_fields || compared_ > 0)
      findings_.add(Kind::remark,
                    counted(compared_, are_fields ? "other file" : "file") + " compared");
  }

 private:
  bool is_ignored(const std::string& name) { return findings_.selection.of_field(name).is_ignored; }

  // Only a list that will be compared stands for its parts, unless they have no other name.
  void set_aside_parts(bool are_fields) {
    std::array<FileNames, 2> parts;
    const auto gather = [&](std::size_t side, const std::string& name) {
      for (const Path& part : fields::parts_taken_whole(folders_.at(side) / name)) {
        const std::string own = path_below(folders_.at(side), part);
        if (own != name) parts.at(side).insert(own);
      }
    };
    for (std::size_t side = 0; side < 2; ++side) {
      if (are_fields) gather(side, "");
      for (const std::string& name : files_.at(side)) {
        const bool is_set = !is_regular_file(folders_.at(side) / name);
        if (parts.at(side).contains(name)) continue;
        if (is_set && is_within_fields(side, name, parts.at(side))) {
          parts.at(side).insert(name);
        } else if (is_set || (files_.at(1 - side).contains(name) && !is_ignored(name))) {
          gather(side, name);
        }
      }
    }
    for (const std::string& name : parts[0]) files_[0].erase(name);
    for (const std::string& name : parts[1]) {
      if (!files_[0].contains(name)) files_[1].erase(name);
    }
  }

  // One rank's folder of a case looks like a case itself.
  [[nodiscard]] bool is_within_fields(std::size_t side, const std::string& name,
                                      const FileNames& parts) const {
    const auto next = parts.lower_bound(name + "/");
    return is_directory(folders_.at(side) / name) && next != parts.end() &&
           next->starts_with(name + "/");
  }

  [[nodiscard]] Comparison compared(const Path& expected, const Path& actual) const {
    const auto read = [&](const Path& file) {
      if (!is_regular_file(file) && !fields::is_field_file(file))
        throw Error("{} is no regular file", file.string());
      Dataset dataset = DataFile(file).read({findings_.options.format, findings_.options.as_text});
      dataset.is_folder = false;  // its other files have names of their own here
      return dataset;
    };
    Findings own(findings_.selection, findings_.observer);
    const Dataset first = read(expected);
    compare_into(first, expected == actual ? first : read(actual), own);
    return std::move(own).finish(false);
  }

  void compare_file(const std::string& name) {
    const Path expected = folders_[0] / name;
    const Path actual = folders_[1] / name;
    try {
      const Comparison own = compared(expected, actual);
      findings_.add_file(name, own);
      if (findings_.options.fields.empty() || own.compared > 0) ++compared_;
    } catch (const Error& error) {
      if (is_regular_file(expected) && is_regular_file(actual) &&
          !fields::is_field_file(expected) && hash_file(expected) == hash_file(actual)) {
        findings_.list(Kind::remark,
                       "files not compared, being unreadable here, but the same byte for byte",
                       name);
      } else {
        findings_.result.errors.emplace_back(error.what());
      }
    }
  }

  void look_into_further_file(const std::string& name) {
    findings_.list(Kind::further, "files not compared, being only in " + folders_[1].string(),
                   name);
    try {
      const Comparison own = compared(folders_[1] / name, folders_[1] / name);
      if (own.failed + own.not_finite() > 0 || own.has(Kind::not_finite))
        findings_.add(Kind::not_finite,
                      fmt::format("{} is new, and holds NaN, infinity or an error mark",
                                  (folders_[1] / name).string()),
                      {Remedy::Option::ignore, name});
    } catch (const Error&) {
      return;  // what cannot be read has no values
    }
  }

  std::array<Path, 2> folders_;
  std::array<FileNames, 2> files_;
  Findings& findings_;
  std::size_t compared_ = 0;
};

}  // namespace

void compare_folders(const Dataset& expected, const Dataset& actual, Findings& findings) {
  findings.result.unit = "value";
  const bool are_fields = expected.holds_fields() && actual.holds_fields();
  if (are_fields) compare_fields(expected, actual, findings);
  FolderComparer({expected.path, actual.path}, findings).run(are_fields);
}

}  // namespace reprove
