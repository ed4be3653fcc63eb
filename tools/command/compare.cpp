#include <future>
#include <memory>

#include "reprove/harness/tables/file_comparison.hpp"
#include "reprove/reports/formats.hpp"
#include "reprove/tools/command/table_options.hpp"

namespace reprove::cli {
namespace {

struct Arguments {
  std::string expected;
  std::string actual;
  CompareOptions comparison;
  TableFormat format;
  bool as_text = false;
  bool json = false;
  std::optional<Path> junit;
};

Tolerance& tolerance_of(Tolerances& tolerances, const std::string& column) {
  for (auto& [name, tolerance] : tolerances.columns) {
    if (name == column) return tolerance;
  }
  return tolerances.columns.emplace_back(column, Tolerance{}).second;
}

// Takes X for all columns, or COLUMN=X for one.
Option tolerance_option(std::string name, const std::string& value, std::string help,
                        Tolerances& tolerances, void (*set)(Tolerance&, const std::string&)) {
  return {std::move(name), "[COLUMN=]" + value, std::move(help),
          [&tolerances, set](const Strings& values) {
            for (const std::string& text : values) {
              const std::size_t equals = text.rfind('=');  // a column's name may have one too
              set(equals == std::string::npos ? tolerances.overall
                                              : tolerance_of(tolerances, text.substr(0, equals)),
                  text.substr(equals + 1));
            }
          },
          Option::Arity::repeated};
}

Comparison read_and_compare(const Arguments& arguments) {
  if (table_name(arguments.expected).file == "-" && table_name(arguments.actual).file == "-")
    throw Error("only one file can be standard input");
  auto actual = std::async(std::launch::async, open_named, arguments.actual, arguments.format);
  const NamedFile expected = open_named(arguments.expected, arguments.format);
  return compare_files(expected, actual.get(), arguments.comparison, arguments.as_text);
}

int run(const Arguments& arguments) {
  const auto write_junit = [&](const Comparison& comparison) {
    if (!arguments.junit) return;
    write_file(*arguments.junit,
               reports::junit_xml(comparison, arguments.actual + " against " + arguments.expected));
  };
  for (const std::string& table : {arguments.expected, arguments.actual}) {
    std::error_code absent;
    if (arguments.junit &&
        std::filesystem::equivalent(*arguments.junit, table_name(table).file, absent))
      throw Error("--junit would write over {}", table);
  }
  Comparison comparison;
  try {
    comparison = read_and_compare(arguments);
  } catch (const Error& error) {
    write_junit({.problems = {error.what()}});  // so that CI does not show an earlier run's pass
    throw;
  }
  write_junit(comparison);
  fmt::print("{}", arguments.json ? to_json(comparison) : comparison.describe());
  return comparison.passed() ? 0 : 1;
}

}  // namespace

Subcommand compare_command() {
  const auto arguments = std::make_shared<Arguments>();
  CompareOptions& options = arguments->comparison;
  Tolerances& tolerances = options.tolerances;
  Subcommand command{
      "compare",
      "Compare two tables or texts; a number passes within any tolerance given, or else 1e-9 "
      "relative",
      {required(
           text("expected", "EXPECTED",
                "A table in any form, or any text; FILE#2, FILE#label or FILE#words picks a table",
                arguments->expected)),
       required(text("actual", "ACTUAL", "The same; - for standard input", arguments->actual)),
       tolerance_option(
           "--abs", "X", "Absolute tolerance; those given for a column replace the others there",
           tolerances,
           [](Tolerance& t, const std::string& value) { t.absolute = non_negative_number(value); }),
       tolerance_option(
           "--rel", "X", "Tolerance relative to the expected value", tolerances,
           [](Tolerance& t, const std::string& value) { t.relative = non_negative_number(value); }),
       tolerance_option("--ulp", "N", "Tolerance in steps between doubles", tolerances,
                        [](Tolerance& t, const std::string& value) {
                          t.ulp = whole_number(value, 0, 1'000'000'000'000'000);
                        }),
       flag("--printed", "Half a unit in the expected table's last printed place",
            tolerances.overall.printed),
       {"--printed-column", "COLUMN", "The same for one column",
        [&tolerances](const Strings& columns) {
          for (const std::string& column : columns) tolerance_of(tolerances, column).printed = true;
        },
        Option::Arity::repeated},
       flag("--text",
            "Compare the whole files word by word, as is done if neither is a single table",
            arguments->as_text),
       texts("--key", "COLUMN", "Match rows by these columns, not by position", options.keys),
       text("--interpolate", "COLUMN",
            "Read the actual table at the expected table's points along this column",
            options.interpolate),
       texts("--ignore", "COLUMN", "Do not compare these columns", options.ignored),
       integer<std::size_t>("--worst", "How many failing cells to list; 10 by default",
                            options.worst, 0, 10'000),
       flag("--json", "Print the result as JSON", arguments->json),
       text("--junit", "FILE", "Also write the result as JUnit XML", arguments->junit)},
      [arguments] { return run(*arguments); }};
  command.add(format_options(arguments->format));
  return command;
}

}  // namespace reprove::cli
