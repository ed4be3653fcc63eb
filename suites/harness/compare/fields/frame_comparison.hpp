// One step of two files, and the account that all their steps add to.
#pragma once

#include "reprove/harness/compare/fields/field_comparison.hpp"
#include "reprove/harness/compare/meshes/mesh_matching.hpp"

namespace reprove::fields {

using FieldPair = std::array<const Field*, 2>;  ///< expected, actual

class FrameComparer {
 public:
  FrameComparer(const FieldFile& expected, const FieldFile& actual, Selection& selection,
                Differences* differences, Watcher watcher);

  void compare(std::array<Frame, 2> frames, std::optional<double> time);

  /// The same problem at another time is not said again.
  void add_problem(const std::string& problem, std::optional<double> time = {});

  Comparison finish() &&;

 private:
  void name_lone_array(std::size_t side);
  [[nodiscard]] const Field* partner_of(const Field& field) const;
  std::vector<FieldPair> pair_fields();
  bool match_meshes(const std::vector<FieldPair>& pairs);
  void compare_texts(const FieldPair& pair);
  void compare_arrays(const FieldPair& pair, std::vector<std::pair<double, Field>>& differences);
  void keep(std::vector<std::pair<double, Field>> differences);
  ColumnComparison& column_of(const Field& field);
  void add_note(const std::string& note);
  void leave_out(const std::string& why, const Field& field);

  std::array<const FieldFile*, 2> files_;
  Selection& selection_;
  Differences* differences_;
  Watcher watcher_;
  std::array<Frame, 2> frames_;
  std::optional<double> time_;
  std::array<std::shared_ptr<const Mesh>, 2> matched_meshes_;
  MeshMatching matching_;
  Comparison result_{.unit = "value"};
  std::map<std::pair<std::string, Place>, std::size_t> columns_;
  std::map<std::string, std::set<std::string>> left_out_;  ///< by why
  std::map<std::string, std::size_t> filled_;
  std::set<std::string> said_;
  std::size_t mesh_size_ = 0;
  bool has_results_ = false;  ///< anything but attributes
  bool has_compared_results_ = false;
};

}  // namespace reprove::fields
