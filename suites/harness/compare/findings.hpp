// The account that every part of one comparison adds to.
#pragma once

#include <map>
#include <set>

#include "reprove/harness/compare/observer.hpp"
#include "reprove/harness/compare/selection.hpp"

namespace reprove {

using Kind = Finding::Kind;

class Findings {
 public:
  Findings(Selection& given, const Observer& following)
      : selection(given), options(given.options), observer(following) {}

  /// Says nothing twice, and only counts what is beyond the limit for its kind.
  void add(Kind kind, std::string text, Remedy remedy = {});

  /// All the names under one heading make one note.
  void list(Kind kind, const std::string& heading, const std::string& name);

  /// It stays valid until the next call.
  ColumnComparison& column(const std::string& name);

  /// Those of one file of a folder.
  void add_file(const std::string& name, const Comparison& comparison);

  [[nodiscard]] bool is_published() const {
    return options.is_published || options.tolerances.overall.printed;
  }

  /// One file of a folder may well have no numbers.
  Comparison finish(bool needs_numbers = true) &&;

  Selection& selection;
  const CompareOptions& options;
  const Observer& observer;
  Comparison result;
  bool expects_bare_numbers =
      false;  ///< the expected side need not have kept what stands beside them

 private:
  std::set<std::string> said_;
  std::map<Kind, std::size_t> counts_;
  std::size_t unlisted_ = 0;
  std::map<std::pair<Kind, std::string>, std::set<std::string>> lists_;
  std::map<std::string, std::size_t> columns_;
};

// The parts of a comparison, each in its own file.
void compare_into(const Dataset& expected, const Dataset& actual, Findings& findings);
void compare_folders(const Dataset& expected, const Dataset& actual, Findings& findings);
void compare_fields(const Dataset& expected, const Dataset& actual, Findings& findings);
void compare_blocks(const Dataset& expected, const Dataset& actual, Findings& findings);
void compare_lines(const Dataset& expected, const Dataset& actual, Findings& findings);

}  // namespace reprove
