// The fields that a run writes. They may be large and of many files, so they stay on the disk.
#pragma once

#include <map>

#include "reprove/harness/base/stamps.hpp"
#include "reprove/harness/data/dataset.hpp"

namespace reprove::suite_file {

using Stamps = std::map<Path, std::optional<std::chrono::system_clock::time_point>>;

/// Of all the files that the name stands for, before a run.
Stamps stamps_of_fields(const Path& name);

struct WrittenFields {
  bool is_written = false;  ///< any of its files
  Path name;                ///< of the copy, within its folder
  std::string fault;        ///< why the copy is not whole, or not this run's
};

/// Copies them into a private folder. Files in `scratch`, which is soon to go, are only linked.
WrittenFields keep_fields(const Path& name, const Stamps& before, const Path& scratch,
                          const Path& copy);

}  // namespace reprove::suite_file
