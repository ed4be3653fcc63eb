// Prints completion.bash, and fills its tables.
#include "completion_script.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/tools/command/command.hpp"

namespace reprove::cli {
namespace {

void print_entry(std::string_view table, const std::string& key, const Strings& words) {
  fmt::print("_reprove_{}[{}]={}\n", table, shell_words({key}), shell_words({join(words, " ")}));
}

int print_completion(const Subcommand& program) {
  fmt::print("{}\n", completion_script);
  for (const auto& [name, command] : all_commands(program)) {
    print_entry("subcommands", name, command->subcommand_names());
    print_entry("options", name, command->option_names());
    for (const Option& option : command->options) {
      if (option.name == "suites") print_entry("takes_suites", name, {"yes"});
      if (!option.is_positional() && option.arity != Option::Arity::flag)
        print_entry("values", name + " " + option.name, option.choices);
    }
  }
  return 0;
}

}  // namespace

Subcommand completion_command(const Subcommand& program) {
  return {"completion",
          "Print completion for bash, as in `source <(reprove completion)`",
          {},
          [&program] { return print_completion(program); }};
}

}  // namespace reprove::cli
