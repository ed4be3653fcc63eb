// A run whose output is a file of fields.
#pragma once

#include "reprove/harness/suite_file/declaration.hpp"
#include "reprove/harness/suite_file/programs/run.hpp"

namespace reprove::suite_file {

bool gives_fields(const Declaration& declaration, const NamedOutput& output);

/// `declared` is the key `output`, with its placeholders filled. Throws Error.
Suite field_suite(const Declaration& declaration, const std::string& declared,
                  const Output& output);

}  // namespace reprove::suite_file
