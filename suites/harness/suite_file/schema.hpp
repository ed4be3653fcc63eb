#pragma once

#include "reprove/harness/suite_file/description.hpp"
#include "reprove/harness/suite_file/toml/rules.hpp"

namespace reprove::suite_file {

/// Every key of a suite file: its `type` lists them, and its `read` checks a document by them.
const Rule<FileDescription>& schema();

}  // namespace reprove::suite_file
