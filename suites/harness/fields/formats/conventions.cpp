// What attributes say about an array, in NetCDF and HDF5 alike: CF Conventions, 2.5.1 and 8.1.
#include <cmath>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/fields/formats/formats.hpp"

namespace reprove::fields {

Field as_attribute(Field field) {
  field.is_attribute = true;
  if (auto* array = std::get_if<Array>(&field.content)) {
    *array = loaded_array(array->element, array->shape, [all = array->whole()] { return all; });
    array->fills = {std::nan("")};  // here it is a setting, and no result that has blown up
  }
  return field;
}

void apply_conventions(const std::vector<Field>& attributes, Array& array) {
  for (const Field& attribute : attributes) {
    const std::string name = attribute.name.substr(attribute.name.rfind('@') + 1);
    if (attribute.array() == nullptr || count_of(attribute.array()->shape) > 16) continue;
    for (const double value : attribute.array()->values()) {
      if (name == "_FillValue" || name == "missing_value") array.fills.push_back(value);
      if (name == "scale_factor") array.scale = value;
      if (name == "add_offset") array.offset = value;
    }
  }
}

bool is_convention(const Field& attribute) {
  return is_among(attribute.name.substr(attribute.name.rfind('@') + 1),
                  {"_FillValue", "missing_value", "scale_factor", "add_offset"});
}

}  // namespace reprove::fields
