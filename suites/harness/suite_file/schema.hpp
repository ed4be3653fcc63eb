#pragma once

#include "reprove/harness/suite_file/description.hpp"
#include "reprove/harness/suite_file/toml/rules.hpp"

namespace reprove::suite_file {

/// Every key of a suite file: its `type` lists them, and its `read` checks a document by them.
const Rule<FileDescription>& schema();

// These take the keys that hold for one test, and throw SuiteMistake.

TableDescription described(const Node& keys);

/// It may still lack what a single test of `each` adds.
TableDescription as_far_as_given(const Node& keys);

/// The one among them that a key does not go with; null if there is none.
const Node* misfit_of(const std::string& key, const Node& keys);

}  // namespace reprove::suite_file
