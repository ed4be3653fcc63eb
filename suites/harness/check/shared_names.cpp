#include "reprove/harness/check/shared_names.hpp"

namespace reprove {
namespace {

SharedNames shared_names_of(const SuiteResult& test) {
  SharedNames all = test.test.shared_names;
  for (const SuiteResult* part : test.with_parts()) {
    for (const GoldenVerdict& verdict : part->outputs)
      add_shared_names(verdict.comparison.shared_names, all);
  }
  return all;
}

Strings names_of_kind(std::string_view kind, const SuiteResult& test) {
  std::set<std::string> names;
  for (const SuiteResult* part : test.with_parts()) {
    if (kind == "output" && part != &test) names.insert(part->title);
    for (std::size_t i = 0; kind == "column" && i < part->outputs.size(); ++i) {
      for (const ColumnComparison& column : part->outputs[i].comparison.columns)
        names.insert(column.name);
    }
  }
  for (std::size_t i = 0; test.ensemble && i < test.ensemble->statistics.size(); ++i)
    names.insert(test.ensemble->statistics[i].name);
  return {names.begin(), names.end()};
}

}  // namespace

void add_shared_names(const SharedNames& more, SharedNames& all) {
  for (const auto& [name, fits] : more) all[name] = all[name] || fits;
}

void require_shared_names_in_use(const Plan& plan, std::vector<SuiteResult>& tests) {
  SharedNames settled;
  for (const SuiteResult& test : tests) add_shared_names(shared_names_of(test), settled);
  for (SuiteResult& test : tests) {
    const bool has_run = test.parts.size() + test.outputs.size() > 0 || test.ensemble;
    for (const auto& [shared, fits] : has_run ? shared_names_of(test) : SharedNames{}) {
      if (std::exchange(settled[shared], true) || plan.fits_golden_file(test.file.value(), shared))
        continue;
      test.errors.push_back(
          fmt::format("{}: {}; no other test with these rules has it either", shared.place,
                      unknown_name(shared.kind, shared.name, names_of_kind(shared.kind, test))));
    }
  }
}

}  // namespace reprove
