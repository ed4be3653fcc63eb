#include "reprove/harness/compare/golden_file.hpp"

#include <cstdlib>

#include "reprove/harness/compare/revision.hpp"
#include "reprove/harness/formats/field_file.hpp"

namespace reprove {
namespace {

Comparison against_golden(const Path& golden, Dataset actual, const CompareOptions& options,
                          const std::function<std::string()>& bytes = {}) {
  const char* variable = std::getenv("REPROVE_ACCEPT");
  const std::string_view wish = variable != nullptr ? variable : "";
  const bool accepts = (wish == "1" || wish == "replace") && !actual.is_folder;
  if (accepts && bytes && !actual.holds_fields())
    actual.bytes = std::make_shared<const std::string>(bytes());
  const bool is_there = fields::is_there(table_name(golden).file);
  if (!is_there && !accepts)
    throw Error("the golden table {} is missing; run once with REPROVE_ACCEPT=1 to write it",
                golden.string());
  if (fields::lists_its_parts(actual)) require_own_folder(golden, actual.path);
  const auto compared = [&] {
    return compare(DataFile(golden).read({options.format, options.as_text}, actual.choice), actual,
                   options);
  };
  std::optional<Comparison> old;
  try {
    if (is_there) old = compared();
  } catch (const Error&) {
    if (!accepts) throw;
  }
  if (old && (!accepts || changes_in(*old).empty())) return *old;
  try {
    require_acceptable(actual, options, old ? &*old : nullptr);
    write_revisions(as_baseline(golden, actual, Strings{}, {},
                                wish == "replace" ? Replacing::users_file : Replacing::no_more));
  } catch (const Error& refusal) {
    if (!old) throw;
    old->notes.push_back({Finding::Kind::remark, refusal.what()});
    return *old;
  }
  return compared();
}

}  // namespace

Comparison compare_with_golden(const Path& golden, const Table& actual,
                               const CompareOptions& options) {
  return against_golden(golden, Dataset::of_table(actual), options);
}

Comparison compare_file_with_golden(const Path& golden, const Path& actual,
                                    const CompareOptions& options) {
  return against_golden(golden, DataFile(actual).read({options.format, options.as_text}), options,
                        [&] { return read_file(table_name(actual).file); });
}

Comparison compare_text_with_golden(const Path& golden, std::string actual,
                                    const CompareOptions& options) {
  return against_golden(golden, DataFile(actual, "result").read({options.format, options.as_text}),
                        options, [&] { return std::move(actual); });
}

}  // namespace reprove
