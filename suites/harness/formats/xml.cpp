#include "reprove/harness/formats/xml.hpp"

#include "reprove/harness/formats/vtk/vtk_arrays.hpp"

namespace reprove::fields {

void require_parsed(const pugi::xml_parse_result& result) {
  if (!result) throw Error("its XML is cut short or damaged: {}", lower_case(result.description()));
}

std::vector<double> numbers_in(pugi::xml_node node, const char* attribute) {
  const std::string_view text = node.attribute(attribute).value();
  return blaming(attribute, [&] { return text_array(text, {}, {count_words(text)}).values(); });
}

std::vector<double> numbers_in(pugi::xml_node node, const char* attribute,
                               std::vector<double> usual) {
  if (!node.attribute(attribute)) return usual;
  return blaming(attribute, [&] {
    return text_array(node.attribute(attribute).value(), {}, {usual.size()}).values();
  });
}

std::size_t count_in(pugi::xml_node node, const char* attribute, std::optional<std::size_t> usual) {
  if (*node.attribute(attribute).value() != 0)
    return as_count(numbers_in(node, attribute, {0})[0], attribute);
  if (!usual) throw Error("<{}> needs a count for {}", one_line(node.name()), attribute);
  return *usual;
}

}  // namespace reprove::fields
