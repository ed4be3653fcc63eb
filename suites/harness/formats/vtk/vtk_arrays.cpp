#include "reprove/harness/formats/vtk/vtk_arrays.hpp"

#include <charconv>
#include <cmath>
#include <cstring>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/data/fields/lists.hpp"
#include "reprove/harness/data/text/number.hpp"

namespace reprove::fields {
namespace {

template <class T>
T take_number(std::string_view& text, std::size_t taken, std::size_t count) {
  take_while(text, [](char c) { return is_blank(c); });
  if (text.empty()) throw Error("it ends after {} of {}", taken, counted(count, "number"));
  T value{};
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error == std::errc() && (end == text.end() || is_blank(*end))) {
    text.remove_prefix(end - text.begin());
    return value;
  }
  // Fortran's forms, such as +1.5D-03 and 1.5-100.
  const std::string_view word = take_while(text, [](char c) { return !is_blank(c); });
  const auto number = word.size() < 100 ? parse_number(word) : std::nullopt;
  const double real = number ? number->value : 0;
  const bool is_whole = real >= (std::is_signed_v<T> ? -1e15 : 0) && real <= 1e15 &&
                        real == static_cast<double>(static_cast<std::int64_t>(real));
  if (!number || !(std::is_floating_point_v<T> || is_whole))
    throw Error("'{}' stands in place of number {} of {}", one_line(word, 30), taken + 1, count);
  return static_cast<T>(real);
}

template <class Stored, class Parsed = Stored>
Array take_all(std::string_view& text, Element::Kind kind, const Extents& shape) {
  const std::size_t count = count_of(shape);
  if (count > text.size()) throw Error("its text is too short for {} numbers", count);
  const Bytes bytes(count * sizeof(Stored));
  for (std::size_t i = 0; i < count; ++i) {
    const auto value = static_cast<Stored>(take_number<Parsed>(text, i, count));
    std::memcpy(bytes.data() + i * sizeof value, &value, sizeof value);
  }
  return held_array({kind, sizeof(Stored)}, shape, bytes);
}

// The lowest bit marks a copy. The others hide cells and the like, which is worth comparing.
bool marks_only_copies(Field& field, Mesh& mesh) {
  if (field.name != "vtkGhostType" || field.place == Place::nowhere || field.array() == nullptr)
    return false;
  const bool is_on_points = field.place == Place::points;
  std::vector<double> marks = field.array()->values();
  if (marks.size() != rows_at(field.place, mesh)) return false;
  std::vector<bool> are_copies;
  for (double& mark : marks) {
    are_copies.push_back(std::fmod(mark, 2) == 1);
    mark -= are_copies.back() ? 1 : 0;
  }
  if (std::ranges::count(are_copies.begin(), are_copies.end(), true) > 0)
    (is_on_points ? mesh.ghost_points : mesh.ghost_cells) = are_copies;
  field.content = whole_numbers(marks);
  field.is_zero_if_absent = true;
  return std::ranges::all_of(marks, [](double mark) { return mark == 0; });
}

}  // namespace

Array take_text_array(std::string_view& text, Element element, const Extents& shape) {
  using enum Element::Kind;
  if (element.is_single()) return take_all<float, double>(text, real, shape);
  if (element.kind == real) return take_all<double>(text, real, shape);
  if (element.kind == natural && element.size == 8)
    return take_all<std::uint64_t>(text, natural, shape);
  return take_all<std::int64_t>(text, integer, shape);
}

Array text_array(std::string_view text, Element element, const Extents& shape) {
  Array array = take_text_array(text, element, shape);
  if (!trim(text).empty()) throw Error("it has more numbers than its shape needs");
  return array;
}

std::size_t count_words(std::string_view text) {
  std::size_t count = 0;
  for (std::size_t i = 0; i < text.size(); ++i)
    count += !is_blank(text[i]) && (i == 0 || is_blank(text[i - 1])) ? 1 : 0;
  return count;
}

Array bit_array(const Bytes& bytes, const Extents& shape) {
  const Bytes bits(count_of(shape));
  require_within(0, (bits.size() + 7) / 8, bytes.size());
  for (std::size_t i = 0; i < bits.size(); ++i)
    bits.data()[i] =
        static_cast<char>(static_cast<unsigned char>(bytes.data()[i / 8]) >> (7 - i % 8) & 1U);
  return held_array({Element::Kind::natural, 1}, shape, bits);
}

Extents vtk_shape(std::size_t rows, std::size_t components) {
  return components == 1 ? Extents{rows} : Extents{rows, components};
}

std::size_t side_between(double first, double last) {
  const double side = last - first + 1;
  if (!(side >= 0 && side < 1e15)) throw Error("an extent is missing or absurd");
  return static_cast<std::size_t>(side);
}

Lattice image_lattice(const std::vector<double>& origin, const std::vector<double>& spacing,
                      const std::vector<double>& direction, const std::vector<double>& extent) {
  if (origin.size() != 3 || spacing.size() != 3 || direction.size() != 9 || extent.size() != 6)
    throw Error("an image needs an origin, a spacing and an extent in three dimensions");
  Lattice lattice{{origin[0], origin[1], origin[2]}};
  for (std::size_t k = 0; k < 3; ++k) {
    for (std::size_t j = 0; j < 3; ++j) {
      lattice.steps.at(k).at(j) = spacing[k] * direction[3 * j + k];
      lattice.origin.at(j) += extent[2 * k] * lattice.steps.at(k).at(j);
    }
  }
  return lattice;
}

void add_information(const std::string& array, const std::string& key, std::string_view value,
                     std::vector<Field>& fields) {
  if (value.empty() || key.ends_with("_RANGE")) return;
  fields.push_back({.name = array + "@" + key,
                    .content = Strings{std::string(value)},
                    .is_attribute = true,
                    .need = Need::none});
}

void add_cells_with_faces(const Array& corners, const Array& ends, const Array& types,
                          const FacesOf& faces_of, Mesh& mesh) {
  bool has_polyhedra = false;
  for_each_piece(types, [&](const std::vector<double>& values, const Box& /*box*/) {
    has_polyhedra =
        has_polyhedra || std::ranges::count(values, static_cast<int>(CellType::polyhedron)) > 0;
  });
  if (!has_polyhedra) return mesh.add_cells(corners, ends, types);
  if (!faces_of) throw Error("it has polyhedra, and not their faces");
  const Buffer<Index> kinds = indices_in(types);
  const Lists cells(corners, ends);
  if (cells.size() != kinds.size()) throw Error("the cells and their types differ in number");
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    if (kinds[i] > 255) throw Error("a cell's type is {}", kinds[i]);
    const auto type = static_cast<CellType>(kinds[i]);
    type == CellType::polyhedron ? mesh.add_polyhedron(faces_of(i, cells[i]))
                                 : mesh.add_cell(type, cells[i]);
  }
}

FacesOf listed_faces(const Array& corners, const Array& face_ends, const Array& faces,
                     const Array& cell_ends) {
  return
      [all = Lists(corners, face_ends), cells = Lists(faces, cell_ends)](
          std::size_t cell, std::span<const Index> /*listed*/) { return all.gather(cells[cell]); };
}

Frame vtk_frame(std::optional<Mesh> mesh, std::vector<Field> fields) {
  Frame frame;
  if (mesh) {
    for (auto field = fields.begin(); field != fields.end();)
      field = marks_only_copies(*field, *mesh) ? fields.erase(field) : field + 1;
    frame.mesh = std::make_shared<const Mesh>(std::move(*mesh));
  }
  for (Field& field : fields) frame.add(std::move(field));
  return frame;
}

}  // namespace reprove::fields
