// What attributes say about an array: CF Conventions, 2.5.1 and 8.1.
#include <cmath>

#include "reprove/harness/formats/formats.hpp"

namespace reprove::fields {
namespace {

/// Removes the attribute if `use` can make use of its numbers.
void take_attribute(std::vector<Field>& attributes, std::string_view name,
                    const std::function<bool(const std::vector<double>&)>& use) {
  std::erase_if(attributes, [&](const Field& field) {
    return field.name.ends_with(name) && field.array() != nullptr && use(field.array()->values());
  });
}

}  // namespace

Field as_attribute(Field field) {
  field.is_attribute = true;
  if (auto* array = std::get_if<Array>(&field.content)) {
    *array = held_array(array->element, array->shape, array->whole());
    array->fills = {std::nan("")};  // here it is a setting, and no result that has blown up
  }
  return field;
}

void take_fill_values(std::vector<Field>& attributes, Array& array) {
  for (const char* name : {"@_FillValue", "@missing_value"}) {
    take_attribute(attributes, name, [&](const std::vector<double>& values) {
      if (values.size() <= 16) array.fills.insert(array.fills.end(), values.begin(), values.end());
      return values.size() <= 16;
    });
  }
}

void take_packing(std::vector<Field>& attributes, Array& array) {
  for (const auto& [name, member] :
       {std::pair{"@scale_factor", &array.scale}, {"@add_offset", &array.offset}}) {
    take_attribute(attributes, name, [target = member](const std::vector<double>& values) {
      const bool is_usable = values.size() == 1 && std::isnormal(values[0]);
      if (is_usable) *target = values[0];
      return is_usable || values == std::vector{*target};
    });
  }
}

}  // namespace reprove::fields
