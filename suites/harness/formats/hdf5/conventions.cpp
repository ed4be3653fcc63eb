// What attributes say about an array: CF Conventions, 2.5.1 and 8.1, and the NetCDF User Guide.
#include <cmath>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/hdf5/in_worker.hpp"

namespace reprove::fields {
namespace {

/// Removes the attribute if `use` can make use of its numbers.
void take_attribute(std::vector<Field>& attributes, std::string_view name,
                    const std::function<bool(const std::vector<double>&)>& use) {
  std::erase_if(attributes, [&](const Field& field) {
    return field.name.ends_with(name) && field.array() != nullptr && use(field.array()->values());
  });
}

bool gives_fills(const Field& field) {
  return (field.name.ends_with("@_FillValue") || field.name.ends_with("@missing_value")) &&
         field.array() != nullptr && count_of(field.array()->shape) <= 16;
}

// Classic files have only signed integers.
void take_sign(std::vector<Field>& attributes, Array& array) {
  std::erase_if(attributes, [&](const Field& field) {
    const auto* texts = std::get_if<Strings>(&field.content);
    if (!field.name.ends_with("@_Unsigned") || texts == nullptr ||
        !is_among(join(*texts), {"true", "True"}) || array.element.kind != Element::Kind::integer)
      return false;
    array.element.kind = Element::Kind::natural;
    for (long double& fill : array.fills)
      fill += fill < 0 ? std::ldexp(1.0L, 8 * static_cast<int>(array.element.size)) : 0;
    return true;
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

std::vector<long double> declared_fills(const std::vector<Field>& attributes) {
  std::vector<long double> all;
  for (const Field& field : attributes) {
    std::vector<long double> own;
    if (gives_fills(field)) decode(*field.array(), field.array()->whole().view(), own);
    all.insert(all.end(), own.begin(), own.end());
  }
  return all;
}

void take_conventions(std::vector<Field>& attributes, Array& array) {
  for (const Field& field : attributes) {
    if (field.name.ends_with("@_FillValue")) array.fills.clear();  // of the type's default
  }
  std::ranges::copy(declared_fills(attributes), std::back_inserter(array.fills));
  std::erase_if(attributes, gives_fills);
  take_sign(attributes, array);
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
