// The files in a time folder: fields on cells, faces and points, their boundary values, and others.
#include <re2/re2.h>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/openfoam/poly_mesh.hpp"

namespace reprove::fields {
namespace {

/// By its name, or else by the last group or pattern that fits it.
const FoamDictionary* settings_of(const Patch& patch, const FoamDictionary& boundary) {
  const FoamEntry* best = nullptr;
  std::pair<int, std::size_t> best_rank;
  for (const auto& [key, entry] : boundary) {
    const bool is_pattern = key.size() > 1 && key.starts_with('"');
    const std::string name = is_pattern ? key.substr(1, key.size() - 2) : key;
    const int kind =
        name == patch.name                           ? 3
        : std::ranges::count(patch.groups, name) > 0 ? 2
        : is_pattern && patch.type != "empty" && RE2::FullMatch(patch.name, RE2(name, RE2::Quiet))
            ? 1
            : 0;
    if (const std::pair rank(kind, entry.order); kind > 0 && entry.inner && rank > best_rank)
      std::tie(best, best_rank) = std::pair(&entry, rank);
  }
  return best != nullptr ? best->inner.get() : nullptr;
}

class FieldReader {
 public:
  FieldReader(std::string name, std::string type, const PolyMesh& mesh, bool is_initial)
      : name_(std::move(name)), type_(std::move(type)), mesh_(mesh), is_initial_(is_initial) {}

  std::vector<Field> read(FoamDictionary entries, const Joiner& join) && {
    const bool has_boundary = !contains(type_, "::");
    const char* key = has_boundary ? "internalField" : "value";
    const Array inner = blaming(key, [&] {
      return required(entries[key],
                      is_on_faces() ? mesh_.inner_faces : rows_at(place(), *mesh_.cells));
    });
    if (has_boundary && !entries["boundaryField"].inner)
      throw Error("it has no boundaryField, so it may be cut short");
    Strings& dimensions = entries["dimensions"].words;
    if (dimensions.size() == 7)
      dimensions.insert(dimensions.end() - 1, {"0", "0"});  // of the older five
    fields_.push_back(
        {name_ + "@dimensions", Strings{reprove::join(dimensions, " ")}, Place::nowhere, true});
    for (const auto& [other, entry] : entries) {  // most are only there for macros
      if (other != key && !is_among(other, {"dimensions", "boundaryField", "oriented"}))
        add_entry({.name = name_ + "@" + other,
                   .is_attribute = true,
                   .need = is_among(other, {"referenceLevel", "sources"}) ? Need::all : Need::none},
                  entry, fields_);
    }
    on_faces_.push_back(inner);
    for (const Patch& patch : has_boundary ? mesh_.patches : std::vector<Patch>())
      blaming(one_line(patch.name),
              [&] { read_patch(patch, *entries["boundaryField"].inner, inner); });
    const bool is_flux =
        entries["oriented"].words == Strings{"oriented"} ||
        (inner.width() == 1 && contains(lower_case(Path(name_).filename().native()), "phi"));
    fields_.insert(fields_.begin(),
                   is_on_faces() ? field_on_faces(is_flux) : Field{name_, inner, place()});
    if (!patches_.empty())
      std::ranges::move(join(std::move(patches_)).fields, std::back_inserter(fields_));
    return std::move(fields_);
  }

 private:
  [[nodiscard]] bool is_on_faces() const { return type_.starts_with("surface"); }
  [[nodiscard]] Place place() const {
    return type_.starts_with("point") ? Place::points : Place::cells;
  }

  static Array required(const FoamEntry& entry, std::size_t rows) {
    const std::optional<Array> values = values_in(entry, rows);
    if (!values) throw Error("it has no values");
    if (values->shape[0] != rows)
      throw Error("it has {} values, and needs {}", values->shape[0], rows);
    return *values;
  }

  void read_patch(const Patch& patch, const FoamDictionary& boundary, const Array& inner) {
    const FoamDictionary* found = settings_of(patch, boundary);
    FoamDictionary settings = found != nullptr ? *found : FoamDictionary{{"type", {{patch.type}}}};
    if (is_on_faces()) {
      const auto value = settings.extract("value");
      Extents shape = inner.shape;
      shape[0] = patch.size;
      on_faces_.push_back(value.empty() || patch.type == "empty"
                              ? repeated({no_value()}, shape)
                              : required(value.mapped(), patch.size));
    }
    if (patch.is_between_ranks()) return;  // its values are copies of another rank's cells
    Frame own;
    for (const auto& [key, entry] : settings) {
      const std::size_t rows = patch.mesh ? rows_at(place(), *patch.mesh) : 0;
      if (const auto values = values_in(entry, rows);
          !values || (rows > 0 && values->shape[0] != rows && key != "value")) {
        // OpenFOAM writes out the defaults that a person leaves out.
        add_entry({.name = fmt::format("{}@{}/{}", name_, patch.name, key),
                   .is_attribute = true,
                   .need = key == "type" ? Need::all : Need::none},
                  entry, fields_);
      } else if (rows > 0) {
        own.add({.name = fmt::format("{}/boundary{}{}", name_, is_initial_ ? "/" + patch.name : "",
                                     key == "value" ? "" : "/" + key),
                 .content = *values,
                 .place = place(),
                 .need = is_initial_ ? Need::none : Need::own_format,
                 .mesh = patch.mesh});
      }
    }
    if (!own.fields.empty()) patches_.push_back({std::move(own), "patch " + patch.name});
  }

  Field field_on_faces(bool is_flux) {
    Array all = stacked(std::move(on_faces_));
    if (is_flux && all.shape[0] == mesh_.faces()->cell_count()) {
      std::vector<double> values = all.values();
      const std::vector<double> signs = mesh_.signs();
      for (std::size_t i = 0, width = all.width(); i < values.size(); ++i)
        values[i] = is_no_value(values[i]) ? values[i] : values[i] * signs[i / width];
      all = array_of(values, all.shape);
    }
    return {.name = name_,
            .content = all,
            .place = Place::cells,
            .need = Need::own_format,
            .mesh = mesh_.faces()};
  }

  std::string name_;
  std::string type_;
  const PolyMesh& mesh_;
  bool is_initial_;  ///< then a person may have left out a patch's values, for OpenFOAM to supply
  std::vector<Field> fields_;
  std::vector<Array> on_faces_;
  std::vector<FramePiece> patches_;
};

/// A dictionary such as uniform/time, or a plain list such as those of particles.
std::vector<Field> other_fields(FoamText& text, const std::string& name) {
  std::vector<Field> fields;
  const Field model{.name = name, .need = Need::own_format};
  if (const std::string& type = text.type();
      type.ends_with("Field") && !type.starts_with("uniform")) {
    add_entry(model, {.list = text.list(type.substr(0, type.size() - 5))}, fields);
    text.require_end();
  } else if (type.empty() || type == "dictionary" || type.starts_with("uniformDimensioned")) {
    add_entry(model, {.inner = std::make_shared<const FoamDictionary>(text.dictionary())}, fields);
  } else {
    throw NeedsOpenFoam("the class '{}' is not read", one_line(type));
  }
  return fields;
}

}  // namespace

void add_foam_file(const Path& file, const Path& time_folder, const std::string& name,
                   const PolyMesh& mesh, const Joiner& join, Frame& frame) {
  static const RE2 on_mesh("(vol|surface|point)[A-Z]\\w*Field(::.*)?");
  bool is_field = true;
  std::vector<Field> fields;
  const auto keep_bytes = [&](const Error& error) {
    fields = {
        {.name = name,
         .content = Unread{fmt::format("what is not read ({})", error.what()), hash_file(file)},
         .need = is_field ? Need::all : Need::own_format}};
  };
  try {
    FoamText text(file, time_folder);
    is_field = RE2::FullMatch(text.type(), on_mesh);
    fields = is_field ? FieldReader(name, text.type(), mesh, time_folder.filename() == "0")
                            .read(text.dictionary(), join)
                      : other_fields(text, name);
    if (fields.empty() && text.type().empty()) throw NeedsOpenFoam("it has no entries");
  } catch (const NeedsOpenFoam& error) {
    keep_bytes(error);
  } catch (const Error& error) {
    if (is_field) throw;
    keep_bytes(error);
  }
  for (Field& field : fields) frame.add(std::move(field));
}

}  // namespace reprove::fields
