#pragma once

#include <optional>
#include <string>

#include "reprove/harness/run/job.hpp"

namespace reprove {

/// Outputs by job key, one checksummed file each. Processes may share a cache.
class Cache {
 public:
  enum class Shelf { jobs, checkpoints, images };

  explicit Cache(Path folder, Shelf shelf = Shelf::jobs)
      : folder_(std::move(folder)), shelf_(shelf) {}

  /// $XDG_CACHE_HOME/reprove, or ~/.cache/reprove.
  static Path default_folder();

  /// Nothing if the entry is absent, damaged or of another format. It counts as a use.
  [[nodiscard]] std::optional<Output> load(const std::string& key) const;

  /// The job's name is only for listing. Throws Error.
  void save(const std::string& key, const Output& output, const std::string& job_name = "") const;

  void remove(const std::string& key) const;

  struct Entry {
    enum class Kind { result, checkpoint, image, damaged, draft };

    Path file;
    Kind kind = Kind::damaged;
    std::string job_name;
    double bytes = 0;
    double idle_seconds = 0;  ///< since its last use
  };

  /// Of all shelves, the longest idle first. Files that we did not name are never among them.
  [[nodiscard]] std::vector<Entry> entries() const;

  /// Removes those of entries() that are damaged or have been idle so long, and then the longest
  /// idle until the rest fit. Returns the rest.
  static std::vector<Entry> prune(std::vector<Entry> entries, double idle_seconds, double bytes);

 private:
  [[nodiscard]] Path file_of(const std::string& key) const;

  Path folder_;
  Shelf shelf_;
};

double total_bytes(const std::vector<Cache::Entry>& entries);

}  // namespace reprove
