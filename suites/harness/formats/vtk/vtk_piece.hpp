#pragma once

#include "reprove/harness/formats/vtk/vtk_document.hpp"

namespace reprove::fields {

/// One <Piece> of a grid or a table, at a step if the file has several. Throws Error.
Frame read_piece(const VtkDocument& document, pugi::xml_node piece,
                 std::optional<std::size_t> step);

}  // namespace reprove::fields
