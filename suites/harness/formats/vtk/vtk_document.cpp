#include "reprove/harness/formats/vtk/vtk_document.hpp"

#include <cmath>
#include <cstring>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/vtk/vtk_arrays.hpp"

namespace reprove::fields {
namespace {

std::optional<Element> element_named(std::string_view type) {
  using enum Element::Kind;
  if (type == "Bit") return Element{natural, 1};
  for (const Element::Kind kind : {real, integer, natural}) {
    for (const std::size_t size : {1, 2, 4, 8}) {
      if (lower_case(type) == Element{kind, size}.name() && (kind != real || size > 2))
        return Element{kind, size};
    }
  }
  return std::nullopt;
}

Compressor compressor_named(std::string_view name) {
  if (name.empty()) return Compressor::none;
  if (name == "vtkZLibDataCompressor") return Compressor::zlib;
  if (name == "vtkLZ4DataCompressor") return Compressor::lz4;
  if (name == "vtkLZMADataCompressor") return Compressor::lzma;
  throw Error("the compressor '{}' is not known", one_line(name));
}

void require_end(std::string_view rest) {
  if (!trim(rest).empty()) throw Error("it has more numbers than its shape needs");
}

}  // namespace

std::vector<double> numbers_in(pugi::xml_node node, const char* attribute,
                               std::vector<double> usual) {
  if (!node.attribute(attribute)) return usual;
  return blaming(attribute, [&] {
    std::string_view text = node.attribute(attribute).value();
    std::vector<double> values = take_text_array(text, {}, {usual.size()}).values();
    require_end(text);
    return values;
  });
}

std::size_t count_in(pugi::xml_node node, const char* attribute, std::optional<std::size_t> usual) {
  if (*node.attribute(attribute).value() == 0 && usual) return *usual;
  const double count = numbers_in(node, attribute, {-1})[0];
  if (!(count >= 0 && count < 1e15) || count != std::floor(count))
    throw Error("<{}> needs a count for {}", one_line(node.name()), attribute);
  return static_cast<std::size_t>(count);
}

VtkDocument::VtkDocument(const Path& file) : bytes_(OpenFile(file).whole()) {
  const std::size_t size = split_off_appended_data();
  const pugi::xml_parse_result parsed = xml_.load_buffer_inplace(
      bytes_.data(), size, pugi::parse_escapes | pugi::parse_cdata, pugi::encoding_utf8);
  if (!parsed)
    throw Error("its XML is cut short or damaged at byte {}: {}", parsed.offset,
                lower_case(parsed.description()));
  root_ = xml_.child("VTKFile");
  is_big_endian_ = std::string_view(root_.attribute("byte_order").value()) == "BigEndian";
  const auto size_type = element_named(root_.attribute("header_type").as_string("UInt32"));
  if (!size_type || size_type->size < 4) throw Error("its header_type is not known");
  encoding_ = {Element{Element::Kind::natural, size_type->size}.in_order(is_big_endian_),
               compressor_named(root_.attribute("compressor").value())};
}

// Raw data is no XML, so the root is closed in its place. Returns the size of what is left.
std::size_t VtkDocument::split_off_appended_data() {
  constexpr std::string_view end_tag = "</VTKFile>";
  const std::size_t start = bytes_.view().find("<AppendedData");
  if (start == npos) return bytes_.size();
  std::string_view rest = bytes_.view().substr(start);
  is_appended_as_base64_ = contains(take_until(rest, ">"), "base64");
  take_while(rest, is_blank);
  take(rest, "_");
  const std::size_t end = rest.rfind("</AppendedData>");
  if (end == npos || !contains(rest.substr(end), end_tag))
    throw Error("it is cut short within its appended data");
  appended_ = bytes_.part(rest.substr(0, end));
  end_tag.copy(bytes_.data() + start, end_tag.size());
  return start + end_tag.size();
}

pugi::xml_node VtkDocument::body() const {
  const pugi::xml_node node = root_.child(type().c_str());
  if (!node) throw Error("it has no element for its type '{}'", one_line(type()));
  return node;
}

// It was parsed in place. An InformationKey may stand before or after it.
Bytes VtkDocument::text_of(pugi::xml_node node) const {
  Bytes text;
  for (const pugi::xml_node child : node.children()) {
    if (child.type() == pugi::node_element) continue;
    const Bytes more = bytes_.part(child.value());
    text = text.size() == 0 ? more : Bytes::copy_of(fmt::format("{} {}", text.view(), more.view()));
  }
  return text;
}

Array VtkDocument::array(pugi::xml_node node, std::size_t rows) const {
  const std::string_view type = node.attribute("type").value();
  const std::string_view format = node.attribute("format").value();
  const auto element = element_named(type);
  if (!element)
    throw Error("{}", node.empty() ? "it is missing" : "its type is not one of numbers");
  const Extents shape = vtk_shape(rows, count_in(node, "NumberOfComponents", 1));
  if (format == "ascii") {
    const Bytes own = text_of(node);
    std::string_view text = own.view();
    Array array = take_text_array(text, *element, shape);
    require_end(text);
    return array;
  }
  VtkEncoding encoding = encoding_;
  Bytes stored = text_of(node);
  if (format == "appended") {
    const std::size_t offset = count_in(node, "offset");
    require_within(0, offset, appended_.size());
    stored = appended_.part(appended_.view().substr(offset));
    encoding.is_base64 = is_appended_as_base64_;
  } else if (format != "binary") {
    throw Error("the format '{}' is not known", one_line(format));
  }
  if (type == "Bit")
    return bit_array(decode_vtk(stored, encoding, (count_of(shape) + 7) / 8), shape);
  const std::size_t size = product(count_of(shape), element->size);
  require_room(size);
  require_vtk_size(stored, encoding, size);
  return loaded_array(element->in_order(is_big_endian_), shape,
                      [=] { return decode_vtk(stored, encoding, size); });
}

std::vector<Field> VtkDocument::fields(pugi::xml_node parent, Place place, std::size_t rows) const {
  std::vector<Field> all;
  for (const pugi::xml_node node : parent.children()) {
    if (node.type() != pugi::node_element) continue;
    const std::string type = node.attribute("type").value();
    Field& field =
        all.emplace_back(Field{node.attribute("Name").value(),
                               Unread{"values of the type '" + one_line(type) + "'"}, place});
    if (is_among(type, {"String", "Variant"})) continue;
    field.content = blaming(field.label(), [&] {
      return array(node, place == Place::nowhere ? count_in(node, "NumberOfTuples", 1) : rows);
    });
  }
  return all;
}

}  // namespace reprove::fields
