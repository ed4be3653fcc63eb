#include "reprove/harness/suite_file/suite_file.hpp"

#include <cmath>

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/formats/text/delimited.hpp"
#include "reprove/harness/formats/text/document.hpp"
#include "reprove/harness/suite_file/columns/tolerances.hpp"
#include "reprove/harness/suite_file/declaration.hpp"
#include "reprove/harness/suite_file/sweep.hpp"

namespace reprove {
namespace {

using namespace suite_file;

constexpr int newest_format = 1;

TableSpec read_spec(const Node& node, const Path& folder) {
  TableSpec spec{.coverage = part_coverage()};
  if (const Node* published = node.find("published")) spec.published = folder / published->text();
  if (const Node* delimiter = node.find("delimiter")) {
    spec.published_format.delimiter =
        delimiters.at(delimiter->one_of({delimiter_names.begin(), delimiter_names.end()}));
  }
  if (const Node* decimal = node.find("decimal")) {
    spec.published_format.decimal =
        static_cast<DecimalMark>(decimal->one_of({decimal_names.begin(), decimal_names.end()}));
  }
  if (const Node* skip = node.find("skip")) {
    spec.published_format.skip = skip->scalars();
    try {
      Strings unused;
      without_skipped_lines({"", std::make_shared<const FileText>("", ""), spec.published_format},
                            unused);
    } catch (const Error& error) {
      throw skip->error(error.what());
    }
  }
  read_tolerances(node, spec);
  if (const Node* conventions = node.find("conventions")) {
    for (const Node& convention : conventions->table()) {
      require_placeholder_name(convention);
      spec.conventions.push_back({convention.key, convention.scalars()});
    }
  }
  return spec;
}

void check_keys(const Node& node) {
  Strings keys = Program::keys();
  for (const Strings& more :
       {Strings{"rows", "columns", "value", "output", "text", "skip", "key", "ignore",
                "interpolate", "fields", "mesh_abs"},
        {"published", "baseline", "delimiter", "decimal", "tolerance", "published_tolerance"},
        {"order", "order_tolerance", "step", "cells", "dimensions", "group", "derived", "require",
         "extrapolate"},
        {"known_difference", "conventions", "caption", "plot", "record"}})
    keys.insert(keys.end(), more.begin(), more.end());
  node.allow_only(keys);
  if (const Node* along = node.find("interpolate");
      along != nullptr && node.find("published") == nullptr)
    throw along->error("'interpolate' needs a published table, for its points");
  const bool is_whole = node.find("output") != nullptr;
  if (!is_whole && node.find("value") == nullptr) {
    throw node.error(
        fmt::format("'{}' needs 'value' for a run to each cell, or 'output' for one run that gives "
                    "the whole table",
                    one_line(node.key)));
  }
  for (const std::string& key :
       is_whole ? Strings{"rows", "columns", "value", "timed"}
                : Strings{"key", "ignore", "text", "interpolate", "fields", "mesh_abs"}) {
    if (const Node* misplaced = node.find(key)) {
      throw misplaced->error(
          fmt::format("'{}' does not go with '{}'", key, is_whole ? "output" : "value"));
    }
  }
}

// The commit of the user's own repository, if the suite is in one. `git describe --dirty` would
// write to its index.
Strings origin_of(const Path& file) {
  const auto git = [&](Strings arguments) {
    arguments.insert(arguments.begin(), {"git", "--no-optional-locks"});
    return run_process({.arguments = arguments,
                        .folder = std::filesystem::absolute(file).parent_path(),
                        .time_limit = 10});
  };
  const std::string name = "suite: " + file.filename().string();
  const ProcessResult head = git({"rev-parse", "--verify", "HEAD"});
  if (!head.failure.empty()) return {name};
  const bool is_dirty = !git({"status", "--porcelain", "--untracked-files=no"}).out.empty();
  return {fmt::format("{} at commit {}{}", name, trim(head.out), is_dirty ? "-dirty" : "")};
}

PlannedSuite read_suite(Node node, const Path& file, Suite suite, const Bindings& variables,
                        const Variation& variation) {
  check_keys(node);
  const auto drop = [&](const char* name) {
    std::erase_if(node.children, [&](const Node& key) { return key.key == name; });
  };
  // These name rows, and printf rounding upward writes the key 0.1 as 0.100001.
  if (variation.rounding) drop("known_difference");
  if (variation.baseline_folder) drop("baseline");
  const Path folder = file.parent_path();
  const TableSpec spec = read_spec(node, folder);
  suite.title = node.key;
  if (const Node* caption = node.find("caption")) suite.caption = caption->text();
  if (const Node* baseline = node.find("baseline")) {
    suite.baseline = folder / baseline->text();
  } else {
    suite.baseline =
        variation.baseline_folder.value_or(folder / (file.stem().string() + ".baseline")) /
        (slug(node.key) + ".csv");
    suite.baseline_is_optional =
        spec.published || node.find("order") != nullptr || node.find("require") != nullptr;
  }
  Strings chosen;
  for (const Convention& convention : spec.conventions)
    chosen.push_back(convention.name + " = " + convention.options[0]);
  if (!chosen.empty()) suite.origin.push_back("conventions: " + join(chosen));

  std::vector<Path> golden_files{*suite.baseline};
  if (spec.published) golden_files.push_back(*spec.published);
  const auto declaration = std::make_shared<const Declaration>(Declaration{
      node, suite, spec,
      Program(node, variation.run_folder.value_or(folder), golden_files, variation.rounding),
      variables});
  if (node.find("output") != nullptr) return whole_table_suite(declaration);
  return swept_suite(declaration);
}

}  // namespace

SuiteFile read_suite_file(const Path& file, const std::string& name,
                          const std::map<std::string, std::string>& settings,
                          const Variation& variation) {
  const Node document = read_document(file);
  if (const Node* format = document.find("format");
      format != nullptr && format->number(1, 1e9) > newest_format) {
    throw format->error(fmt::format(
        "this reprove reads suite files up to format {}; upgrade reprove", newest_format));
  }
  document.allow_only({"format", "title", "citation", "variables", "table"});
  SuiteFile result{.source = {.id = name, .title = name}};
  if (const Node* title = document.find("title")) result.source.title = title->text();
  if (const Node* citation = document.find("citation")) result.source.citation = citation->text();

  Bindings variables{{"scratch", scratch_mark}, {"here", here_mark}};
  if (const Node* declared = document.find("variables")) {
    for (const Node& variable : declared->table()) {
      require_placeholder_name(variable);
      result.variables.push_back(variable.key);
      variables[variable.key] =
          settings.contains(variable.key) ? settings.at(variable.key) : variable.scalar();
    }
  }

  const Node* tables = document.find("table");
  if (tables == nullptr || tables->table().empty())
    throw Error("{}: no [table.NAME]; `reprove init` writes an example", file.string());
  const Strings origin = origin_of(file);
  for (const Node& table : tables->children) {
    if (table.kind != Node::Kind::table)
      throw table.error("a table needs a name, as in [table.convergence]");
    result.suites.push_back(
        read_suite(table, file, {.id = name + "/" + table.key, .origin = origin, .file = file},
                   variables, variation));
  }
  return result;
}

}  // namespace reprove
