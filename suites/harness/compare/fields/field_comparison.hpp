// Two files of fields: their steps, meshes and fields are matched, and the values judged.
#pragma once

#include <span>

#include "reprove/harness/compare/selection.hpp"
#include "reprove/harness/data/fields/model.hpp"

namespace reprove::fields {

/// Actual minus expected, at the step with the worst value, or else the last.
struct Differences {
  Frame frame;  ///< on the expected mesh; the worst field comes first
  std::optional<double> time;
  double severity = 0;
};

/// Some values of one field, each beside its match.
struct ValuePairs {
  const Field& field;  ///< the expected one
  std::optional<double> time;
  std::span<const double> expected;
  std::span<const double> actual;
};

/// Sees every value that is compared.
using Watcher = std::function<void(const ValuePairs&)>;

/// Throws Error if a file cannot be read.
Comparison compare_fields(const FieldFile& expected, const FieldFile& actual, Selection& selection,
                          Differences* differences = nullptr, const Watcher& watcher = {});

/// The same for two files on their own, whose options must all fit something.
Comparison compare_fields(const FieldFile& expected, const FieldFile& actual,
                          const CompareOptions& options = {}, Differences* differences = nullptr,
                          const Watcher& watcher = {});

/// The file with only that field, under a new name. A lone array has any name. The first step
/// throws Error if it lacks the field.
FieldFile with_only(FieldFile file, const std::string& name, const std::string& new_name);

}  // namespace reprove::fields
