#include <CLI/CLI.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/provenance.hpp"
#include "reprove/harness/data/text/number.hpp"
#include "reprove/tools/command/command.hpp"

namespace reprove::cli {
namespace {

using Arity = Option::Arity;

// Only subcommands among the words get their options: all of them take a quarter of a start.
// NOLINTNEXTLINE(misc-no-recursion)
void declare(const Subcommand& command, const Strings& words, CLI::App& app) {
  app.allow_extras();  // to refuse them ourselves, with the valid names
  app.require_subcommand(0, 1);
  for (const Option& option : command.options) {
    if (option.arity == Arity::flag) {
      app.add_flag(option.name)->description(option.help)->disable_flag_override();
      continue;
    }
    CLI::Option* added = app.add_option(option.name)->description(option.help);
    added->option_text(option.value)->required(option.required);
    if (option.arity == Arity::two) added->expected(2);
    if (option.arity == Arity::repeated_pair) added->type_size(2);
    if (option.arity == Arity::repeated || option.arity == Arity::repeated_pair) {
      added->expected(1, -1)->allow_extra_args(option.is_positional());
      added->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    }
  }
  for (const Subcommand& child : command.subcommands) {
    CLI::App& own = *app.add_subcommand(child.name, child.help)->group(child.group);
    if (std::ranges::count(words, child.name) > 0) declare(child, words, own);
  }
}

void refuse_extras(const Subcommand& command, const CLI::App& app) {
  for (const std::string& extra : app.remaining()) {
    if (extra == "--") continue;
    if (extra.starts_with('-'))
      throw Error("{}", unknown_name("option", extra, command.option_names()));
    if (command.subcommands.empty())
      throw Error("{} takes no argument '{}'", command.name, one_line(extra));
    throw Error("{}", unknown_name("subcommand", extra, command.subcommand_names()));
  }
}

int dispatch(const Subcommand& command, const CLI::App& app) {  // NOLINT(misc-no-recursion)
  refuse_extras(command, app);
  for (const Option& option : command.options) {
    const CLI::Option* given = app.get_option(option.name);
    try {
      if (given->count() > 0) option.set(given->results());
    } catch (const Error& error) {
      throw Error("{}: {}", option.name, error.what());
    }
  }
  for (const Subcommand& child : command.subcommands) {
    if (app.got_subcommand(child.name)) return dispatch(child, *app.get_subcommand(child.name));
  }
  if (command.run) return command.run();
  throw Error("{} needs one of: {}; see --help", command.name, join(command.subcommand_names()));
}

}  // namespace

Strings Subcommand::subcommand_names() const {
  Strings names;
  for (const Subcommand& child : subcommands) names.push_back(child.name);
  return names;
}

Strings Subcommand::option_names() const {
  Strings names{"--help"};
  for (const Option& option : options) {
    if (!option.is_positional()) names.push_back(option.name);
  }
  return names;
}

// NOLINTNEXTLINE(misc-no-recursion)
std::vector<std::pair<std::string, const Subcommand*>> all_commands(const Subcommand& program) {
  std::vector<std::pair<std::string, const Subcommand*>> all{{program.name, &program}};
  for (const Subcommand& child : program.subcommands) {
    for (const auto& [name, command] : all_commands(child))
      all.emplace_back(program.name + " " + name, command);
  }
  return all;
}

int run_command_line(const Subcommand& program, int argc, const char* const* argv) {
  CLI::App app(program.help, program.name);
  app.set_version_flag("--version", [] {
    const Provenance build = this_build();
    return fmt::format("reprove {} ({})", build.version, build.short_commit());
  });
  app.footer(std::string("Exit status: ") + exit_statuses);
  declare(program, Strings(argv, argv + argc), app);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw Error("{}; see --help", error.what());
  }
  return dispatch(program, app);
}

double finite_number(const std::string& text) {
  // A comma would be read as grouping thousands, and may be meant as a decimal mark.
  const auto number = text.find(',') == std::string::npos ? parse_number(text) : std::nullopt;
  if (!number || !std::isfinite(number->value))
    throw Error("'{}' is not a finite number", one_line(text));
  return number->value;
}

double non_negative_number(const std::string& text) {
  const double value = finite_number(text);
  if (value < 0) throw Error("'{}' is negative", one_line(text));
  return value;
}

std::int64_t whole_number(const std::string& text, std::int64_t low, std::int64_t high) {
  const double value = finite_number(text);
  if (value != std::floor(value) || value < static_cast<double>(low) ||
      value > static_cast<double>(high)) {
    throw Error("'{}' is not a whole number from {} to {}", one_line(text), low, high);
  }
  return static_cast<std::int64_t>(value);
}

void warn(const std::string& message) {
  std::fflush(stdout);
  std::fputs(("reprove: " + printable(message) + "\n").c_str(), stderr);
}

}  // namespace reprove::cli
