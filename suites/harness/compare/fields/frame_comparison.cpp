#include "reprove/harness/compare/fields/frame_comparison.hpp"

#include <algorithm>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/compare/difference.hpp"
#include "reprove/harness/compare/fields/shape_matching.hpp"
#include "reprove/harness/compare/fields/value_comparison.hpp"
#include "reprove/harness/data/fields/location.hpp"
#include "reprove/harness/data/text/dates.hpp"

namespace reprove::fields {
namespace {

constexpr std::size_t most_differences_kept = std::size_t{1} << 26U;  // of an array without a mesh

std::string at_time(std::optional<double> time) {
  return time ? fmt::format(", t = {:.9g}", *time) : "";
}

// What the formats' own specifications give to the record of how a file was made.
bool is_provenance(const Field& field) {
  const std::string_view name = std::string_view(field.name).substr(field.name.rfind('@') + 1);
  return field.is_attribute && is_among(name, {"history", "_NCProperties", "qa_records",
                                               "info_records", "date_created", "date_modified"});
}

// Dates aside.
bool is_same_text(const std::string& a, const std::string& b) {
  return a == b || without_dates(a).value_or(a) == without_dates(b).value_or(b);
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

void FrameComparer::compare(std::array<Frame, 2> frames, std::optional<double> time) {
  frames_ = std::move(frames);
  time_ = time ? time : blaming(files_[0]->source, [&] { return time_in(frames_[0]); });
  for (const std::size_t side : {0, 1}) name_lone_array(side);
  const std::vector<FieldPair> pairs = pair_fields();
  const bool have_one_mesh = match_meshes(pairs);
  std::vector<std::pair<double, Field>> differences;
  for (const FieldPair& pair : pairs) {
    const Field& field = *pair[0];
    if (!have_one_mesh && (field.place != Place::nowhere || field.follows_numbering)) {
      leave_out(Kind::remark, "as the meshes differ", field);
    } else if (field.follows_numbering && matching_.is_renumbered) {
      field.is_attribute ? leave_out(Kind::remark, "as they depend on the numbering", field)
                         : cannot_compare(field, "it depends on the numbering, which differs");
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
    if (!findings_.selection.of_field(field.given_name()).is_compared()) {
      leave_out(Kind::left_out, "as the options ask", field);
    } else if (other == nullptr && may_lack) {
      leave_out(Kind::remark, "as " + source + " lacks them", field);
    } else if (other == nullptr) {
      add_problem(Kind::missing, fmt::format("{} is missing from {}", field.label(), source), time_,
                  &field);
    } else if ((field.array() == nullptr) != (other->array() == nullptr)) {
      add_problem(Kind::differs,
                  fmt::format("{} holds another kind of values in {}", field.label(), source),
                  time_, &field);
    } else if (unread != nullptr) {
      account_for_unread(field, *unread, *other);
    } else {
      pairs.push_back({&field, other});
    }
  }
  for (const Field& field : frames_[1].fields) {
    if (!paired.contains(&field)) account_for_further(field);
  }
  return pairs;
}

// It passes if its bytes are the same. Where the reader cannot tell them apart, all the file's must
// be.
void FrameComparer::account_for_unread(const Field& field, const Unread& unread,
                                       const Field& other) {
  const auto hash_of = [](const Field& one) {
    const auto* own = std::get_if<Unread>(&one.content);
    return own != nullptr ? own->hash : "";
  };
  const auto hash_of_all = [](const Dataset& file) {
    std::string all = hash_file(file.path);
    for (const Path& part : file.parts) all += exists(part) ? hash_file(part) : "";
    return all;
  };
  if (!unread.is_form && unread.hash.empty() && !are_same_bytes_)
    are_same_bytes_ = hash_of_all(*files_[0]) == hash_of_all(*files_[1]);
  if (unread.is_form || (unread.hash.empty() ? *are_same_bytes_ : hash_of(field) == hash_of(other)))
    return leave_out(Kind::remark, "being " + unread.what, field);
  cannot_compare(field, "it holds " + unread.what + ", and the stored bytes differ");
}

void FrameComparer::account_for_further(const Field& field) {
  if (!findings_.selection.of_field(field.given_name()).is_compared())
    return leave_out(Kind::left_out, "as the options ask", field);
  const std::string& source = files_[1]->source;
  leave_out(Kind::further, "being only in " + source, field);
  if (field.array() == nullptr || field.is_attribute) return;
  bool is_finite = true;
  blaming(source + ": " + field.label(), [&] {
    for_each_piece(*field.array(), [&](const std::vector<double>& values, const Box&) {
      is_finite = is_finite && std::ranges::all_of(values, [](double value) {
                    return std::isfinite(value) || is_no_value(value);
                  });
    });
  });
  if (!is_finite)
    add_problem(Kind::not_finite,
                fmt::format("{} is new in {}, and holds NaN or infinity", field.label(), source),
                time_, &field);
}

void FrameComparer::cannot_compare(const Field& field, const std::string& why) {
  const std::string error =
      fmt::format("{}: {}: {}; to leave it out, ignore '{}'", files_[1]->source, field.label(), why,
                  one_line(field.given_name()));
  if (said_.insert(error).second) findings_.result.errors.push_back(error);
}

bool FrameComparer::match_meshes(const std::vector<FieldPair>& pairs) {
  const std::array meshes{frames_[0].mesh, frames_[1].mesh};
  if (!meshes[0] || !meshes[1]) {
    matching_ = {};
    matched_meshes_ = {};
    if (meshes[0] || meshes[1])
      findings_.add(Kind::remark, fmt::format("only {} has a mesh, so that was not compared, and "
                                              "values were matched in their order",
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
    matching_ = fields::match_meshes(side(0), side(1), findings_.options.mesh_tolerance);
  matched_meshes_ = meshes;
  mesh_size_ = meshes[0]->point_count() + meshes[0]->cell_count();
  for (const std::string& problem : matching_.problems) add_problem(Kind::differs, problem, time_);
  for (const std::string& note : matching_.notes) findings_.add(Kind::remark, note);
  return matching_.problems.empty();
}

void FrameComparer::compare_texts(const FieldPair& pair) {
  const auto& expected = std::get<Strings>(pair[0]->content);
  const auto& actual = std::get<Strings>(pair[1]->content);
  if (pair[0]->place != Place::nowhere && matching_.is_renumbered)
    return cannot_compare(*pair[0], "its texts depend on the numbering, which differs");
  if (expected == actual) return;
  const auto [want, got] = std::ranges::mismatch(expected, actual, is_same_text);
  if (want == expected.end() && got == actual.end())
    return leave_out(Kind::remark, "being dates or times of day", *pair[0]);
  const std::string difference =
      fmt::format("{} is '{}' in {}, and '{}' in {}", pair[0]->label(),
                  want == expected.end() ? "" : one_line(*want), files_[0]->source,
                  got == actual.end() ? "" : one_line(*got), files_[1]->source);
  is_provenance(*pair[0]) ? findings_.add(Kind::remark, difference)
                          : add_problem(Kind::differs, difference, time_, pair[0]);
}

void FrameComparer::compare_arrays(const FieldPair& pair,
                                   std::vector<std::pair<double, Field>>& differences) {
  const Field& field = *pair[0];
  const auto side_of = [&](std::size_t s) {
    return FieldInFile{*pair.at(s), frames_.at(s).mesh.get(), *files_.at(s)};
  };
  if (const auto problem = shape_problem(side_of(0), side_of(1)))
    return add_problem(Kind::differs, *problem, time_, &field);
  MatchedArrays matched{{*field.array(), *pair[1]->array()}};
  for (const std::size_t side : {0, 1})
    matched.places.at(side) = files_.at(side)->source + ": " + pair.at(side)->label();
  if (matching_.is_renumbered && field.place != Place::nowhere)
    matched.rows = field.place == Place::points ? &matching_.points : &matching_.cells;
  if (matched.rows == nullptr && matched.arrays[0].shape != matched.arrays[1].shape)
    matched.arrays[1] = reshaped(matched.arrays[1], matched.arrays[0].shape);
  const Treatment own = findings_.selection.of_field(field.given_name());
  matched.tolerance =
      own.tolerance != nullptr ? *own.tolerance : findings_.options.tolerances.overall;
  matched.is_exact = matched.arrays[0].is_integer() && !own.is_by_name;
  matched.name = field.given_name();
  matched.locate = [&](std::size_t side, std::size_t index) {
    // Where it is, by the side that can say more.
    if (matched.rows == nullptr &&
        (pair.at(1 - side)->place != Place::nowhere || !pair.at(1 - side)->dimensions.empty()))
      side = 1 - side;
    return locate(*pair.at(side), frames_.at(side).mesh.get(), index) + at_time(time_);
  };
  const Observer& observer = findings_.observer;
  if (observer.on_values)
    matched.watch = [&](auto expected, auto actual) {
      observer.on_values({field, time_, expected, actual});
    };
  ColumnComparison& column = column_of(field);
  column.tolerance = matched.is_exact ? "exact" : matched.tolerance.describe();

  const Extents& shape = matched.arrays[0].shape;
  const bool is_small = field.place != Place::nowhere || count_of(shape) <= most_differences_kept;
  const bool keeps = observer.differences != nullptr && is_small &&
                     !(field.is_attribute && field.place == Place::nowhere);
  std::vector<double> values;
  const ValueAccount account =
      compare_values(matched, column, findings_, keeps ? &values : nullptr);
  if (keeps)
    differences.emplace_back(account.severity, Field{.name = field.name,
                                                     .content = array_of(values, shape),
                                                     .place = field.place,
                                                     .dimensions = field.dimensions});
  if (observer.differences != nullptr && !is_small)
    findings_.add(Kind::remark,
                  fmt::format("{} is too large for its differences to be shown", field.label()));
  if (matched.arrays[0].element.size > sizeof(double))
    findings_.add(Kind::remark, fmt::format("{} was compared in double precision", field.label()));
  if (account.filled > 0) filled_[field.label()] += account.filled;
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
  kept->frame.mesh = frames_[0].mesh;
  for (auto& [severity, field] : differences) kept->frame.add(std::move(field));
}

ColumnComparison& FrameComparer::column_of(const Field& field) {
  const bool has_twin =
      field.place == Place::cells && frames_[0].find(field.name, Place::points) != nullptr;
  ColumnComparison& column = findings_.column(field.given_name() + (has_twin ? " (cells)" : ""));
  column.is_single = field.array()->element.is_single();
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
  for (const auto& [label, count] : filled_)
    findings_.add(Kind::remark, fmt::format("{}: {} not compared, being a fill value on both sides",
                                            label, counted(count, "value")));
}

}  // namespace reprove::fields
