// Arithmetic on numbers, through muparser.
#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <vector>

namespace mu {
class Parser;
}

namespace reprove::suite_file {

/// A function of the variables v0, v1 and so on.
class Formula {
 public:
  /// Throws Error, also for what muparser would take but a person would not mean.
  Formula(const std::string& text, std::size_t variables);
  ~Formula();

  /// NaN if any part is undefined, even one that a comparison would hide.
  double operator()(const std::vector<double>& values) const;

  /// Whether it compares anything.
  [[nodiscard]] bool is_condition() const { return is_condition_; }

 private:
  std::unique_ptr<mu::Parser> parser_;
  mutable std::vector<double> variables_;
  mutable std::mutex guard_;
  bool is_condition_;
};

}  // namespace reprove::suite_file
