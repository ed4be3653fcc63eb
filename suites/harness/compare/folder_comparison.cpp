#include "reprove/harness/compare/folder_comparison.hpp"

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/compare/difference.hpp"
#include "reprove/harness/compare/fields/field_comparison.hpp"
#include "reprove/harness/compare/file_comparison.hpp"
#include "reprove/harness/formats/field_file.hpp"

namespace reprove::fields {
namespace {

namespace fs = std::filesystem;

std::set<std::string> files_in(const Path& folder) {
  std::set<std::string> files;
  for (const auto& entry :
       fs::recursive_directory_iterator(folder, fs::directory_options::follow_directory_symlink)) {
    if (!entry.is_directory()) files.insert(entry.path().lexically_relative(folder));
  }
  return files;
}

class FolderComparer {
 public:
  FolderComparer(const std::array<Path, 2>& folders, const CompareOptions& options,
                 TableFormat format, bool as_text)
      : folders_(folders), selection_(options), format_(std::move(format)), as_text_(as_text) {}

  Comparison run() && {
    std::array files{files_in(folders_[0]), files_in(folders_[1])};
    set_aside_parts(files);
    for (const std::string& name : files[0]) {
      if (!selection_.takes_file(name)) {
        left_out_["as the options ask"].push_back(name);
      } else if (!files[1].contains(name)) {
        result_.problems.push_back(fmt::format("{} is missing", (folders_[1] / name).string()));
      } else {
        compare(name);
      }
    }
    for (const std::string& name : files[1]) {
      if (!files[0].contains(name))
        left_out_[selection_.takes_file(name) ? "being only in " + folders_[1].string()
                                              : "as the options ask"]
            .push_back(name);
    }
    for (const auto& [why, names] : left_out_)
      result_.notes.push_back(fmt::format("files not compared, {}: {}", why, join(names)));
    result_.notes.push_back(counted(compared_, "file") + " compared");
    if (result_.problems.empty() && result_.errors.empty()) {
      selection_.require_all_used();
      if (result_.compared == 0) result_.problems.emplace_back(no_numbers);
    }
    return std::move(result_);
  }

 private:
  // Only a list that will be compared stands for its parts.
  void set_aside_parts(std::array<std::set<std::string>, 2>& files) {
    std::array<std::set<std::string>, 2> parts;
    Strings shared;
    std::ranges::set_intersection(files[0], files[1], std::back_inserter(shared));
    for (const std::string& name : shared) {
      for (std::size_t side = 0; side < 2 && selection_.takes_file(name); ++side) {
        for (const Path& part : parts_of(folders_.at(side) / name))
          parts.at(side).insert(part.lexically_relative(folders_.at(side).lexically_normal()));
      }
    }
    for (const std::string& name : parts[0]) files[0].erase(name);
    for (const std::string& name : parts[1]) {
      if (!files[0].contains(name)) files[1].erase(name);
    }
  }

  void compare(const std::string& name) {
    const Path expected = folders_[0] / name;
    const Path actual = folders_[1] / name;
    try {
      for (const Path& file : {expected, actual}) {
        if (!fs::is_regular_file(file)) throw Error("{} is no regular file", file.string());
      }
      const auto comparison =
          is_field_file(expected) || is_field_file(actual)
              ? compare_fields(open_fields(expected), open_fields(actual), selection_)
              : compare_others(expected, actual);
      comparison ? add(name, *comparison)
                 : left_out_["having none of the fields asked for"].push_back(name);
    } catch (const Error& error) {
      if (fs::is_regular_file(expected) && fs::is_regular_file(actual) &&
          !is_field_file(expected) && hash_file(expected) == hash_file(actual)) {
        left_out_["being unreadable here, but the same byte for byte"].push_back(name);
      } else {
        result_.errors.emplace_back(error.what());
      }
    }
  }

  std::optional<Comparison> compare_others(const Path& expected, const Path& actual) {
    const std::array files{NamedFile(read_file(expected), expected, format_),
                           NamedFile(read_file(actual), actual, format_)};
    const Document document = files[0].document();
    const bool is_table = !as_text_ && document.is_single_table();
    const CompareOptions options =
        selection_.for_columns(is_table ? pick(document, "").columns() : Strings{});
    if (options.fields.empty() && !selection_.options.fields.empty()) return std::nullopt;
    return compare_files(files[0], files[1], options, as_text_);
  }

  void add(const std::string& name, Comparison comparison) {
    ++compared_;
    // One file may well be only words, or have only what is ignored.
    if (std::erase(comparison.problems, no_numbers) > 0) comparison.notes.emplace_back(no_numbers);
    result_.compared += comparison.compared;
    result_.failed += comparison.failed;
    for (ColumnComparison& column : comparison.columns) {
      column.name = name + ": " + column.name;
      result_.columns.push_back(std::move(column));
    }
    for (const Mismatch& mismatch : comparison.worst)
      keep_among_worst(mismatch, selection_.options.worst, result_.worst);
    for (const auto list : {&Comparison::problems, &Comparison::notes, &Comparison::warnings}) {
      for (const std::string& line : comparison.*list)
        (result_.*list).push_back(fmt::format("{}: {}", name, line));
    }
  }

  std::array<Path, 2> folders_;
  Selection selection_;
  TableFormat format_;
  bool as_text_;
  std::map<std::string, Strings> left_out_;  ///< by why
  std::size_t compared_ = 0;
  Comparison result_{.unit = "value"};
};

}  // namespace

Comparison compare_folders(const Path& expected, const Path& actual, const CompareOptions& options,
                           const TableFormat& format, bool as_text) {
  for (const Path& folder : {expected, actual}) {
    if (!fs::is_directory(folder))
      throw Error("{} is no folder, and a folder is only compared with another", folder.string());
  }
  return FolderComparer({expected, actual}, options, format, as_text).run();
}

}  // namespace reprove::fields
