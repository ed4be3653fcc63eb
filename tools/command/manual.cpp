// The manual page, in the man macros of groff_man(7).
#include <memory>

#include "reprove/harness/base/provenance.hpp"
#include "reprove/harness/suite_file/reference.hpp"
#include "reprove/tools/command/command.hpp"

namespace reprove::cli {
namespace {

// The leading \& keeps a line that starts with a dot or an apostrophe from being a request.
std::string escaped(const std::string& text) {
  std::string roff = replace_all(text, "\\", "\\e");
  for (const auto& [from, to] : {std::pair{"-", "\\-"},
                                 {"`", "\\(ga"},
                                 {"'", "\\(aq"},
                                 {"^", "\\(ha"},
                                 {"~", "\\(ti"},
                                 {"|", "|\\:"},
                                 {"\n", " "}})
    roff = replace_all(roff, from, to);
  return "\\&" + roff;
}

std::string usage(const Subcommand& command, const std::string& name) {
  std::string line = name;
  bool has_optional = false;
  for (const Option& option : command.options) {
    if (option.is_positional()) {
      line += " " + option.value;
    } else if (option.required) {
      line += " " + option.name + " " + option.value;
    } else {
      has_optional = true;
    }
  }
  return line + (has_optional ? " [OPTION...]" : "");
}

std::string section(const Subcommand& command, const std::string& name) {
  std::string roff = fmt::format(".SS {}\n{}\n", escaped(name), escaped(command.help));
  if (command.run) roff += fmt::format(".IP\n\\fB{}\\fR\n", escaped(usage(command, name)));
  for (const Option& option : command.options) {
    const std::string flag = option.is_positional() ? "" : "\\fB" + escaped(option.name) + " ";
    roff +=
        fmt::format(".TP\n{}\\fI{}\\fR\n{}\n", flag, escaped(option.value), escaped(option.help));
  }
  return roff;
}

std::string manual_page(const Subcommand& program) {
  std::string roff = fmt::format(R"(.TH REPROVE 1 "" "reprove {}"
.nh
.ad l
.SH NAME
reprove \- {}
.SH SYNOPSIS
.B reprove
.I COMMAND
.RI [ OPTION ...]
.SH COMMANDS
Each takes \fB\-\-help\fR, and \fBreprove \-\-version\fR names the build.
)",
                                 this_build().version, program.help);
  for (const auto& [name, command] : all_commands(program)) {
    if (command != &program) roff += section(*command, name);
  }
  return roff + fmt::format(R"(.SH EXIT STATUS
{}
.SH SEE ALSO
The full manual begins at \fIshare/doc/reprove/README.md\fR in the installation.
)",
                            exit_statuses);
}

}  // namespace

Subcommand manual_command(const Subcommand& program) {
  struct Wanted {
    bool keys = false;
    bool schema = false;
  };
  const auto wanted = std::make_shared<Wanted>();
  return {"manual",
          "Print every command and option as a manual page, for `reprove manual | man -l -`",
          {flag("--keys", "Print the keys of suite files instead, in Markdown", wanted->keys),
           flag("--schema", "Print them as a JSON Schema, for an editor", wanted->schema)},
          [&program, wanted] {
            if (wanted->keys && wanted->schema) throw Error("give --keys or --schema, not both");
            fmt::print("{}", wanted->keys     ? suite_file::reference_of_keys()
                             : wanted->schema ? suite_file::json_schema()
                                              : manual_page(program));
            return 0;
          }};
}

}  // namespace reprove::cli
