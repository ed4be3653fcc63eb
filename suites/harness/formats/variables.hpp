#pragma once

#include "reprove/harness/data/fields/model.hpp"

namespace reprove::fields {

/// The fields of a container, which remembers those that a format built on it has made use of.
class Variables {
 public:
  explicit Variables(Frame all) : all_(std::move(all)) {}

  [[nodiscard]] bool has(const std::string& name) const { return all_.find(name) != nullptr; }

  // These give nothing for one that is absent, or holds another kind of values.
  std::optional<Array> array(const std::string& name);
  std::vector<double> values(const std::string& name);
  Strings texts(const std::string& name);  ///< each up to its first zero

  /// Throws Error if it is absent.
  Array required(const std::string& name);

  /// Those whose names start so, used or not.
  [[nodiscard]] std::vector<const Field*> below(const std::string& prefix) const;

  void use(const std::string& name) { used_.insert(name); }
  [[nodiscard]] std::vector<Field> unused() const;

 private:
  Frame all_;
  std::set<std::string> used_;
};

}  // namespace reprove::fields
