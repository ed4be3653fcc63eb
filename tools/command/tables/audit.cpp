#include "reprove/harness/audit/audit.hpp"

#include <memory>

#include "reprove/reports/audit/audit_wording.hpp"
#include "reprove/reports/own_files.hpp"
#include "reprove/tools/command/suites/init.hpp"
#include "reprove/tools/command/tables/table_options.hpp"

namespace reprove::cli {
namespace {

struct AuditArguments {
  Strings files;
  TableFormat format;
  bool json = false;
  Path out = "reprove-out";
  std::optional<Path> suite;
};

int run(const AuditArguments& arguments) {
  const Audit found = audit(arguments.files, arguments.format);
  std::FILE* messages = arguments.json ? stderr : stdout;
  if (arguments.suite)
    write_new_suite(*arguments.suite,
                    suite_for_table(found, absolute(*arguments.suite).parent_path()));
  fmt::print("{}", arguments.json ? to_json(found) : reports::console_audit(found));
  for (const AuditedPaper& paper : found.papers) {
    if (!paper.error.empty()) warn(paper.error);
  }
  fmt::print(messages, "{}",
             reports::commit_page(arguments.out / "audit.html", reports::audit_page(found)));
  if (arguments.suite)
    fmt::print(messages, "Wrote {0}. Put your own command in it, then run: reprove check {0}\n",
               arguments.suite->string());
  return found.exit_status();
}

}  // namespace

Subcommand audit_command() {
  const auto arguments = std::make_shared<AuditArguments>();
  Subcommand command{
      "audit",
      "Check that the orders which a paper prints follow from its own errors",
      {required(texts("files", "FILE...",
                      "PDF, LaTeX, Markdown, HTML or a log; FILE#2 or FILE#words picks one table",
                      arguments->files)),
       flag("--json", "Print the result as JSON", arguments->json),
       text("--out", "DIR", "Where audit.html goes; reprove-out by default", arguments->out),
       text("--suite", "FILE.toml",
            "Write a suite file that has the one table as its published one", arguments->suite)},
      [arguments] { return run(*arguments); }};
  command.add(format_options(arguments->format));
  return command;
}

}  // namespace reprove::cli
