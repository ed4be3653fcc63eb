// A user's program as a job.
#pragma once

#include <map>
#include <memory>
#include <string>

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/jobs/job.hpp"
#include "reprove/harness/suite_file/document.hpp"
#include "reprove/harness/suite_file/placeholders.hpp"

namespace reprove::suite_file {

/// The keys of one table that say how its command is run.
class Program {
 public:
  /// The command runs in `folder`, and must not write the `protected_files`.
  Program(const Node& table, const Path& folder, std::vector<Path> protected_files);

  /// Every node whose text may hold placeholders.
  [[nodiscard]] std::vector<Node> templates() const;

  /// The job gives the texts "log" and "result". The result is the `declared` file if one is named,
  /// which the run must have written, and standard output otherwise. Its cost is given as a
  /// multiple of the table's cheapest run's, beside that of its costliest.
  [[nodiscard]] Job job(const Bindings& bindings, const std::string& declared, double cost = 1,
                        double highest_cost = 1) const;

  /// The command and the hashes of its inputs, for a baseline to record.
  [[nodiscard]] Strings origin() const;

 private:
  struct Input {
    Path path;
    std::string stamp;  ///< of when it last changed
    std::string content;
  };

  [[nodiscard]] std::vector<Input> inputs_of(const Bindings& bindings, const Command& command,
                                             const Path& output) const;
  [[nodiscard]] const Input& input_at(const Path& path) const;

  std::vector<Node> command_;
  std::vector<Node> inputs_;
  std::vector<Node> environment_;
  Path folder_;
  std::vector<Path> protected_files_;
  double timeout_ = 600;
  std::optional<double> seconds_;  ///< of the longest run
  double memory_ = 0;
  int cores_ = 1;
  bool cacheable_ = false;
  bool is_parallel_ = true;
  std::shared_ptr<std::map<Path, Input>> seen_ = std::make_shared<std::map<Path, Input>>();
};

}  // namespace reprove::suite_file
