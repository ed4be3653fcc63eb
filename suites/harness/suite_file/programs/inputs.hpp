// The files that a run's result depends on.
#pragma once

#include <map>
#include <memory>
#include <set>

#include "reprove/harness/base/stamps.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove::suite_file {

/// A file or a folder, as it was when a job's key was made.
struct InputFile {
  Path path;
  std::string stamp;  ///< of when it last changed
  std::string content;

  [[nodiscard]] bool is_unchanged() const;
};

/// The scripts of one language in one folder, any of which a script there may import. A tree may
/// have thousands, so all their runs share this.
struct Modules {
  std::vector<Path> files;
  std::string stamp;
  std::string content;  ///< if it was asked for

  [[nodiscard]] bool is_unchanged() const;
};

/// Looks at each once.
class InputFiles {
 public:
  const InputFile& at(const Path& path);
  const std::string& stamp(const Path& path);

  /// Those beside the script, but for the files that its run writes. Without `by_content`, only
  /// their stamps are taken.
  std::shared_ptr<const Modules> modules(const Path& script, std::set<Path> written,
                                         bool by_content);

  /// The shared libraries that a program would load; none for a script.
  const std::vector<Path>& libraries(const Path& program, const Path& folder,
                                     const Strings& environment);

  /// Their hashes, for a baseline to record.
  [[nodiscard]] Strings describe(const std::set<Path>& declared, const Path& here);

 private:
  std::map<Path, InputFile> seen_;
  std::map<Path, std::string> stamps_;
  std::map<std::tuple<Path, std::set<Path>, bool>, std::shared_ptr<const Modules>> modules_;
  std::map<std::pair<Path, Strings>, std::vector<Path>> libraries_;
};

/// What a command plainly reads.
struct NamedFiles {
  std::vector<Path> programs;
  /// Those named by an argument, by a variable, after the = of either, or in the script of a
  /// shell's -c.
  std::vector<Path> files;
  std::vector<Path> folders;
  std::vector<std::shared_ptr<const Modules>> modules;
};

bool is_script(const Path& file);

/// Adds those of this command.
void add_named_files(const Strings& arguments, const Strings& environment, const Path& directory,
                     const Path& here, NamedFiles& named);

/// A hash of those variables of ours that steer libraries, threads and interpreters.
std::string telling_variables();

}  // namespace reprove::suite_file
