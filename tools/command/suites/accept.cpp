#include "reprove/harness/check/accept.hpp"

#include <memory>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/check/check.hpp"
#include "reprove/tools/command/suites/suite_options.hpp"

namespace reprove::cli {
namespace {

struct AcceptOptions {
  SuiteOptions suites;
  bool dry_run = false;
  bool replaces = false;
};

int run(const AcceptOptions& options) {
  const Plan plan = options.suites.without_variants().plan();
  Runner runner = options.suites.runner();
  const Results results = finished(check(plan, runner));
  const Acceptance accepted = acceptance(plan, results, runner, options.replaces);
  const std::vector<Revision>& all = accepted.revisions;
  for (const Revision& revision : all) {
    const std::size_t lines = revision.changes.size();  // of more, one may stand for many
    fmt::print("{}: {}\n  {}\n", revision.file.string(),
               lines > 10 ? "more than 10 changes" : counted(lines, "change"),
               printable(join(revision.changes, "\n  ")));
  }
  if (all.empty()) {
    fmt::print("The baselines already agree with the results; nothing was written.\n");
  } else if (options.dry_run) {
    fmt::print("{} would be written.\n", counted(all.size(), "file"));
  } else {
    write_revisions(all);
    fmt::print("Wrote {}.\n", counted(all.size(), "file"));
  }
  if (!accepted.left_out.empty())
    fmt::print("{} of {} could not be accepted, and {} as before:\n", accepted.left_out.size(),
               counted(plan.suites.size(), "test"),
               accepted.left_out.size() == 1 ? "stays" : "stay");
  for (const NotAccepted& test : accepted.left_out)
    fmt::print("  {}\n", replace_all(printable(test.describe()), "\n", "\n    | "));
  const Tally tally = results.tally();
  if (const std::size_t unexpected = tally.differ - tally.differ_as_declared; unexpected > 0) {
    warn(fmt::format("the check will still fail on {} from the published values",
                     counted(unexpected, "unexpected difference")));
  }
  return accepted.exit_status();
}

}  // namespace

Subcommand accept_command() {
  const auto options = std::make_shared<AcceptOptions>();
  Subcommand command{"accept",
                     "Show what would change, then rewrite baselines; never a published table",
                     options->suites.all(), [options] { return run(*options); }};
  command.add(
      {flag("--dry-run", "Only show what would change", options->dry_run),
       flag("--replace", "Replace a reference file of your own, even if git does not hold it",
            options->replaces)});
  return command;
}

}  // namespace reprove::cli
