#include <memory>

#include "reprove/harness/analysis/equations/choosing.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/suite_file/equations/file_equation.hpp"
#include "reprove/tools/command/suites/suite_options.hpp"

namespace reprove::cli {
namespace {

struct ManufactureOptions {
  Path file;
  Strings assignments;
  std::optional<equations::Language> language;
  bool as_functions = false;
  std::optional<Path> output;
};

int manufacture(const ManufactureOptions& options) {
  const auto [declared, variables] = equation_in(options.file, settings_from(options.assignments));
  const auto equation = declared->with(variables);
  const auto language = options.language ? options.language : declared->language();
  if (!language) throw Error("give --language, or 'language' in the equation");
  equations::Derivation derivation(*equation);
  const std::vector<equations::Formula> formulas = derivation.formulas();
  std::string text;
  if (options.as_functions || options.output) {
    text = as_functions(formulas, equation->coordinates, *language);
  } else {
    for (const equations::Formula& formula : formulas)
      text +=
          formula.name + " = " + as_expression(formula, equation->coordinates, *language) + "\n";
  }
  if (declared->lacks_solution())
    warn("the equation has no solution, so this one was taken. To keep it, add the line\n" +
         solution_line(*equation));
  for (const auto& [name, value] : formulas) {
    if (name.starts_with("source_") && !value.is(0) && vanishes({value}, *equation))
      warn(name + " is zero but for round-off: the solution needs no such source");
  }
  if (!options.output) {
    fmt::print("{}", text);
    return 0;
  }
  if (const std::string old = start_of(*options.output);
      !old.empty() && !contains(old.substr(0, old.find('\n')), equations::functions_mark))
    throw Error("--write would replace {}, which reprove did not write", options.output->string());
  write_file(*options.output, text, Durability::synced);
  fmt::print("Wrote {} to {}.\n", counted(formulas.size(), "function"), options.output->string());
  return 0;
}

}  // namespace

Subcommand manufacture_command() {
  const auto options = std::make_shared<ManufactureOptions>();
  return {"manufacture",
          "Derive the source terms that make a chosen solution exact",
          {required(text("file", "FILE.toml", "A suite file with an [equation]", options->file)),
           choice<equations::Language>("--language", "In place of the equation's own",
                                       equations::language_names, options->language),
           flag("--functions", "Print functions, which compute each shared part once",
                options->as_functions),
           text("--write", "FILE", "Write those functions to a file", options->output),
           texts("--set", "NAME=VALUE",
                 "Give a variable, or any other name in the equation, this value",
                 options->assignments)},
          [options] { return manufacture(*options); }};
}

}  // namespace reprove::cli
