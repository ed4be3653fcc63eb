#include <future>
#include <memory>

#include "reprove/harness/analysis/errors/formula_comparison.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/check/picture.hpp"
#include "reprove/harness/compare/compare.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/write.hpp"
#include "reprove/reports/formats.hpp"
#include "reprove/tools/command/tables/table_options.hpp"

namespace reprove::cli {
namespace {

struct CompareArguments {
  std::string expected;
  std::string actual;
  CompareOptions comparison;
  equations::Sampling sampling;
  bool json = false;
  std::optional<Path> junit;
  std::optional<Path> diff;
};

Tolerance& tolerance_of(Tolerances& tolerances, const std::string& column) {
  for (auto& [name, tolerance] : tolerances.columns) {
    if (name == column) return tolerance;
  }
  return tolerances.columns.emplace_back(column, Tolerance{}).second;
}

// Takes X for all columns, or COLUMN=X for one.
Option tolerance_option(std::string name, const std::string& value, std::string help,
                        Tolerances& tolerances,
                        const std::function<void(Tolerance&, const std::string&)>& set) {
  return {std::move(name), "[NAME=]" + value, std::move(help),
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

// Within the actual folder, only a file that would be compared is an input.
void spare_inputs(const CompareArguments& arguments, const char* option, const Path& output) {
  namespace fs = std::filesystem;
  std::error_code absent;
  for (const std::string& name : {arguments.expected, arguments.actual}) {
    const Path file = table_name(name).file;
    std::vector<Path> inputs = fields::parts_of(file);
    inputs.push_back(file);
    if (fs::is_directory(file, absent)) {
      const Path below = fs::relative(output, file, absent);
      const bool is_inside = !below.empty() && *below.begin() != "..";
      if (is_inside &&
          (fs::exists(arguments.expected / below, absent) || fields::is_field_file(output)))
        inputs.push_back(output);
    }
    for (const Path& input : inputs) {
      if (fs::equivalent(output, input, absent))
        throw Error("{} would write over {}", option, input.string());
    }
  }
}

void write_differences(const Path& file, const Differences& differences, Comparison& comparison) {
  Strings left_out;
  fields::Frame frame = fields::on_a_mesh(differences.frame, left_out);
  if (frame.fields.empty()) {
    std::error_code absent;  // an earlier run's would mislead
    if (std::filesystem::is_regular_file(file, absent)) std::filesystem::remove(file);
    return comparison.warnings.push_back(
        fmt::format("no values could be matched, so there is no {}", file.string()));
  }
  if (differences.time) frame.add({"TimeValue", fields::array_of({*differences.time}, {1})});
  write_file(file, fields::vtu_bytes(frame));
  comparison.notes.push_back(
      {Finding::Kind::remark,
       fmt::format("{} has actual minus expected{}{}", file.string(),
                   differences.time ? fmt::format(" at t = {:.9g}", *differences.time) : "",
                   left_out.empty() ? "" : ", but for " + join(left_out))});
}

// NAME=FORMULA, unless there is such a file. Folders are often called so, as in Re=100/u.csv.
bool is_formula(const std::string& name) {
  std::error_code absent;
  return contains(name, "=") && !exists(table_name(name).file, absent) &&
         !exists(Path(name).parent_path(), absent);
}

Comparison against_formula(const CompareArguments& arguments) {
  if (arguments.diff) throw Error("--diff is for two files of fields, not for a formula");
  std::string_view formula = arguments.expected;
  equations::Sampling sampling = arguments.sampling;
  sampling.field = trim(take_until(formula, "="));
  return compare_with_formula(std::string(trim(formula)),
                              given_file(arguments.actual).read({arguments.comparison.format}),
                              sampling, arguments.comparison);
}

Comparison read_and_compare(const CompareArguments& arguments) {
  if (is_formula(arguments.expected)) return against_formula(arguments);
  if (arguments.sampling.time || arguments.sampling.placement)
    throw Error("--time and --values go with a formula, as in 'u = sin(x - t)'");
  if (table_name(arguments.expected).file == "-" && table_name(arguments.actual).file == "-")
    throw Error("only one file can be standard input");
  // One program may be writing both pipes.
  auto opening = std::async(std::launch::async, given_file, arguments.actual);
  DataFile expected = given_file(arguments.expected);
  DataFile actual = opening.get();

  // Only as a text has VTK's text any lines to skip, or printed digits.
  CompareOptions options = arguments.comparison;
  if (expected.holds_fields() &&
      (options.format.leaves_out_lines() || options.tolerances.overall.printed))
    options.as_text = true;
  if (arguments.diff && !expected.holds_fields({.as_text = options.as_text}))
    throw Error("--diff is for two files of fields, not for tables, texts or folders");
  Differences differences;
  Comparison comparison = compare(std::move(expected), std::move(actual), options,
                                  {.differences = arguments.diff ? &differences : nullptr}, true);
  if (arguments.diff) write_differences(*arguments.diff, differences, comparison);
  return comparison;
}

int run(const CompareArguments& arguments) {
  const auto write_junit = [&](const Comparison& comparison) {
    if (!arguments.junit) return;
    write_file(*arguments.junit,
               reports::junit_xml(comparison, arguments.actual + " against " + arguments.expected));
  };
  if (arguments.junit) spare_inputs(arguments, "--junit", *arguments.junit);
  if (arguments.diff) spare_inputs(arguments, "--diff", *arguments.diff);
  if (arguments.diff && arguments.diff->extension() != ".vtu")
    throw Error("--diff writes a .vtu file, so name it so");
  if (const std::string old = start_of(arguments.diff.value_or(""));
      !old.empty() && old.find(fields::vtu_mark) == std::string::npos)
    throw Error("--diff would write over {}, which reprove did not write",
                arguments.diff->string());
  Comparison comparison;
  try {
    comparison = read_and_compare(arguments);
  } catch (const Error& error) {
    write_junit({.errors = {error.what()}});  // so that CI does not show an earlier run's pass
    throw;
  }
  write_junit(comparison);
  fmt::print("{}", arguments.json ? to_json(comparison) : comparison.describe());
  for (const std::string& error : comparison.errors) warn(error);
  return comparison.exit_status();
}

std::vector<Option> tolerance_options(CompareOptions& options) {
  Tolerances& tolerances = options.tolerances;
  const auto real = [&](const char* name, const char* help,
                        std::optional<double> Tolerance::*member) {
    return tolerance_option(name, "X", help, tolerances,
                            [member](Tolerance& t, const std::string& value) {
                              t.*member = non_negative_number(value);
                            });
  };
  return {real("--abs",
               "Absolute tolerance; those given for a column or field replace the others there",
               &Tolerance::absolute),
          real("--rel", "Tolerance relative to the expected value", &Tolerance::relative),
          real("--rel-peak",
               "Tolerance relative to the largest expected magnitude in the column or field",
               &Tolerance::peak),
          real("--l2", "Tolerance for a whole column or field, relative in the L2 norm",
               &Tolerance::l2),
          tolerance_option("--ulp", "N", "Tolerance in steps between doubles", tolerances,
                           [](Tolerance& t, const std::string& value) {
                             t.ulp = whole_number(value, 0, 1'000'000'000'000'000);
                           }),
          flag("--printed", "Half a unit in the expected table's last printed place",
               tolerances.overall.printed),
          {"--printed-column", "COLUMN", "The same for one column",
           [&tolerances](const Strings& columns) {
             for (const std::string& column : columns)
               tolerance_of(tolerances, column).printed = true;
           },
           Option::Arity::repeated},
          {"--mesh-abs", "X",
           "How far the coordinates of two meshes may differ; by round-off by default",
           [&options](const Strings& values) {
             options.mesh_tolerance = non_negative_number(values[0]);
           }}};
}

}  // namespace

Subcommand compare_command() {
  const auto arguments = std::make_shared<CompareArguments>();
  CompareOptions& options = arguments->comparison;
  Subcommand command{
      "compare",
      "Compare two tables, texts, files of fields or folders; a number passes within any tolerance "
      "given, or else 1e-9 "
      "relative",
      {required(text("expected", "EXPECTED",
                     "A file or a folder; FILE#2, FILE#label or FILE#words picks a table, and "
                     "FILE#NAME a field. Or 'NAME = FORMULA' in x, y, z and t",
                     arguments->expected)),
       required(text("actual", "ACTUAL", "The same; - for standard input", arguments->actual))},
      [arguments] { return run(*arguments); }};
  command.add(tolerance_options(options));
  command.add(
      {flag("--text", "Look for no tables, and compare the files word by word", options.as_text),
       flag("--same-nan", "Let NaN and overflow stars pass where both files have them",
            options.same_nan),
       flag("--same-lines", "Blank lines and line breaks must stand in the same places",
            options.same_lines),
       texts("--key", "COLUMN", "Match rows by these columns, not by position", options.keys),
       text("--interpolate", "COLUMN",
            "Read the actual table at the expected table's points along this column",
            options.interpolate),
       texts("--field", "NAME", "Compare only these fields or columns; * and ? make a pattern",
             options.fields),
       texts("--ignore", "NAME", "Do not compare these, or these files of a folder",
             options.ignored),
       number("--time", "Hold a formula to this time only, or take the file to be at it",
              arguments->sampling.time),
       choice<equations::Placement>("--values",
                                    "What a formula is held against; on cells, averages by default",
                                    equations::placement_names, arguments->sampling.placement),
       integer<std::size_t>("--worst", "How many failing values to list; 10 by default",
                            options.worst, 0, 10'000),
       flag("--json", "Print the result as JSON", arguments->json),
       text("--junit", "FILE", "Also write the result as JUnit XML", arguments->junit),
       text("--diff", "FILE.vtu", "Write the differences of the fields, for ParaView",
            arguments->diff)});
  command.add(format_options(options.format));
  return command;
}

}  // namespace reprove::cli
