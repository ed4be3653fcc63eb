// The arrays of all partitions and steps follow one another, and others say where each starts.
#include "reprove/harness/formats/vtk/vtkhdf_grid.hpp"

#include <cmath>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/fields/pieces.hpp"
#include "reprove/harness/formats/vtk/vtk_arrays.hpp"

namespace reprove::fields {
namespace {

bool is_structured(std::string_view type) {
  return is_among(type, {"ImageData", "RectilinearGrid", "StructuredGrid"});
}

/// The datasets and attributes of one grid's group, by their paths from it.
class HdfGrid {
 public:
  HdfGrid(Variables& variables, const std::string& group) {
    type_ = join(variables.texts(group + "@Type"));
    for (const char* mark : {"@", "/"}) {
      for (const Field* field : variables.below(group + mark)) {
        const std::string name = field->name.substr(group.size() + (*mark == '/' ? 1 : 0));
        if (!is_known(name)) continue;
        variables.use(field->name);
        if (!name.ends_with("@Attribute")) members_[name] = *field;  // which array a viewer shows
        if (const auto* unread = std::get_if<Unread>(&field->content);
            unread != nullptr && unread->hash.empty())
          throw Error("{} is {}", field->name, unread->what);
        const bool is_index =
            name.starts_with("Steps") || contains(name, "NumberOf") || name[0] == '@';
        if (is_index && field->array() != nullptr) numbers_[name] = field->array()->values();
      }
    }
  }

  [[nodiscard]] std::vector<double> times() const {
    std::vector<double> all = numbers("Steps/Values");
    if (numbers_.contains("Steps@NSteps") && count("Steps@NSteps", 0) != all.size())
      throw Error("it says that it has {} steps, and has {} times", count("Steps@NSteps", 0),
                  all.size());
    if (!std::ranges::all_of(all, [](double time) { return std::isfinite(time); }))
      throw Error("a time is not finite");
    return all;
  }

  [[nodiscard]] Frame frame(std::size_t step) const {
    return is_structured(type_) ? structured(step) : in_partitions(step);
  }

 private:
  static bool is_known(std::string_view name) {
    const std::string_view first = name.substr(0, name.find_first_of("/@", 1));
    return first.starts_with("NumberOf") || first.ends_with("Coordinates") ||
           is_among(first, {"@Type",
                            "@Version",
                            "@Index",
                            "@WholeExtent",
                            "@Origin",
                            "@Spacing",
                            "@Direction",
                            "@Dimensions",
                            "Steps",
                            "Points",
                            "Connectivity",
                            "Offsets",
                            "Types",
                            "FaceConnectivity",
                            "FaceOffsets",
                            "PolyhedronToFaces",
                            "PolyhedronOffsets",
                            "Vertices",
                            "Lines",
                            "Polygons",
                            "Strips",
                            "PointData",
                            "CellData",
                            "FieldData"});
  }

  [[nodiscard]] std::vector<double> numbers(const std::string& name,
                                            const std::vector<double>& usual = {}) const {
    return numbers_.contains(name) ? numbers_.at(name) : usual;
  }

  [[nodiscard]] std::size_t count(const std::string& name, std::size_t i) const {
    if (!numbers_.contains(name) || i >= numbers_.at(name).size())
      throw Error("{} is missing or too short", name);
    return as_count(numbers_.at(name)[i], name);
  }

  [[nodiscard]] std::size_t start(const std::string& name, std::size_t i,
                                  std::size_t usual = 0) const {
    return numbers_.contains("Steps/" + name) ? count("Steps/" + name, i) : usual;
  }

  [[nodiscard]] const Array& array(const std::string& name) const {
    if (!members_.contains(name) || members_.at(name).array() == nullptr)
      throw Error("{} is missing", name);
    return *members_.at(name).array();
  }

  /// Takes the next rows, from where `next` says.
  [[nodiscard]] Array take(const std::string& name, std::size_t& next, std::size_t rows) const {
    return blaming(name,
                   [&] { return rows_of(array(name), std::exchange(next, next + rows), rows); });
  }

  /// Offsets start with a zero for each partition.
  [[nodiscard]] Array take_ends(const std::string& name, std::size_t& next,
                                std::size_t rows) const {
    return rows_of(take(name, next, rows + 1), 1, rows);
  }

  using Choose = std::function<void(const std::string& name, Field& field)>;

  void add_fields(const std::string& group, Place place, const Choose& choose,
                  std::vector<Field>& fields) const {
    for (auto entry = members_.lower_bound(group + "/");
         entry != members_.end() && entry->first.starts_with(group + "/"); ++entry) {
      Field field = entry->second;
      field.name = entry->first.substr(group.size() + 1);
      field.text_shape.clear();
      if (!field.is_attribute) {
        field.place = place;
        blaming(field.label(), [&] { choose(group + "Offsets/" + field.name, field); });
      }
      fields.push_back(std::move(field));
    }
  }

  static std::size_t rows_in(const Field& field) {
    if (const auto* texts = std::get_if<Strings>(&field.content)) return texts->size();
    return field.array() == nullptr || field.array()->shape.empty() ? 0 : field.array()->shape[0];
  }

  static void keep_rows(Field& field, std::size_t first, std::size_t rows) {
    if (auto* own = std::get_if<Array>(&field.content))
      *own = reshaped(rows_of(*own, first, rows), vtk_shape(rows, own->width()));
    if (auto* texts = std::get_if<Strings>(&field.content)) {
      if (first + rows > texts->size()) throw Error("it has too few strings");
      const std::span own = std::span(*texts).subspan(first, rows);
      *texts = Strings(own.begin(), own.end());
    }
  }

  void add_field_data(std::size_t step, std::vector<Field>& fields) const {
    add_fields(
        "FieldData", Place::nowhere,
        [&](const std::string& offsets, Field& field) {
          if (!numbers_.contains("Steps/" + offsets)) return keep_rows(field, 0, rows_in(field));
          keep_rows(field, start(offsets, step),
                    start("FieldDataSizes/" + field.name, 2 * step + 1, 1));
        },
        fields);
  }

  [[nodiscard]] Mesh structured_mesh(std::size_t step) const {
    const bool is_image = type_ == "ImageData";
    const std::vector<double> size = numbers(is_image ? "@WholeExtent" : "@Dimensions");
    if (size.size() != (is_image ? 6 : 3)) throw Error("its extent is missing");
    Mesh::Sides sides{};
    for (std::size_t k = 0; k < 3; ++k)
      sides.at(k) =
          is_image ? side_between(size[2 * k], size[2 * k + 1]) : side_between(1, size[k]);
    Mesh mesh;
    if (is_image) {
      mesh.set_lattice(sides,
                       image_lattice(numbers("@Origin"), numbers("@Spacing"),
                                     numbers("@Direction", {1, 0, 0, 0, 1, 0, 0, 0, 1}), size));
    } else if (type_ == "StructuredGrid") {
      const Array& all = array("Points");
      mesh.set_points(
          reshaped(all.shape.size() == 5 ? slice(all, start("PointOffsets", step, step)) : all,
                   {count_of({sides.begin(), sides.end()}), 3}));
      mesh.set_grid(sides);
    } else {
      Lattice lattice;
      for (std::size_t k = 0; k < 3; ++k) {
        const std::string name = fmt::format("{}Coordinates", "XYZ"[k]);
        std::size_t first = start(name + "Offsets", step);
        lattice.axes.at(k) = take(name, first, sides.at(k)).values();
      }
      mesh.set_lattice(sides, std::move(lattice), array("XCoordinates").element.is_single());
    }
    return mesh;
  }

  // Here an array has the grid's own axes, and one before them for the steps.
  [[nodiscard]] Frame structured(std::size_t step) const {
    Mesh mesh = structured_mesh(step);
    std::vector<Field> fields;
    const Choose choose = [&](const std::string& offsets, Field& field) {
      auto* own = std::get_if<Array>(&field.content);
      if (own == nullptr) return;
      if (numbers_.contains("Steps/Values")) *own = slice(*own, start(offsets, step, step));
      const std::size_t rows = std::max<std::size_t>(rows_at(field.place, mesh), 1);
      *own = reshaped(*own, vtk_shape(rows, std::max<std::size_t>(count_of(own->shape) / rows, 1)));
    };
    add_fields("PointData", Place::points, choose, fields);
    add_fields("CellData", Place::cells, choose, fields);
    add_field_data(step, fields);
    return vtk_frame(std::move(mesh), std::move(fields));
  }

  /// Where the next partition starts in each of the mesh's arrays.
  using Places = std::map<std::string, std::size_t>;

  [[nodiscard]] Strings cell_groups() const {
    return type_ == "PolyData" ? Strings{"Vertices/", "Lines/", "Polygons/", "Strips/"}
                               : Strings{""};
  }

  [[nodiscard]] Places first_places(std::size_t step) const {
    const std::size_t part = start("PartOffsets", step);
    Places places{{"Points", start("PointOffsets", step)},
                  {"Types", start("CellOffsets", step)},
                  {"FaceConnectivity", start("FaceConnectivityOffsets", step)},
                  {"FaceOffsets", start("FaceOffsetsOffsets", step) + part},
                  {"PolyhedronToFaces", start("PolyhedronToFaceIdOffsets", step)},
                  {"PolyhedronOffsets", start("CellOffsets", step) + part}};
    const Strings groups = cell_groups();
    for (std::size_t k = 0; k < groups.size(); ++k) {
      const std::size_t i = step * groups.size() + k;
      places[groups[k] + "Connectivity"] = start("ConnectivityIdOffsets", i);
      places[groups[k] + "Offsets"] = start("CellOffsets", i) + part;
    }
    return places;
  }

  [[nodiscard]] Mesh partition(std::size_t part, Places& next) const {
    const auto rows = [&](const std::string& name, const std::string& number) {
      return take(name, next[name], count(number, part));
    };
    const auto ends = [&](const std::string& name, const std::string& number) {
      return take_ends(name, next[name], count(number, part));
    };
    Mesh mesh;
    mesh.set_points(rows("Points", "NumberOfPoints"));
    using enum CellType;
    constexpr std::array types{vertices, polyline, polygon, strip};
    const Strings groups = cell_groups();
    for (std::size_t k = 0; k < groups.size(); ++k) {
      const std::string& in = groups[k];
      const bool has_faces =
          members_.contains("FaceConnectivity") && count_of(array("FaceConnectivity").shape) > 0;
      add_cells_with_faces(
          rows(in + "Connectivity", in + "NumberOfConnectivityIds"),
          ends(in + "Offsets", in + "NumberOfCells"),
          in.empty() ? rows("Types", "NumberOfCells") : one_type(types.at(k)),
          has_faces ? listed_faces(rows("FaceConnectivity", "NumberOfFaceConnectivityIds"),
                                   ends("FaceOffsets", "NumberOfFaces"),
                                   rows("PolyhedronToFaces", "NumberOfPolyhedronToFaceIds"),
                                   ends("PolyhedronOffsets", "NumberOfCells"))
                    : FacesOf(),
          mesh);
    }
    return mesh;
  }

  [[nodiscard]] Frame in_partitions(std::size_t step) const {
    const std::size_t first = start("PartOffsets", step);
    const bool has_steps = numbers_.contains("Steps/Values");
    const std::size_t all = numbers("NumberOfPoints").size();
    const std::size_t parts = start(
        "NumberOfParts", step, has_steps ? std::max<std::size_t>(all / times().size(), 1) : all);
    Places next = first_places(step);
    std::map<Place, std::size_t> before;
    std::vector<FramePiece> pieces;
    for (std::size_t part = first; part < first + parts; ++part) {
      Mesh mesh = partition(part, next);
      std::vector<Field> fields;
      const Choose choose = [&](const std::string& offsets, Field& field) {
        keep_rows(field, start(offsets, step) + before[field.place], rows_at(field.place, mesh));
      };
      add_fields("PointData", Place::points, choose, fields);
      add_fields("CellData", Place::cells, choose, fields);
      for (const Place place : {Place::points, Place::cells}) before[place] += rows_at(place, mesh);
      if (part == first) add_field_data(step, fields);
      pieces.push_back({vtk_frame(std::move(mesh), std::move(fields))});
    }
    return joined(std::move(pieces));
  }

  std::string type_;
  std::map<std::string, Field> members_;
  std::map<std::string, std::vector<double>> numbers_;  ///< of the small ones
};

}  // namespace

bool is_hdf_grid(std::string_view type) {
  return is_structured(type) || is_among(type, {"UnstructuredGrid", "PolyData"});
}

std::vector<Step> hdf_grid_steps(Variables& variables, const std::string& group) {
  const auto grid = std::make_shared<const HdfGrid>(variables, group);
  std::vector<Step> steps;
  for (const double time : grid->times())
    steps.push_back({time, [grid, step = steps.size()] { return grid->frame(step); }});
  if (steps.empty()) steps.push_back({std::nullopt, [grid] { return grid->frame(0); }});
  return steps;
}

}  // namespace reprove::fields
