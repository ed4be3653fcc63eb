#include "reprove/harness/formats/vtk/vtk_document.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/formats.hpp"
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

bool is_ascii(pugi::xml_node node) {
  return std::string_view(node.attribute("format").value()) == "ascii";
}

}  // namespace

VtkDocument::VtkDocument(const Path& file) : outline_(outline_of(file)) {
  require_parsed(xml_.load_buffer_inplace(outline_.xml.data(), outline_.xml.size(),
                                          pugi::parse_escapes, pugi::encoding_utf8));
  root_ = xml_.child("VTKFile");
  is_big_endian_ = std::string_view(root_.attribute("byte_order").value()) == "BigEndian";
  const auto size_type = element_named(root_.attribute("header_type").as_string("UInt32"));
  if (!size_type || size_type->size < 4) throw Error("its header_type is not known");
  encoding_ = {Element{Element::Kind::natural, size_type->size}.in_order(is_big_endian_),
               compressor_named(root_.attribute("compressor").value())};
}

pugi::xml_node VtkDocument::body() const {
  const pugi::xml_node node = root_.child(type().c_str());
  if (!node) throw Error("it has no element for its type '{}'", one_line(type()));
  return node;
}

std::vector<double> VtkDocument::times() const { return numbers_in(body(), "TimeValues"); }

// An array stays as it is until a later one of its name is given.
std::vector<pugi::xml_node> VtkDocument::arrays_at(pugi::xml_node parent,
                                                   std::optional<std::size_t> step) {
  std::vector<pugi::xml_node> all;
  std::map<std::string, std::pair<std::size_t, double>> latest;  // its place in all, and its step
  for (const pugi::xml_node node : parent.children()) {
    if (node.type() != pugi::node_element) continue;
    const std::vector<double> own = numbers_in(node, "TimeStep");
    if (own.empty()) all.push_back(node);
    for (const double given : own) {
      if (!step) throw Error("an array has a TimeStep, which needs a lone file with TimeValues");
      if (!(given <= static_cast<double>(*step))) continue;
      const auto [entry, is_new] =
          latest.try_emplace(node.attribute("Name").value(), all.size(), given);
      if (is_new) all.push_back(node);
      if (auto& [place, since] = entry->second; given > since)
        std::tie(all[place], since) = std::pair(node, given);
    }
  }
  return all;
}

// An InformationKey may stand before or after it.
std::vector<FileRange> VtkDocument::ranges_of(pugi::xml_node node) const {
  std::vector<FileRange> ranges;
  for (const pugi::xml_node child : node.children()) {
    for (std::string_view text = child.value(); !trim(text).empty();) {
      const std::vector<double> place = take_text_array(text, {}, {2}).values();
      ranges.push_back(
          {outline_.appended.file, as_count(place[0], "a place"), as_count(place[1], "a size")});
    }
  }
  return ranges;
}

Bytes VtkDocument::text_of(pugi::xml_node node) const {
  const std::vector<FileRange> ranges = ranges_of(node);
  if (ranges.size() == 1) return ranges[0].read();
  std::string text;
  for (const FileRange& range : ranges) text.append(range.read().view()) += ' ';
  return Bytes::copy_of(text);
}

std::pair<FileRange, VtkEncoding> VtkDocument::stored(pugi::xml_node node) const {
  const std::string_view format = node.attribute("format").value();
  if (format == "binary") {
    const std::vector<FileRange> ranges = ranges_of(node);
    if (ranges.size() != 1) throw Error("its base64 text is missing, or is in several parts");
    return {ranges[0], encoding_};
  }
  if (format != "appended") throw Error("the format '{}' is not known", one_line(format));
  const std::size_t offset = count_in(node, "offset");
  const FileRange& all = outline_.appended;
  require_within(0, offset, all.size);
  return {{all.file, all.start + offset, all.size - offset},
          {encoding_.size_type, encoding_.compressor, outline_.is_appended_as_base64}};
}

Array VtkDocument::array(pugi::xml_node node, std::size_t rows) const {
  const std::string_view type = node.attribute("type").value();
  const auto element = element_named(type);
  if (!element)
    throw Error("{}", node.empty() ? "it is missing" : "its type is not one of numbers");
  const Extents shape = vtk_shape(rows, count_in(node, "NumberOfComponents", 1));
  if (is_ascii(node)) return text_array(text_of(node).view(), *element, shape);
  const std::size_t count = count_of(shape);
  if (count == 0) return held_array(*element, shape, {});
  const std::size_t size = type == "Bit" ? (count + 7) / 8 : product(count, element->size);
  const auto place = stored(node);
  if (const std::size_t stated = stated_vtk_size(place.first, place.second); stated != size)
    throw Error("its data says that it has {} bytes, and its shape needs {}", stated, size);
  const auto open = [place] { return open_vtk_array(place.first, place.second); };
  if (type == "Bit") return bit_array(open()(0, size), shape);
  Array array = stored_array(element->in_order(is_big_endian_), shape, open);
  require_plausible(array, place.first.size);
  return array;
}

// Each ends in a zero. In text, each byte is given by its number.
Strings VtkDocument::strings(pugi::xml_node node, std::size_t count) const {
  std::string bytes;
  if (is_ascii(node)) {
    const Bytes text = text_of(node);
    for (const double code : text_array(text.view(), {}, {count_words(text.view())}).values())
      bytes += static_cast<char>(as_count(code + 256, "a character") % 256);
  } else if (count > 0) {
    const auto [range, encoding] = stored(node);
    bytes = open_vtk_array(range, encoding)(0, stated_vtk_size(range, encoding)).view();
  }
  Strings all;
  for (std::string_view rest = bytes; !rest.empty();) all.emplace_back(take_until(rest, {"\0", 1}));
  if (all.size() != count) throw Error("it has {} strings, and needs {}", all.size(), count);
  return all;
}

void VtkDocument::add_attributes(pugi::xml_node node, std::vector<Field>& fields) const {
  const std::string name = node.attribute("Name").value();
  for (const pugi::xml_attribute attribute : node.attributes()) {
    if (std::string_view key = attribute.name(); take(key, "ComponentName"))
      add_information(name, fmt::format("component {}", key), attribute.value(), fields);
  }
  for (const pugi::xml_node key : node.children("InformationKey")) {
    Strings words{std::string(trim(text_of(key).view())) + key.attribute("length").value()};
    for (const pugi::xml_node value : key.children("Value"))
      words.emplace_back(trim(text_of(value).view()));
    add_information(name, key.attribute("name").value(), join(words, " "), fields);
  }
}

std::vector<Field> VtkDocument::fields(pugi::xml_node parent, Place place, std::size_t rows,
                                       std::optional<std::size_t> step) const {
  std::vector<Field> all;
  for (const pugi::xml_node node : arrays_at(parent, step)) {
    const std::string type = node.attribute("type").value();
    Field field{.name = node.attribute("Name").value(), .place = place};
    blaming(field.label(), [&] {
      const std::size_t own =
          place == Place::nowhere ? count_in(node, "NumberOfTuples", rows) : rows;
      if (type == "String") {
        field.content = strings(node, product(own, count_in(node, "NumberOfComponents", 1)));
      } else if (lower_case(type) == "variant") {
        field.content = Unread{"an array of variants, which is not read"};
      } else {
        field.content = array(node, own);
      }
    });
    all.push_back(std::move(field));
    add_attributes(node, all);
  }
  return all;
}

}  // namespace reprove::fields
