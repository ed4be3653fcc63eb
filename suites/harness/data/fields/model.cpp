#include "reprove/harness/data/fields/model.hpp"

#include <algorithm>
#include <cstring>

namespace reprove::fields {
namespace {

bool has_same_values(const Field& a, const Field& b) {
  if (a.array() == nullptr || b.array() == nullptr) return a.content.index() == b.content.index();
  return a.array()->element == b.array()->element &&
         a.array()->whole().view() == b.array()->whole().view();
}

Field joined_field(const Field& first, const std::vector<Frame>& pieces) {
  std::vector<std::pair<std::optional<Array>, std::size_t>> parts;
  for (const Frame& piece : pieces) {
    const Field* own = piece.find(first.name, first.place);
    const std::size_t rows = piece.mesh ? rows_at(first.place, *piece.mesh) : 0;
    if (own != nullptr && own->array() == nullptr) return *own;
    parts.emplace_back(own != nullptr ? std::optional(*own->array()) : std::nullopt, rows);
  }
  Field field = first;
  field.content = blaming(first.label(), [&] { return stacked(parts); });
  return field;
}

}  // namespace

std::string Field::label() const {
  constexpr std::array kinds{"field", "point field", "cell field"};
  const char* kind = is_attribute && place == Place::nowhere
                         ? "attribute"
                         : kinds.at(static_cast<std::size_t>(place));
  return name.empty() ? "the array" : fmt::format("{} '{}'", kind, one_line(name));
}

void Frame::add(Field field) {
  if (field.place != Place::nowhere && field.array() != nullptr) {
    const Extents& shape = field.array()->shape;
    const std::size_t rows = mesh ? rows_at(field.place, *mesh) : 0;
    if (!mesh || shape.empty() || shape[0] != rows)
      throw Error("{} has the shape {}, and its mesh needs {}", field.label(), describe(shape),
                  counted(rows, "row"));
  }
  for (const std::string given = field.name;
       !places_.try_emplace({field.place, field.name}, fields.size()).second;)
    field.name = fmt::format("{}#{}", given, ++repeats_[given] + 1);
  fields.push_back(std::move(field));
}

const Field* Frame::find(const std::string& name, Place place) const {
  const auto found = places_.find({place, name});
  return found == places_.end() ? nullptr : &fields[found->second];
}

Array stacked(const std::vector<std::pair<std::optional<Array>, std::size_t>>& parts) {
  std::vector<Array> present;
  std::size_t rows = 0;
  bool has_gap = false;
  for (const auto& [array, count] : parts) {
    if (array && (count > 0 || present.empty())) present.push_back(*array);
    has_gap = has_gap || (!array && count > 0);
    rows += count;
  }
  if (present.size() > 1 && count_of(present[0].shape) == 0) present.erase(present.begin());
  Extents shape = present.empty() ? Extents{0} : present[0].shape;
  const std::size_t width = count_of({shape.begin() + 1, shape.end()});
  bool is_uniform = !has_gap && !present.empty();
  for (const Array& array : present) {
    if (count_of({array.shape.begin() + 1, array.shape.end()}) != width)
      throw Error("its pieces differ in their number of components");
    is_uniform = is_uniform && array.element == present[0].element && array.fills.empty();
  }
  shape[0] = rows;
  const Element element = is_uniform ? present[0].element : Element{};
  return loaded_array(element, shape, [=] {
    Bytes all(product(count_of(shape), element.size));
    char* next = all.data();
    for (const auto& [array, count] : parts) {
      const std::size_t size = count * width * element.size;
      if (size == 0) continue;
      const Array part = !array ? array_of(std::vector(count * width, no_value()), {count * width})
                         : is_uniform ? *array
                                      : array_of(array->values(), {count * width});
      next = std::copy_n(part.whole().part(0, size).data(), size, next);
    }
    return all;
  });
}

Frame joined(std::vector<Frame> pieces) {
  if (pieces.size() == 1) return std::move(pieces[0]);
  const auto mesh = std::make_shared<Mesh>();
  for (const Frame& piece : pieces) {
    if (piece.mesh) mesh->add_piece(*piece.mesh);
  }
  Frame whole;
  whole.mesh = mesh;
  for (const Frame& piece : pieces) {
    for (const Field& field : piece.fields) {
      const Field* known = whole.find(field.name, field.place);
      if (field.place != Place::nowhere) {
        if (known == nullptr) whole.add(joined_field(field, pieces));
      } else if (known == nullptr || !has_same_values(*known, field)) {
        whole.add(field);  // each piece repeats the time and the like
      }
    }
  }
  return whole;
}

}  // namespace reprove::fields
