#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/base/cleanup.hpp"

namespace reprove {

using Path = std::filesystem::path;

inline constexpr std::size_t mebibyte = std::size_t{1} << 20U;
inline constexpr std::size_t max_file_size = 512 * mebibyte;

/// The whole file, which may be a pipe. Throws Error if it is unreadable or over the limit.
std::string read_file(const Path& file, std::size_t limit = max_file_size);

/// Its first few kilobytes; empty if it cannot be read.
std::string start_of(const Path& file);

enum class Durability {
  replaceable,  ///< a power cut may lose it
  synced,       ///< on the disk before it takes the old file's place
};

/// Readers see the old file or the new one, never a part. Makes missing folders, keeps the old
/// file's permissions and writes through a symbolic link. Throws Error.
void write_file(const Path& file, std::string_view content,
                Durability durability = Durability::replaceable);

/// The same for a copy of a file of any size.
void copy_whole_file(const Path& original, const Path& file);

/// Files that belong together. Each is first written beside its place, as write_file() does, and
/// none takes that place until all are written. So a full disk leaves every old file as it was.
class FileBatch {
 public:
  FileBatch() = default;
  FileBatch(const FileBatch&) = delete;
  FileBatch& operator=(const FileBatch&) = delete;
  ~FileBatch();

  // These throw Error.
  void add(const Path& file, std::string_view content,
           Durability durability = Durability::replaceable);
  void add_copy(const Path& file, const Path& original,
                Durability durability = Durability::replaceable);
  void remove(const Path& file) { drafts_.push_back({file}); }
  void commit();

  /// The files that commit() would replace or remove.
  [[nodiscard]] std::vector<Path> targets() const;

 private:
  struct Draft {
    Path target;
    Path file;  ///< empty to remove the target
    Cleanup cleanup;
  };

  /// `fill` writes to a descriptor, and says whether it could.
  void add_draft(const Path& file, Durability durability, const std::function<bool(int)>& fill);

  std::vector<Draft> drafts_;
};

/// Whether a FileBatch gave this name to a file that it had not finished.
bool is_draft(const Path& file);

/// All that are below a folder, by their paths from it.
std::set<std::string> files_below(const Path& folder);

/// The file's path from the folder, by their names alone; empty if it is not below it.
Path path_below(const Path& folder, const Path& file);

/// Makes a folder if need be, and throws Error unless files can be written in it.
void require_writable_folder(const Path& folder);

/// A name that is safe as a file name or an anchor. Different names stay different.
std::string slug(std::string_view name);

/// A new empty folder that is removed, with its contents, when this goes out of scope.
class ScratchFolder {
 public:
  /// In the first of TMPDIR, /tmp, /var/tmp and the working directory that can be written.
  ScratchFolder();
  explicit ScratchFolder(const Path& parent);
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] const Path& path() const { return path_; }
  Path operator/(const Path& name) const { return path_ / name; }

  /// It then stays, for a person to look into.
  void keep();

 private:
  Path path_;
  bool is_kept_ = false;
  Cleanup cleanup_;
};

}  // namespace reprove
