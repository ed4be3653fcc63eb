#include "reprove/harness/compare/fields/frame_comparison.hpp"

#include <algorithm>

#include "reprove/harness/compare/difference.hpp"
#include "reprove/harness/compare/fields/shape_matching.hpp"
#include "reprove/harness/compare/fields/value_comparison.hpp"
#include "reprove/harness/data/fields/location.hpp"

namespace reprove::fields {
namespace {

constexpr std::size_t most_differences_kept = std::size_t{1} << 26U;  // of an array without a mesh

std::string at_time(std::optional<double> time) {
  return time ? fmt::format(", t = {:.9g}", *time) : "";
}

// A single VTK file says its time in a field.
std::optional<double> time_in(const Frame& frame) {
  for (const char* name : {"TimeValue", "TIME"}) {
    const Field* field = frame.mesh ? frame.find(name) : nullptr;
    if (field != nullptr && field->array() != nullptr && count_of(field->array()->shape) == 1)
      return field->array()->values()[0];
  }
  return std::nullopt;
}

}  // namespace

FrameComparer::FrameComparer(const FieldFile& expected, const FieldFile& actual,
                             Selection& selection, Differences* differences, Watcher watcher)
    : files_{&expected, &actual},
      selection_(selection),
      differences_(differences),
      watcher_(std::move(watcher)) {}

void FrameComparer::compare(std::array<Frame, 2> frames, std::optional<double> time) {
  frames_ = std::move(frames);
  time_ = time ? time : reading(files_[0]->source, [&] { return time_in(frames_[0]); });
  for (const std::size_t side : {0, 1}) name_lone_array(side);
  const std::vector<FieldPair> pairs = pair_fields();
  const bool have_one_mesh = match_meshes(pairs);
  std::vector<std::pair<double, Field>> differences;
  for (const FieldPair& pair : pairs) {
    const Field& field = *pair[0];
    if (!have_one_mesh && (field.place != Place::nowhere || field.follows_numbering)) {
      leave_out("as the meshes differ", field);
    } else if (field.follows_numbering && matching_.is_renumbered) {
      leave_out("as they depend on the numbering", field);
    } else {
      field.array() != nullptr ? compare_arrays(pair, differences) : compare_texts(pair);
    }
  }
  keep(std::move(differences));
}

// A .npy file's array has no name, and stands for the only one on the other side.
void FrameComparer::name_lone_array(std::size_t side) {
  Frame& frame = frames_.at(side);
  const Frame& other = frames_.at(1 - side);
  if (frame.fields.size() != 1 || !frame.fields[0].name.empty() || other.find("") != nullptr)
    return;
  Strings names;
  for (const Field& field : other.fields) {
    if (!field.is_attribute && selection_.takes(field.given_name())) names.push_back(field.name);
  }
  if (names.size() != 1)
    throw Error("{} is one array, and {} has {}; pick one with --field or FILE#NAME",
                files_.at(side)->source, files_.at(1 - side)->source,
                names.empty() ? "none to go with it" : one_line(join(names), 400));
  Field field = frame.fields[0];
  field.name = names[0];
  Frame renamed;
  renamed.mesh = frame.mesh;
  renamed.add(std::move(field));
  frame = std::move(renamed);
}

const Field* FrameComparer::partner_of(const Field& field) const {
  const Field* found = frames_[1].find(field.name, field.place);
  for (const Place place : {Place::nowhere, Place::points, Place::cells}) {
    if (found == nullptr && !(frames_[0].mesh && frames_[1].mesh))
      found = frames_[1].find(field.name, place);
  }
  return found;
}

std::vector<FieldPair> FrameComparer::pair_fields() {
  std::vector<FieldPair> pairs;
  std::set<const Field*> paired;
  const std::string& source = files_[1]->source;
  for (const Field& field : frames_[0].fields) {
    const Field* other = partner_of(field);
    const auto* unread = std::get_if<Unread>(&field.content);
    if (unread == nullptr && other != nullptr && field.array() == nullptr)
      unread = std::get_if<Unread>(&other->content);
    const bool may_lack =
        field.is_attribute && (field.array() == nullptr || files_[0]->format != files_[1]->format);
    has_results_ = has_results_ || !field.is_attribute;
    paired.insert(other);
    if (!selection_.takes(field.given_name())) {
      leave_out("as the options ask", field);
    } else if (other == nullptr) {
      may_lack ? leave_out("as " + source + " lacks them", field)
               : add_problem(fmt::format("{} is missing from {}", field.label(), source), time_);
    } else if ((field.array() == nullptr) != (other->array() == nullptr)) {
      add_problem(fmt::format("{} holds another kind of values in {}", field.label(), source),
                  time_);
    } else if (unread != nullptr) {
      leave_out("being " + unread->what, field);
    } else {
      pairs.push_back({&field, other});
    }
  }
  for (const Field& field : frames_[1].fields) {
    if (!paired.contains(&field))
      leave_out(
          selection_.takes(field.given_name()) ? "being only in " + source : "as the options ask",
          field);
  }
  return pairs;
}

bool FrameComparer::match_meshes(const std::vector<FieldPair>& pairs) {
  const std::array meshes{frames_[0].mesh, frames_[1].mesh};
  if (!meshes[0] || !meshes[1]) {
    matching_ = {};
    matched_meshes_ = {};
    if (meshes[0] || meshes[1])
      add_note(fmt::format(
          "only {} has a mesh, so that was not compared, and values were matched in their order",
          files_.at(meshes[0] ? 0 : 1)->source));
    return true;
  }
  const auto side = [&](std::size_t s) {
    MeshToMatch given{*meshes.at(s), files_.at(s)->source, files_.at(s)->format};
    for (const FieldPair& pair : pairs) given.fields.push_back(pair.at(s));
    return given;
  };
  // Steps that share a mesh share its points' identities, so they are matched once.
  if (meshes != matched_meshes_)
    matching_ = fields::match_meshes(side(0), side(1), selection_.options.mesh_tolerance);
  matched_meshes_ = meshes;
  mesh_size_ = meshes[0]->point_count() + meshes[0]->cell_count();
  for (const std::string& problem : matching_.problems) add_problem(problem, time_);
  for (const std::string& note : matching_.notes) add_note(note);
  return matching_.problems.empty();
}

void FrameComparer::compare_texts(const FieldPair& pair) {
  const auto& expected = std::get<Strings>(pair[0]->content);
  const auto& actual = std::get<Strings>(pair[1]->content);
  if (pair[0]->place != Place::nowhere && matching_.is_renumbered)
    return leave_out("as they depend on the numbering", *pair[0]);
  if (expected == actual) return;
  const auto [want, got] = std::ranges::mismatch(expected, actual);
  const std::string difference =
      fmt::format("{} is '{}' in {}, and '{}' in {}", pair[0]->label(),
                  want == expected.end() ? "" : one_line(*want), files_[0]->source,
                  got == actual.end() ? "" : one_line(*got), files_[1]->source);
  // Most such attributes are dates and histories.
  pair[0]->is_attribute ? add_note(difference) : add_problem(difference, time_);
}

void FrameComparer::compare_arrays(const FieldPair& pair,
                                   std::vector<std::pair<double, Field>>& differences) {
  const Field& field = *pair[0];
  const auto side_of = [&](std::size_t s) {
    return FieldInFile{*pair.at(s), frames_.at(s).mesh.get(), *files_.at(s)};
  };
  if (const auto problem = shape_problem(side_of(0), side_of(1)))
    return add_problem(*problem, time_);
  MatchedArrays matched{{*field.array(), *pair[1]->array()}};
  for (const std::size_t side : {0, 1})
    matched.places.at(side) = files_.at(side)->source + ": " + pair.at(side)->label();
  if (matching_.is_renumbered && field.place != Place::nowhere)
    matched.rows = field.place == Place::points ? &matching_.points : &matching_.cells;
  if (matched.rows == nullptr && matched.arrays[0].shape != matched.arrays[1].shape)
    matched.arrays[1] = reshaped(matched.arrays[1], matched.arrays[0].shape);
  const Tolerance* own = selection_.own_tolerance(field.given_name());
  matched.tolerance = own != nullptr ? *own : selection_.options.tolerances.overall;
  matched.is_exact =
      matched.arrays[0].is_integer() && !selection_.has_tolerance_by_name(field.given_name());
  matched.locate = [&](std::size_t side, std::size_t index) {
    // Where it is, by the side that can say more.
    if (matched.rows == nullptr &&
        (pair.at(1 - side)->place != Place::nowhere || !pair.at(1 - side)->dimensions.empty()))
      side = 1 - side;
    return locate(*pair.at(side), frames_.at(side).mesh.get(), index) + at_time(time_);
  };
  if (watcher_)
    matched.watch = [&](auto expected, auto actual) { watcher_({field, time_, expected, actual}); };
  ColumnComparison& column = column_of(field);
  column.tolerance = matched.is_exact ? "exact" : matched.tolerance.describe();

  const Extents& shape = matched.arrays[0].shape;
  const bool is_small = field.place != Place::nowhere || count_of(shape) <= most_differences_kept;
  const bool keeps =
      differences_ != nullptr && is_small && !(field.is_attribute && field.place == Place::nowhere);
  std::vector<double> values;
  const ValueAccount account = compare_values(matched, selection_.options.worst, column,
                                              result_.worst, keeps ? &values : nullptr);
  if (keeps)
    differences.emplace_back(account.severity, Field{.name = field.name,
                                                     .content = array_of(values, shape),
                                                     .place = field.place,
                                                     .dimensions = field.dimensions});
  if (differences_ != nullptr && !is_small)
    add_note(fmt::format("{} is too large for its differences to be shown", field.label()));
  if (matched.arrays[0].element.size > sizeof(double))
    add_note(fmt::format("{} was compared in double precision", field.label()));
  if (account.filled > 0) filled_[field.label()] += account.filled;
  has_compared_results_ = has_compared_results_ || (!field.is_attribute && column.compared > 0);
  if (column.failed > 0 && !matched.is_exact &&
      matched.arrays[0].element.is_single() != matched.arrays[1].element.is_single())
    add_note(fmt::format("{} has single precision on one side, which holds it to 6e-8 relative",
                         field.label()));
}

void FrameComparer::keep(std::vector<std::pair<double, Field>> differences) {
  std::ranges::stable_sort(differences, std::greater(), [](const auto& entry) {
    return std::pair(entry.first, count_of(entry.second.array()->shape) > 1);
  });
  if (differences.empty() || differences[0].first < differences_->severity) return;
  *differences_ = {.time = time_, .severity = differences[0].first};
  differences_->frame.mesh = frames_[0].mesh;
  for (auto& [severity, field] : differences) differences_->frame.add(std::move(field));
}

ColumnComparison& FrameComparer::column_of(const Field& field) {
  const auto [entry, is_new] =
      columns_.try_emplace({field.name, field.place}, result_.columns.size());
  if (is_new) {
    const bool has_twin =
        field.place == Place::cells && frames_[0].find(field.name, Place::points) != nullptr;
    result_.columns.push_back({field.given_name() + (has_twin ? " (cells)" : "")});
  }
  return result_.columns[entry->second];
}

void FrameComparer::add_problem(const std::string& problem, std::optional<double> time) {
  if (said_.insert(problem).second)
    result_.problems.push_back(problem +
                               (time ? fmt::format(" (first at t = {:.9g})", *time) : ""));
}

void FrameComparer::add_note(const std::string& note) {
  if (said_.insert(note).second) result_.notes.push_back(note);
}

void FrameComparer::leave_out(const std::string& why, const Field& field) {
  left_out_[why].insert(field.name.empty() ? field.label() : "'" + one_line(field.name) + "'");
}

Comparison FrameComparer::finish() && {
  // Files that are only a mesh, or only attributes, are worth comparing too.
  if (!has_results_ && mesh_size_ > 0 && result_.problems.empty())
    result_.columns.push_back(
        {.name = "mesh", .tolerance = "the same points and cells", .compared = mesh_size_});
  for (const ColumnComparison& column : result_.columns) {
    result_.compared += column.compared;
    result_.failed += column.failed;
  }
  if (result_.problems.empty() && (has_results_ ? !has_compared_results_ : result_.compared == 0))
    result_.problems.emplace_back(no_numbers);
  for (const auto& [label, count] : filled_)
    result_.notes.push_back(fmt::format("{}: {} not compared, being a fill value on both sides",
                                        label, counted(count, "value")));
  for (const auto& [why, names] : left_out_)
    result_.notes.push_back(
        fmt::format("not compared, {}: {}", why, join({names.begin(), names.end()})));
  return std::move(result_);
}

}  // namespace reprove::fields
