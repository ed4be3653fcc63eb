// One step of two files, and the account that all their steps add to.
#pragma once

#include "reprove/harness/compare/findings.hpp"
#include "reprove/harness/compare/meshes/mesh_matching.hpp"

namespace reprove::fields {

using FieldPair = std::array<const Field*, 2>;  ///< expected, actual

class FrameComparer {
 public:
  FrameComparer(const Dataset& expected, const Dataset& actual, Findings& findings)
      : files_{&expected, &actual}, findings_(findings) {}

  void compare(std::array<Frame, 2> frames, std::optional<double> time);

  /// The same problem at another time is not said again.
  void add_problem(Kind kind, const std::string& problem, std::optional<double> time = {},
                   const Field* field = nullptr);

  void finish() &&;

 private:
  using MeshPair = std::array<std::shared_ptr<const Mesh>, 2>;

  /// Fill values that both sides have, at any step.
  struct Gaps {
    std::string name;
    std::size_t count = 0;
    bool is_all = true;
  };

  void name_lone_array(std::size_t side);
  [[nodiscard]] const Field* partner_of(const Field& field) const;
  std::vector<FieldPair> pair_fields();
  [[nodiscard]] bool may_be_lacking(const Field& field) const;
  [[nodiscard]] MeshPair meshes_of(const FieldPair& pair) const;
  const MeshMatching& match_meshes(const MeshPair& meshes, const std::vector<FieldPair>& pairs);
  void compare_texts(const FieldPair& pair, const Pairs* rows);
  [[nodiscard]] const Tolerance* own_tolerance(const Field& field) const;
  void compare_arrays(const FieldPair& pair, const Pairs* rows,
                      std::vector<std::pair<double, Field>>& differences);
  void keep(std::vector<std::pair<double, Field>> differences);
  ColumnComparison& column_of(const Field& field);
  void account_for_unread(const FieldPair& pair);
  void account_for_further(const Field& field, const std::set<std::string>& owners);
  void cannot_compare(const Field& field, const std::string& why);
  void leave_out(Kind kind, const std::string& why, const Field& field);

  std::array<const Dataset*, 2> files_;
  Findings& findings_;
  std::array<Frame, 2> frames_;
  std::optional<double> time_;
  std::map<MeshPair, MeshMatching> matchings_;
  std::map<std::string, Gaps> gaps_;  ///< by label
  std::set<std::string> said_;
  std::size_t mesh_size_ = 0;
  bool has_results_ = false;  ///< anything but attributes
};

}  // namespace reprove::fields
