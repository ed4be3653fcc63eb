// Finds the files that a run has written, and tells them from those that were there before.
#pragma once

#include "reprove/harness/suite_file/programs/given.hpp"
#include "reprove/harness/suite_file/programs/written_fields.hpp"

namespace reprove::suite_file {

/// A file that a run is to write, or a pattern of files.
struct Wanted {
  enum class Use {
    value,     ///< is picked from it
    whole,     ///< it is judged
    handed_on  ///< to another test
  };

  std::string name;  ///< as declared; empty for standard output
  Use use = Use::value;
  bool is_pattern = false;
  std::string after_name;  ///< a "#choice"; a file may really be called so
  Path path;               ///< of the file, or of the pattern's folder

  /// From "FILE" or "FILE#choice", and yet without its path.
  static Wanted from(const std::string& declared, Use use);
};

class Gatherer {
 public:
  using Filter = std::function<std::string(std::string)>;

  /// Looks at the files as they are before the run. Their paths must be free of marks, and every
  /// text goes through the filter.
  Gatherer(const std::vector<Wanted>& wanted, Path scratch, Filter filter);

  /// After the run. Returns whether it gave any of what is wanted. Throws Error past a limit.
  bool gather(std::string printed, Output& output);

 private:
  struct File {
    const Wanted* wanted;
    std::string name;
    Path path;
  };

  struct OldFile {
    std::optional<std::chrono::system_clock::time_point> stamp;
    std::size_t size = 0;  ///< 0 unless what the run adds to it must be told from the rest
    std::string hash;
  };

  [[nodiscard]] std::vector<File> files_there() const;
  void remember(const File& file);
  bool take(const File& file, Output& output);
  void store_text(const std::string& name, std::string text, Output& output);

  /// A new name among the output's files.
  std::string new_place(Output& output);

  const std::vector<Wanted>& wanted_;
  Path scratch_;
  Filter filter_;
  std::map<Path, OldFile> old_;
  Stamps old_fields_;
  std::size_t places_ = 0;
};

}  // namespace reprove::suite_file
