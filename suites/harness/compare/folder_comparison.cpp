// Each file below one folder against that of its name below the other. A file that another one
// lists is compared only through that.
#include <algorithm>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/compare/findings.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/read.hpp"

namespace reprove {
namespace {

using FileNames = std::set<std::string>;

FileNames files_in(const Path& folder) {
  namespace fs = std::filesystem;
  FileNames files;
  for (const auto& entry :
       fs::recursive_directory_iterator(folder, fs::directory_options::follow_directory_symlink)) {
    if (!entry.is_directory()) files.insert(entry.path().lexically_relative(folder));
  }
  return files;
}

class FolderComparer {
 public:
  FolderComparer(const std::array<Path, 2>& folders, Findings& findings)
      : folders_(folders),
        files_{files_in(folders[0]), files_in(folders[1])},
        findings_(findings) {}

  void run() && {
    set_aside_parts();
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
    findings_.add(Kind::remark, counted(compared_, "file") + " compared");
  }

 private:
  bool is_ignored(const std::string& name) { return findings_.selection.of_field(name).is_ignored; }

  // Only a list that will be compared stands for its parts.
  void set_aside_parts() {
    std::array<FileNames, 2> parts;
    for (const std::string& name : files_[0]) {
      for (std::size_t side = 0; side < 2 && files_[1].contains(name) && !is_ignored(name);
           ++side) {
        for (const Path& part : fields::parts_of(folders_.at(side) / name))
          parts.at(side).insert(part.lexically_relative(folders_.at(side).lexically_normal()));
      }
    }
    for (const std::string& name : parts[0]) files_[0].erase(name);
    for (const std::string& name : parts[1]) {
      if (!files_[0].contains(name)) files_[1].erase(name);
    }
  }

  [[nodiscard]] Comparison compared(const Path& expected, const Path& actual) const {
    const auto read = [&](const Path& file) {
      if (!is_regular_file(file)) throw Error("{} is no regular file", file.string());
      return DataFile(file).read({findings_.options.format, findings_.options.as_text});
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
  FolderComparer({expected.path, actual.path}, findings).run();
}

}  // namespace reprove
