// A subcommand, declared as data. Only command_line.cpp includes CLI11, which is slow to compile.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove::cli {

struct Option {
  enum class Arity { flag, one, two, repeated, repeated_pair };

  std::string name;   ///< "--cells", or without dashes for a positional argument
  std::string value;  ///< how the help shows its value
  std::string help;
  std::function<void(const Strings&)> set;  ///< throws Error for a bad value
  Arity arity = Arity::one;
  bool required = false;
  Strings choices;  ///< for a shell to offer

  [[nodiscard]] bool is_positional() const { return !name.starts_with('-'); }
};

struct Subcommand {
  std::string name;
  std::string help;
  std::vector<Option> options;
  std::function<int()> run;  ///< returns the exit status; none if it only has subcommands
  std::vector<Subcommand> subcommands;
  std::string group = "Subcommands";  ///< its heading in the help

  void add(const std::vector<Option>& more) {
    options.insert(options.end(), more.begin(), more.end());
  }

  [[nodiscard]] Strings subcommand_names() const;
  [[nodiscard]] Strings option_names() const;  ///< with --help, and without positional arguments
};

inline constexpr const char* exit_statuses =
    "0 all as expected, 1 a check or a run failed, 2 could not check.";

/// The program and every command below it, each with its full name, such as "reprove bench diff".
std::vector<std::pair<std::string, const Subcommand*>> all_commands(const Subcommand& program);

/// Parses the arguments and runs the subcommand that they name. Returns the exit status.
int run_command_line(const Subcommand& program, int argc, const char* const* argv);

/// These take what a table may hold, such as 2^-5 and 1/32, and throw Error otherwise.
double finite_number(const std::string& text);
double non_negative_number(const std::string& text);
std::int64_t whole_number(const std::string& text, std::int64_t low, std::int64_t high);

// Options that store into a variable, which must outlive them.

inline Option flag(std::string name, std::string help, bool& target) {
  return {std::move(name), "", std::move(help), [&target](const Strings&) { target = true; },
          Option::Arity::flag};
}

template <class Target>
Option text(std::string name, std::string value, std::string help, Target& target) {
  return {std::move(name), std::move(value), std::move(help), [&target](const Strings& values) {
            if (values[0].empty()) throw Error("the value is empty");
            target = values[0];
          }};
}

inline Option texts(std::string name, std::string value, std::string help, Strings& target) {
  return {std::move(name), std::move(value), std::move(help),
          [&target](const Strings& values) { target = values; }, Option::Arity::repeated};
}

template <class Target>
Option number(std::string name, std::string help, Target& target) {
  return {std::move(name), "X", std::move(help),
          [&target](const Strings& values) { target = finite_number(values[0]); }};
}

/// A number that is not negative, in the unit that `value` names.
inline Option amount_option(std::string name, std::string value, std::string help, double& target) {
  return {std::move(name), std::move(value), std::move(help),
          [&target](const Strings& values) { target = non_negative_number(values[0]); }};
}

template <class Integer, class Target>
Option integer(std::string name, std::string help, Target& target, Integer low, Integer high) {
  return {std::move(name), "N", std::move(help), [&target, low, high](const Strings& values) {
            target = static_cast<Integer>(whole_number(values[0], low, high));
          }};
}

/// `names` are those of Enum's values, in order.
template <class Enum, class Target>
Option choice(const std::string& name, const std::string& help,
              std::span<const std::string_view> names, Target& target) {
  const Strings valid(names.begin(), names.end());
  const auto set = [&target, valid](const Strings& values) {
    const auto found = std::ranges::find(valid, values[0]);
    if (found == valid.end()) throw Error("{}", unknown_name("value", values[0], valid));
    target = static_cast<Enum>(found - valid.begin());
  };
  return {.name = name, .value = join(valid, "|"), .help = help, .set = set, .choices = valid};
}

inline Option required(Option option) {
  option.required = true;
  return option;
}

/// To standard error, after what standard output holds so far.
void warn(const std::string& message);

// One file each.
Subcommand check_command();
Subcommand accept_command();
Subcommand calibrate_command();
Subcommand list_command();
Subcommand explain_command();
Subcommand compare_command();
Subcommand order_command();
Subcommand audit_command();
Subcommand table_command();
Subcommand init_command();
Subcommand manufacture_command();
Subcommand solve_command();
Subcommand bench_command();
Subcommand bisect_command();
Subcommand cache_command();
Subcommand lab_command();
Subcommand manual_command(const Subcommand& program);
Subcommand completion_command(const Subcommand& program);

}  // namespace reprove::cli
