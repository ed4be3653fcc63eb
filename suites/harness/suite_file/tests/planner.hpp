// The tests of one suite file, as suites.
#pragma once

#include "reprove/harness/suite_file/suite_file.hpp"
#include "reprove/harness/suite_file/tests/instances.hpp"
#include "reprove/harness/suite_file/tests/setup.hpp"

namespace reprove::suite_file {

/// A suite file that has been read, with what it inherits.
struct FileOfTests {
  SuitePlace place;
  Path real_file;
  Source source;
  Bindings variables;
  Strings secrets;
  std::optional<EquationDescription> equation;
  Strings origin;
  std::vector<Instance> tests;

  [[nodiscard]] Path own_baselines() const {
    return Path(place.file).replace_extension(".baseline");
  }

  /// STEM.baseline/NAME, with a folder for each part of a label, and without an ending.
  [[nodiscard]] static Path baselines_of(const Instance& test, const Path& folder);
};

class Planner {
 public:
  Planner(const FileOfTests& file, const Variation& variation, const SharedByTables& shared);

  /// Throws SuiteMistake.
  PlannedSuite plan(std::size_t test);

 private:
  /// The main run of a test, or one of its variants.
  struct Version {
    const Instance& test;
    const TableDescription& keys;
    const Layers& layers;
    std::string name;  ///< empty for the main run
  };

  void for_each_variant(const Instance& test,
                        const std::function<void(const Version&)>& visit) const;
  void note_uses(std::size_t test, const Version& version);
  [[nodiscard]] std::size_t lender_of(const UseDescription& use, std::size_t test,
                                      const Version& version) const;
  [[nodiscard]] Suite heading_of(const Instance& test) const;
  [[nodiscard]] Setup setup_of(const Instance& test) const;
  const PlannedSuite& main_run(std::size_t test);
  PlannedSuite run_of(std::size_t test, const Version& version);
  bool borrow(std::size_t test, const Version& version, Ties& ties, Suite& heading);

  const FileOfTests& file_;
  const Variation& variation_;
  std::shared_ptr<SharedByTables> shared_;
  std::map<std::string, std::size_t> by_name_;
  std::map<std::size_t, std::set<std::string>> handed_on_;      ///< patterns, by test
  std::map<std::size_t, std::optional<PlannedSuite>> planned_;  ///< empty while it is being planned
};

}  // namespace reprove::suite_file
