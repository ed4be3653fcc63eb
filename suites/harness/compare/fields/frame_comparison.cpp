#include "reprove/harness/compare/fields/frame_comparison.hpp"

#include <algorithm>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/compare/difference.hpp"
#include "reprove/harness/compare/fields/completion.hpp"
#include "reprove/harness/compare/fields/shape_matching.hpp"
#include "reprove/harness/compare/fields/texts.hpp"
#include "reprove/harness/compare/fields/value_comparison.hpp"
#include "reprove/harness/compare/norms.hpp"
#include "reprove/harness/data/fields/location.hpp"

namespace reprove::fields {
namespace {

constexpr std::size_t most_differences_kept = std::size_t{1} << 26U;  // of an array without a mesh

std::string at_time(std::optional<double> time) {
  return time ? fmt::format(", t = {:.9g}", *time) : "";
}

bool is_unread(const Field& field) { return std::holds_alternative<Unread>(field.content); }

// A single VTK file says its time in a field.
std::optional<double> time_in(const Frame& frame) {
  for (const Field& field : frame.fields) {
    if (frame.mesh && is_among(field.plain_name(), {"TimeValue", "TIME"}) &&
        field.array() != nullptr && count_of(field.array()->shape) == 1)
      return field.array()->values()[0];
  }
  return std::nullopt;
}

/// Each field, and all that it is a member or an attribute of, up to the file itself.
std::set<std::string> owners_in(const Frame& frame) {
  std::set<std::string> owners{""};
  for (const Field& field : frame.fields) {
    for (std::size_t end = field.name.size(); end != npos && end > 0;
         end = field.name.find_last_of("/@", end - 1))
      owners.insert(field.name.substr(0, end));
  }
  return owners;
}

}  // namespace

void FrameComparer::compare(std::array<Frame, 2> frames, std::optional<double> time) {
  frames_ = {completed(frames[0], frames[1]), completed(frames[1], frames[0])};
  time_ = time ? time : blaming(files_[0]->source, [&] { return time_in(frames_[0]); });
  for (const std::size_t side : {0, 1}) name_lone_array(side);
  const std::vector<FieldPair> pairs = pair_fields();
  std::set<MeshPair> in_use{{frames_[0].mesh, frames_[1].mesh}};
  for (const FieldPair& pair : pairs) in_use.insert(meshes_of(pair));
  std::erase_if(matchings_, [&](const auto& entry) { return !in_use.contains(entry.first); });
  match_meshes({frames_[0].mesh, frames_[1].mesh}, pairs);
  std::vector<std::pair<double, Field>> differences;
  for (const FieldPair& pair : pairs) {
    const Field& field = *pair[0];
    const MeshMatching& matching = match_meshes(meshes_of(pair), pairs);
    const Pairs* rows = !matching.is_renumbered || field.place == Place::nowhere ? nullptr
                        : field.place == Place::points                           ? &matching.points
                                                                                 : &matching.cells;
    if (!matching.problems.empty() && (field.place != Place::nowhere || field.follows_numbering)) {
      leave_out(Kind::remark, "as the meshes differ", field);
    } else if (field.follows_numbering && matching.is_renumbered) {
      field.need == Need::none
          ? leave_out(Kind::remark, "as they only label the mesh", field)
          : cannot_compare(field, "it depends on the numbering, which differs");
    } else {
      field.array() != nullptr ? compare_arrays(pair, rows, differences)
                               : compare_texts(pair, rows);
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
    if (!field.is_attribute && findings_.selection.of_field(field.given_name()).is_compared())
      names.push_back(field.name);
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
    const Field* elsewhere = found == nullptr ? frames_[1].find(field.name, place) : nullptr;
    if (elsewhere != nullptr &&
        (!(frames_[0].mesh && frames_[1].mesh) || is_unread(field) || is_unread(*elsewhere)))
      found = elsewhere;
  }
  return found;
}

bool FrameComparer::may_be_lacking(const Field& field) const {
  return is_optional(field) || (files_[0]->format != files_[1]->format &&
                                (field.is_attribute || field.need == Need::own_format));
}

std::vector<FieldPair> FrameComparer::pair_fields() {
  std::vector<FieldPair> pairs;
  std::set<const Field*> paired;
  const std::string& source = files_[1]->source;
  for (const Field& field : frames_[0].fields) {
    const Field* other = partner_of(field);
    has_results_ = has_results_ || !field.is_attribute;
    paired.insert(other);
    if (!findings_.selection.of_field(field.given_name()).is_compared()) {
      leave_out(Kind::left_out, "as the options ask", field);
    } else if (other == nullptr && may_be_lacking(field)) {
      leave_out(Kind::remark, "as " + source + " lacks them", field);
    } else if (other == nullptr) {
      add_problem(Kind::missing, fmt::format("{} is missing from {}", field.label(), source), time_,
                  &field);
    } else if (is_unread(field) || is_unread(*other)) {
      account_for_unread({&field, other});
    } else if (field.content.index() != other->content.index()) {
      add_problem(Kind::differs,
                  fmt::format("{} holds another kind of values in {}", field.label(), source),
                  time_, &field);
    } else {
      pairs.push_back({&field, other});
    }
  }
  const std::set<std::string> owners = owners_in(frames_[0]);
  for (const Field& field : frames_[1].fields) {
    if (!paired.contains(&field)) account_for_further(field, owners);
  }
  return pairs;
}

void FrameComparer::account_for_unread(const FieldPair& pair) {
  const auto* expected = std::get_if<Unread>(&pair[0]->content);
  const auto* actual = std::get_if<Unread>(&pair[1]->content);
  for (const Unread* unread : {actual, expected}) {
    if (unread != nullptr && !unread->is_form && unread->hash.empty())
      return cannot_compare(*pair[0], "it is " + unread->what);
  }
  const std::string& what = (expected != nullptr ? expected : actual)->what;
  if (expected != nullptr && actual != nullptr && expected->hash == actual->hash)
    return leave_out(Kind::remark, "being " + what, *pair[0]);
  cannot_compare(*pair[0], "it holds " + what + ", and the stored bytes differ");
}

void FrameComparer::account_for_further(const Field& field, const std::set<std::string>& owners) {
  if (!findings_.selection.of_field(field.given_name()).is_compared())
    return leave_out(Kind::left_out, "as the options ask", field);
  const std::string& source = files_[1]->source;
  // A new attribute changes what an old field means.
  if (const std::size_t at = files_[0]->choice.empty() ? field.name.find('@') : npos;
      field.is_attribute && at != npos && owners.contains(field.name.substr(0, at)) &&
      !may_be_lacking(field))
    return add_problem(Kind::extra, fmt::format("{} is only in {}", field.label(), source), time_,
                       &field);
  leave_out(Kind::further, "being only in " + source, field);
  if (const auto* unread = std::get_if<Unread>(&field.content);
      unread != nullptr && !unread->is_form && unread->hash.empty())
    return cannot_compare(field, "it is " + unread->what);
  if (field.array() == nullptr || field.is_attribute) return;
  bool is_finite = true;
  bool has_value = count_of(field.array()->shape) == 0;
  blaming(source + ": " + field.label(), [&] {
    for_each_piece(*field.array(), [&](const std::vector<double>& values, const Box&) {
      has_value = has_value || !std::ranges::all_of(values, is_no_value);
      is_finite = is_finite && std::ranges::all_of(values, [](double value) {
                    return std::isfinite(value) || is_no_value(value);
                  });
    });
  });
  if (!is_finite || !has_value)
    add_problem(Kind::not_finite,
                fmt::format("{} is new in {}, and holds {}", field.label(), source,
                            is_finite ? "only fill values" : "NaN or infinity"),
                time_, &field);
}

void FrameComparer::cannot_compare(const Field& field, const std::string& why) {
  const std::string error =
      fmt::format("{}: {}: {}; to leave it out, ignore '{}'", files_[1]->source, field.label(), why,
                  one_line(field.given_name()));
  if (said_.insert(error).second) findings_.result.errors.push_back(error);
}

FrameComparer::MeshPair FrameComparer::meshes_of(const FieldPair& pair) const {
  return {frames_[0].mesh_of(*pair[0]), frames_[1].mesh_of(*pair[1])};
}

// Steps that share a mesh share its points' identities, so they are matched once.
const MeshMatching& FrameComparer::match_meshes(const MeshPair& meshes,
                                                const std::vector<FieldPair>& pairs) {
  const auto [entry, is_new] = matchings_.try_emplace(meshes);
  MeshMatching& matching = entry->second;
  if (!is_new || (!meshes[0] && !meshes[1])) return matching;
  if (!meshes[0] || !meshes[1]) {
    findings_.add(Kind::remark, fmt::format("only {} has a mesh, so that was not compared, and "
                                            "values were matched in their order",
                                            files_.at(meshes[0] ? 0 : 1)->source));
    return matching;
  }
  const auto side = [&](std::size_t s) {
    MeshToMatch given{*meshes.at(s), files_.at(s)->source, files_.at(s)->format};
    for (const FieldPair& pair : pairs) {
      if (meshes_of(pair) == meshes) given.fields.push_back(pair.at(s));
    }
    if (frames_.at(s).mesh) given.whole = frames_.at(s).mesh.get();
    return given;
  };
  const MeshToMatch expected = side(0);
  matching = fields::match_meshes(expected, side(1), findings_.options.mesh_tolerance);
  if (meshes != MeshPair{frames_[0].mesh, frames_[1].mesh}) {
    const Field& field = *expected.fields.at(0);
    for (const std::string& problem : matching.problems)
      add_problem(Kind::differs, field.label() + ": " + problem, time_, &field);
    return matching;
  }
  mesh_size_ = meshes[0]->point_count() + meshes[0]->cell_count();
  for (const std::string& problem : matching.problems) add_problem(Kind::differs, problem, time_);
  for (const std::string& note : matching.notes) findings_.add(Kind::remark, note);
  return matching;
}

void FrameComparer::compare_texts(const FieldPair& pair, const Pairs* rows) {
  const Field& field = *pair[0];
  const auto say = [&](const std::string& what, const std::string& want, const std::string& got) {
    const std::string difference = fmt::format("{} {} {} in {}, and {} in {}", field.label(), what,
                                               want, files_[0]->source, got, files_[1]->source);
    is_provenance(field) ? findings_.add(Kind::remark, difference)
                         : add_problem(Kind::differs, difference, time_, &field);
  };
  const std::size_t count = rows != nullptr ? rows_at(field.place, *meshes_of(pair)[0]) : 0;
  if (const auto texts = first_difference(field, *pair[1], rows, count,
                                          for_lone_numbers(findings_.options.tolerances.overall)))
    return say("is", "'" + one_line((*texts)[0]) + "'", "'" + one_line((*texts)[1]) + "'");
  const auto shape_of = [](const Field& one) {
    const Extents line{std::get<Strings>(one.content).size()};
    return describe(one.text_shape.size() > 1 ? one.text_shape : line);
  };
  if (rows != nullptr) return;
  if (shape_of(field) != shape_of(*pair[1]))
    return say("has the shape", shape_of(field), shape_of(*pair[1]));
  if (std::get<Strings>(field.content) != std::get<Strings>(pair[1]->content))
    leave_out(Kind::remark, "being the same but for dates, or the round-off in a title", field);
}

const Tolerance* FrameComparer::own_tolerance(const Field& field) const {
  if (!findings_.observer.tolerance_at) return nullptr;
  Spot spot{.name = field.given_name(), .is_field = true};
  if (time_) spot.labels = {{"t", fmt::format("{:.15g}", *time_)}};
  return findings_.observer.tolerance_at(spot);
}

void FrameComparer::compare_arrays(const FieldPair& pair, const Pairs* rows,
                                   std::vector<std::pair<double, Field>>& differences) {
  const MeshPair meshes = meshes_of(pair);
  const Field& field = *pair[0];
  const auto side_of = [&](std::size_t s) {
    return FieldInFile{*pair.at(s), meshes.at(s).get(), *files_.at(s)};
  };
  if (const auto problem = shape_problem(side_of(0), side_of(1)))
    return add_problem(Kind::differs, *problem, time_, &field);
  MatchedArrays matched{{*field.array(), *pair[1]->array()}};
  for (const std::size_t side : {0, 1})
    matched.places.at(side) = files_.at(side)->source + ": " + pair.at(side)->label();
  matched.rows = rows;
  if (matched.rows == nullptr && matched.arrays[0].shape != matched.arrays[1].shape)
    matched.arrays[1] = reshaped(matched.arrays[1], matched.arrays[0].shape);
  const Treatment own = findings_.selection.of_field(field.given_name());
  const Tolerance* at_this_time = own_tolerance(field);
  matched.tolerance = at_this_time != nullptr    ? *at_this_time
                      : own.tolerance != nullptr ? *own.tolerance
                                                 : findings_.options.tolerances.overall;
  matched.is_exact = matched.arrays[0].is_integer() && !own.is_by_name;
  matched.name = field.given_name();
  matched.locate = [&](std::size_t side, std::size_t index) {
    // Where it is, by the side that can say more.
    if (matched.rows == nullptr &&
        (pair.at(1 - side)->place != Place::nowhere || !pair.at(1 - side)->dimensions.empty()))
      side = 1 - side;
    return locate(*pair.at(side), meshes.at(side).get(), index) + at_time(time_);
  };
  const Observer& observer = findings_.observer;
  if (observer.on_values)
    matched.watch = [&](auto expected, auto actual, const Tolerance& tolerance) {
      observer.on_values({field, time_, expected, actual, tolerance});
    };
  ColumnComparison& column = column_of(field);
  column.tolerance = matched.is_exact ? "exact" : matched.tolerance.describe();

  const Extents& shape = matched.arrays[0].shape;
  const bool is_small = field.place != Place::nowhere || count_of(shape) <= most_differences_kept;
  const bool keeps = observer.differences != nullptr && is_small &&
                     !(field.is_attribute && field.place == Place::nowhere);
  std::vector<double> values;
  const std::size_t before = column.compared;
  const ValueAccount account =
      compare_values(matched, column, findings_, keeps ? &values : nullptr);
  if (keeps)
    differences.emplace_back(account.severity, Field{.name = field.name,
                                                     .content = array_of(values, shape),
                                                     .place = field.place,
                                                     .dimensions = field.dimensions,
                                                     .mesh = meshes[0]});
  if (observer.differences != nullptr && !is_small)
    findings_.add(Kind::remark,
                  fmt::format("{} is too large for its differences to be shown", field.label()));
  if (matched.arrays[0].element.size > sizeof(double))
    findings_.add(Kind::remark, fmt::format("{} was compared in double precision", field.label()));
  Gaps& gaps = gaps_[field.label()];
  gaps = {field.given_name(), gaps.count + account.filled,
          gaps.is_all && column.compared == before && !field.is_attribute};
  if (column.failed > 0 && !matched.is_exact &&
      matched.arrays[0].element.is_single() != matched.arrays[1].element.is_single())
    findings_.add(
        Kind::remark,
        fmt::format("{} has single precision on one side, which holds it to 6e-8 relative",
                    field.label()));
}

void FrameComparer::keep(std::vector<std::pair<double, Field>> differences) {
  std::ranges::stable_sort(differences, std::greater(), [](const auto& entry) {
    return std::pair(entry.first, count_of(entry.second.array()->shape) > 1);
  });
  Differences* kept = findings_.observer.differences;
  if (differences.empty() || differences[0].first < kept->severity) return;
  *kept = {.time = time_, .severity = differences[0].first};
  kept->frame.mesh = differences[0].second.mesh;
  for (auto& [severity, field] : differences) {
    if (field.mesh == kept->frame.mesh) kept->frame.add(std::move(field));
  }
}

ColumnComparison& FrameComparer::column_of(const Field& field) {
  const bool has_twin =
      field.place == Place::cells && frames_[0].find(field.name, Place::points) != nullptr;
  ColumnComparison& column = findings_.column(field.given_name() + (has_twin ? " (cells)" : ""));
  column.is_result = !field.is_attribute || !has_results_;
  return column;
}

void FrameComparer::add_problem(Kind kind, const std::string& problem, std::optional<double> time,
                                const Field* field) {
  if (said_.insert(problem).second)
    findings_.add(
        kind, problem + (time ? fmt::format(" (first at t = {:.9g})", *time) : ""),
        field != nullptr ? Remedy{Remedy::Option::ignore, field->given_name()} : Remedy{});
}

void FrameComparer::leave_out(Kind kind, const std::string& why, const Field& field) {
  findings_.list(kind, "not compared, " + why,
                 field.name.empty() ? field.label() : "'" + one_line(field.name) + "'");
}

void FrameComparer::finish() && {
  // Files that are only a mesh, or only attributes, are worth comparing too.
  if (!has_results_ && mesh_size_ > 0 && findings_.result.problems.empty())
    findings_.result.columns.push_back(
        {.name = "mesh", .tolerance = "the same points and cells", .compared = mesh_size_});
  for (const auto& [label, gaps] : gaps_) {
    if (gaps.count == 0) continue;
    gaps.is_all ? findings_.add(Kind::not_finite, label + " holds only fill values",
                                {Remedy::Option::ignore, gaps.name})
                : findings_.add(Kind::remark,
                                fmt::format("{}: {} not compared, being a fill value on both sides",
                                            label, counted(gaps.count, "value")));
  }
}

}  // namespace reprove::fields
