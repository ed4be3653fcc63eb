// The files that a run's result depends on.
#pragma once

#include <chrono>
#include <map>
#include <optional>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove::suite_file {

/// A file or a folder, as it was when a job's key was made.
struct InputFile {
  Path path;
  std::string stamp;  ///< of when it last changed
  std::string content;

  [[nodiscard]] bool is_unchanged() const;
};

/// Hashes each once.
class InputFiles {
 public:
  const InputFile& at(const Path& path);

  /// Their hashes, for a baseline to record.
  [[nodiscard]] Strings describe(const Path& here) const;

 private:
  std::map<Path, InputFile> seen_;
};

/// The files that a command plainly reads: its program, and those named by an argument, by a
/// variable, after the = of either, or in the script of a shell's -c.
std::vector<Path> files_named_by(const Strings& arguments, const Strings& environment,
                                 const Path& directory, const Path& here);

/// When a file last changed in any way; unlike its modification time, no program can set that.
std::optional<std::chrono::system_clock::time_point> changed_at(const Path& file);

}  // namespace reprove::suite_file
