// The values of a DataItem: in the XML, in HDF5, in a binary file, or made from other items.
#include <cstring>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/vtk/vtk_arrays.hpp"
#include "reprove/harness/formats/xdmf/xdmf_document.hpp"

namespace reprove::fields {
namespace {

Element element_in(pugi::xml_node node, std::size_t usual_size) {
  using enum Element::Kind;
  const std::string type = keyword_in(node, {"NumberType", "DataType"}, "float");
  if (is_among(type, {"char", "uchar"})) return {type == "char" ? integer : natural, 1};
  if (is_among(type, {"short", "ushort"})) return {type == "short" ? integer : natural, 2};
  const std::size_t size = count_in(node, "Precision", usual_size);
  if (!is_among(type, {"float", "int", "uint"}) || size == 0 || size > 8)
    throw Error("numbers of the type '{}' with {} bytes are not read", one_line(type), size);
  return {type == "float" ? real : type == "int" ? integer : natural, size};
}

Array binary_array(pugi::xml_node node, const Path& file) {
  if (keyword_in(node, {"Compression"}, "raw") != "raw")
    throw Error("compressed binary data is not read");
  const std::string order = keyword_in(node, {"Endian"}, "native");
  const Element element = element_in(node, 4);
  const auto open = [file, start = count_in(node, "Seek", 0)]() -> Storage {
    return [source = std::make_shared<const OpenFile>(file), start](
               std::size_t offset, std::size_t size) { return source->read(start + offset, size); };
  };
  Array array = stored_array(order == "native" ? element : element.in_order(order == "big"),
                             dimensions_in(node), open);
  blaming(file.filename(), [&] {
    require_within(count_in(node, "Seek", 0), array.size_in_bytes(), OpenFile(file).size());
  });
  return array;
}

/// `choice` has a start for each axis, then a stride for each, and then a count.
Array hyperslab(const Array& all, const std::vector<double>& choice) {
  const std::size_t rank = all.shape.size();
  if (choice.size() != 3 * rank) throw Error("a HyperSlab does not fit the axes of its data");
  Box first;
  Extents strides;
  for (std::size_t k = 0; k < rank; ++k) {
    first.start.push_back(as_count(choice[k], "a start"));
    strides.push_back(as_count(choice[rank + k], "a stride"));
    first.count.push_back(as_count(choice[2 * rank + k], "a count"));
    if (first.count[k] > 0 &&
        (strides[k] == 0 ||
         first.start[k] + product(first.count[k] - 1, strides[k]) >= all.shape[k]))
      throw Error("a HyperSlab reaches beyond its data");
  }
  Array result = all;
  result.shape = first.count;
  result.grain.clear();
  result.open = [=]() -> BoxReader {
    return [=, read = all.open()](const Box& box) {
      const std::size_t size = all.element.size;
      Bytes picked(product(count_of(box.count), size));
      if (picked.size() == 0) return picked;
      Box cover = box;
      for (std::size_t k = 0; k < rank; ++k) {
        cover.start[k] = first.start[k] + box.start[k] * strides[k];
        cover.count[k] = (box.count[k] - 1) * strides[k] + 1;
      }
      const Bytes covered = read(cover);
      for (std::size_t i = 0; i < picked.size() / size; ++i) {
        std::size_t place = 0;
        for (std::size_t k = rank, rest = i, step = 1; k-- > 0;
             rest /= box.count[k], step *= cover.count[k])
          place += rest % box.count[k] * strides[k] * step;
        std::memcpy(picked.data() + i * size, covered.data() + place * size, size);
      }
      return picked;
    };
  };
  return result;
}

/// JOIN($0, $1) makes vectors from their components, and JOIN($0; $1) puts one after the other.
Array joined_items(std::string_view function, const std::vector<Array>& items) {
  const std::string whole = one_line(function);
  if (!take_any(function, {"JOIN", "join"}) ||
      function.find_first_not_of("($0123456789,; )") != npos)
    throw Error("the function '{}' is not read", whole);
  const bool are_components = !contains(function, ";");
  std::vector<Array> parts;
  for (take_until(function, "$"); !function.empty(); take_until(function, "$")) {
    const std::size_t i =
        as_count(text_array(take_digits(function), {}, {}).values()[0], "an item");
    if (i >= items.size()) throw Error("the function '{}' lacks an item", whole);
    parts.push_back(reshaped(items[i], are_components ? Extents{1, count_of(items[0].shape)}
                                                      : Extents{count_of(items[i].shape)}));
  }
  if (parts.empty()) throw Error("the function '{}' lacks an item", whole);
  Array all = stacked(parts);
  if (are_components) {
    const Extents shape{all.shape[1], all.shape[0]};
    all.open =
        stored_array(
            all.element, shape, [rows = all] { return storage_of(rows.whole()); }, Order::fortran)
            .open;
    all.shape = shape;
    all.grain.clear();
  }
  return all;
}

}  // namespace

Field XdmfDocument::stored(pugi::xml_node node) const {
  const std::string_view text = trim(node.child_value());
  const auto place = places_.find(node);
  if (place == places_.end()) {
    if (keyword_in(node, {"Format"}, "xml") != "xml" && !text.empty())
      throw Error("the format '{}' is not read", one_line(node.attribute("Format").value()));
    if (keyword_in(node, {"NumberType", "DataType"}, "") == "string")
      return {.content = Strings{std::string(text)}};
    return {.content = text_array(text, element_in(node, 8), {count_words(text)})};
  }
  const auto& [file, dataset] = place->second;
  if (std::error_code absent; !exists(file, absent))
    throw MissingPart("the file {}, which it names, is missing", one_line(file.string(), 200));
  if (datasets_.at(file).empty()) return {.content = binary_array(node, file)};
  const auto holder = container(file);
  const Field* found = holder->frame.find(dataset);
  const auto* unread = found != nullptr ? std::get_if<Unread>(&found->content) : nullptr;
  if (found == nullptr || unread != nullptr)
    throw Error("{} in {} is {}", one_line(dataset, 200), file.filename().string(),
                unread != nullptr ? unread->what : "missing");
  return {.content = found->content};
}

// NOLINTBEGIN(misc-no-recursion): the depth is limited
Array XdmfDocument::combined(pugi::xml_node node, int depth) const {
  if (depth > 8) throw Error("its DataItems nest too deep, or in a loop");
  std::vector<Array> items;
  for (const pugi::xml_node child : children(node, "DataItem"))
    items.push_back(array(child, depth + 1));
  const std::string type = keyword_in(node, {"ItemType", "Type"}, "uniform");
  if (type == "hyperslab" && items.size() == 2) return hyperslab(items[1], items[0].values());
  if (type == "function") return joined_items(trim(node.attribute("Function").value()), items);
  if (type == "uniform" && items.size() == 1) return items[0];
  throw Error("a DataItem of the type '{}' is not read", one_line(type));
}

Field XdmfDocument::item(pugi::xml_node node, int depth) const {
  if (node.empty()) throw Error("a DataItem is missing");
  Field field =
      children(node, "DataItem").empty() ? stored(node) : Field{.content = combined(node, depth)};
  // The source of a slab may have got more steps since its shape was written down.
  if (auto* array = std::get_if<Array>(&field.content)) {
    const Extents shape = dimensions_in(node);
    const bool has_grown = depth > 0 && shape.size() == array->shape.size() && shape.size() > 1;
    if (!shape.empty() && !has_grown) *array = reshaped(*array, shape);
  }
  return field;
}

Array XdmfDocument::array(pugi::xml_node node, int depth) const {
  const Field field = item(node, depth);
  if (field.array() == nullptr) throw Error("a DataItem holds texts, and needs numbers");
  return *field.array();
}
// NOLINTEND(misc-no-recursion)

}  // namespace reprove::fields
