// A user's program as a job.
#pragma once

#include <memory>
#include <string>

#include "reprove/harness/analysis/equations/change.hpp"
#include "reprove/harness/suite_file/programs/inputs.hpp"
#include "reprove/harness/suite_file/programs/run.hpp"

namespace reprove::suite_file {

class FileEquation;

/// What the tables of a check have in common.
struct SharedByTables {
  Strings secrets;  ///< of one file: the names of environment variables
  std::shared_ptr<const FileEquation> equation;                                  ///< likewise
  std::shared_ptr<std::set<Path>> sources = std::make_shared<std::set<Path>>();  ///< see Suite
  std::shared_ptr<InputFiles> files = std::make_shared<InputFiles>();
  std::shared_ptr<Listings> listings = std::make_shared<Listings>();  ///< from before any run
  std::size_t ensembles = 0;  ///< in all the files, chosen or not
};

/// How a test's runs stand to those of other tests.
struct Ties {
  std::string identity;  ///< keeps them apart from runs of the very same command
  std::vector<Wanted> handed_on;
  std::vector<Borrowed> borrowed;
  std::vector<Job> lenders;  ///< one for each of those
  Path own_folder;           ///< that `each` has found, whose reference files are no inputs
  bool may_fail = false;
};

/// The keys of one table that say how its command is run.
class Program {
 public:
  /// Paths count from `folder`. The command must not write the `golden_files`.
  Program(const RunDescription& described, const Path& folder, std::vector<Path> golden_files,
          std::optional<Rounding> rounding, std::shared_ptr<SharedByTables> shared, Ties ties);

  /// Every text that may hold placeholders.
  [[nodiscard]] Texts templates() const;

  [[nodiscard]] const FileEquation& equation() const { return *shared_->equation; }

  /// The placeholders that the bindings leave to the equation.
  [[nodiscard]] Strings formulas_in_use(const Bindings& bindings) const;

  /// See execute(). Its cost is given as a multiple of the table's cheapest run's, beside that of
  /// its costliest.
  [[nodiscard]] Job job(const Bindings& given, const std::vector<Wanted>& wanted, double cost = 1,
                        double highest_cost = 1, const equations::Change& change = {}) const;

  /// The command and the hashes of its inputs, for a baseline to record.
  [[nodiscard]] Strings origin() const;

  /// Where a run writes its output; it may start with the scratch mark.
  [[nodiscard]] Path output_path(const Bindings& bindings, const std::string& file) const;

  /// Throws SuiteMistake if a run that writes there would write over a golden file.
  void spare_golden_files(const Path& written) const;

 private:
  void read_commands();
  [[nodiscard]] int ranks(const Bindings& bindings) const;
  [[nodiscard]] Run run_for(const Bindings& bindings, const std::vector<Wanted>& wanted) const;
  void tie(Job& job) const;
  void take_turns(Run& run) const;
  [[nodiscard]] std::vector<InputFile> declared_inputs(const Bindings& bindings,
                                                       const Run& run) const;
  [[nodiscard]] NamedFiles named_files(const Bindings& bindings, const Run& run) const;
  [[nodiscard]] std::string surroundings(const NamedFiles& named, const Run& run,
                                         std::vector<InputFile>& inputs) const;

  struct Line {
    Texts words;
    bool is_under_mpi = false;
  };

  RunDescription described_;
  Path folder_;
  Deck deck_;
  std::vector<Line> commands_;
  std::vector<Path> golden_files_;
  std::set<Path> real_golden_files_;
  Ties ties_;
  std::optional<Rounding> rounding_;
  bool cacheable_;
  std::shared_ptr<SharedByTables> shared_;
  std::shared_ptr<std::set<Path>> declared_ = std::make_shared<std::set<Path>>();
};

/// See Conditions. It takes no Program, since that cannot be made without its files.
std::string unmet_need(const RunDescription& described, const Bindings& bindings,
                       const Path& folder);

}  // namespace reprove::suite_file
