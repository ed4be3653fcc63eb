// A user's program as a job.
#pragma once

#include <memory>
#include <string>

#include "reprove/harness/suite_file/programs/inputs.hpp"
#include "reprove/harness/suite_file/programs/run.hpp"

namespace reprove::suite_file {

/// The keys of one table that say how its command is run.
class Program {
 public:
  static Strings keys();

  /// Paths count from `folder`. The command must not write the `protected_files`.
  Program(const Node& table, const Path& folder, std::vector<Path> protected_files,
          std::optional<Rounding> rounding);

  /// Every node whose text may hold placeholders.
  [[nodiscard]] std::vector<Node> templates() const;

  /// The job gives the texts "log" and "result". The result is the `declared` file if one is named,
  /// which the run must have written, and standard output otherwise. Its cost is given as a
  /// multiple of the table's cheapest run's, beside that of its costliest.
  [[nodiscard]] Job job(const Bindings& bindings, const std::string& declared, double cost = 1,
                        double highest_cost = 1) const;

  /// Its jobs then run alone, and give the value "seconds" too.
  [[nodiscard]] bool is_timed() const { return is_timed_; }

  /// The command and the hashes of its inputs, for a baseline to record.
  [[nodiscard]] Strings origin() const;

  /// Where a run writes its output; it may start with the scratch mark.
  [[nodiscard]] Path output_path(const Bindings& bindings, const std::string& declared) const;

 private:
  void read_commands(const Node& table);
  [[nodiscard]] int ranks(const Bindings& bindings) const;
  [[nodiscard]] Run run_for(const Bindings& bindings, const std::string& declared) const;
  void spare_golden_files(const Run& run) const;
  [[nodiscard]] std::vector<InputFile> inputs_of(const Bindings& bindings, const Run& run) const;

  struct Line {
    std::vector<Node> words;
    bool is_under_mpi = false;
  };

  Path folder_;
  Deck deck_;
  std::vector<Line> commands_;
  std::optional<Node> ranks_;
  std::vector<Node> inputs_;
  std::vector<Node> environment_;
  std::vector<Path> protected_files_;
  std::optional<Rounding> rounding_;
  double timeout_ = 600;
  std::optional<double> seconds_;  ///< of the longest run
  double memory_ = 0;
  int cores_ = 1;
  bool cacheable_ = false;
  bool is_parallel_ = true;
  bool is_timed_ = false;
  std::shared_ptr<InputFiles> seen_ = std::make_shared<InputFiles>();
};

}  // namespace reprove::suite_file
