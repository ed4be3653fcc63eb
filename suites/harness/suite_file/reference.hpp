// The schema of suite files, written out for people and for editors.
#pragma once

#include <string>

namespace reprove::suite_file {

/// In Markdown. It is docs/keys.md.
std::string reference_of_keys();

/// It passes every sound file, but not only those: it knows nothing of how keys go together.
std::string json_schema();

}  // namespace reprove::suite_file
