#include "reprove/harness/suite_file/grounds.hpp"

#include <algorithm>
#include <set>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/stamps.hpp"
#include "reprove/harness/formats/pick.hpp"
#include "reprove/harness/suite_file/tests/tree.hpp"

namespace reprove {

bool Grounds::files_are_untouched() const {
  return std::ranges::all_of(stamps,
                             [](const auto& file) { return stamp_of(file.first) == file.second; });
}

Grounds grounds_of(const Plan& plan, const Strings& assignments) {
  std::set<Path> files;
  std::set<Path> suite_files;
  for (const PlannedSuite& planned : plan.suites) {
    if (!has_published_table(planned)) continue;
    const Suite& suite = as_declared(planned);
    if (suite.table && suite.table->published)
      files.insert(table_name(*suite.table->published).file);
    if (!suite.file) continue;
    for (const auto& [file, stamp] : suite.golden_stamps) files.insert(file);
    for (const Job& job : main_jobs_of(planned)) {
      if (job.reads) files.merge(job.reads());
    }
    if (!suite_files.insert(*suite.file).second) continue;
    std::ranges::copy(suite_file::files_above(*suite.file), std::inserter(files, files.end()));
    if (suite.sources) files.insert(suite.sources->begin(), suite.sources->end());
  }
  files.merge(suite_files);
  const Provenance build = this_build();
  Grounds grounds{hash(build.version + build.commit + join(assignments, "\n"))};
  for (const Path& file : files) grounds.stamps[absolute(file)] = stamp_of(file);
  return grounds;
}

}  // namespace reprove
