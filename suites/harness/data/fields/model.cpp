#include "reprove/harness/data/fields/model.hpp"

namespace reprove::fields {

std::string Field::label() const {
  constexpr std::array kinds{"field", "point field", "cell field"};
  const char* kind = is_attribute && place == Place::nowhere
                         ? "attribute"
                         : kinds.at(static_cast<std::size_t>(place));
  return name.empty() ? "the array" : fmt::format("{} '{}'", kind, one_line(name));
}

Field Field::as_copy(const std::string& which) const {
  Field copy = *this;
  copy.copy_of = plain_name();
  copy.name = copy.copy_of + "/" + which + name.substr(copy.copy_of.size());
  return copy;
}

void Frame::add(Field field) {
  if (field.place != Place::nowhere && field.array() != nullptr) {
    const Extents& shape = field.array()->shape;
    const Mesh* own = mesh_of(field).get();
    const std::size_t rows = own != nullptr ? rows_at(field.place, *own) : 0;
    if (own == nullptr || shape.empty() || shape[0] != rows)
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

}  // namespace reprove::fields
