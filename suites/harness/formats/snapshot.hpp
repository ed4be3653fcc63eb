// A file of fields together with the files that it lists, as a golden copy needs them.
#pragma once

#include <map>

#include "reprove/harness/data/fields/model.hpp"

namespace reprove::fields {

/// The bytes of each listed file, by its path from the folder of the list.
using Parts = std::map<std::string, std::string>;

/// Those that are there. Throws Error for one outside that folder, which a copy could not find.
Parts read_parts(const Path& file);

/// Throws Error if a golden file in that place would share its parts with the file itself.
void require_own_folder(const Path& golden, const Path& file);

/// Throws Error if the parts, put beside the golden file, would replace one that it does not list.
void require_free_places(const Path& golden, const Parts& parts);

/// A private copy, which nothing else changes.
class Snapshot {
 public:
  Snapshot(const std::string& name, std::string own_bytes, Parts own_parts);

  [[nodiscard]] FieldFile open() const;

  const std::string source;
  const std::string bytes;
  const Parts parts;

 private:
  ScratchFolder folder_;
  Path file_;
};

}  // namespace reprove::fields
