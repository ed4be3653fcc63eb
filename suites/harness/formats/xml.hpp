// What the formats that are made of XML share. All throw Error.
#pragma once

#include <optional>
#include <pugixml.hpp>
#include <vector>

namespace reprove::fields {

void require_parsed(const pugi::xml_parse_result& result);

/// An attribute's numbers, however many.
std::vector<double> numbers_in(pugi::xml_node node, const char* attribute);

/// An attribute's numbers, as many as in `usual`; or those, if there is no such attribute.
std::vector<double> numbers_in(pugi::xml_node node, const char* attribute,
                               std::vector<double> usual);

/// An attribute's whole number, or `usual` if there is none.
std::size_t count_in(pugi::xml_node node, const char* attribute,
                     std::optional<std::size_t> usual = {});

}  // namespace reprove::fields
