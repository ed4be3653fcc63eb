// The names of columns that a file gives above its table, rather than in a row of it.
#pragma once

#include <span>

#include "reprove/harness/formats/text/block.hpp"

namespace reprove {

/// Tecplot's VARIABLES, PLUMED's FIELDS, the legends of an xvg file, or the ITEM line of a LAMMPS
/// dump. Empty unless there is a name for each column.
Naming declared_names(std::span<const TextLine> above, std::size_t width);

/// Names that each follow their column's number, in one line or in several: "1:t 2:x", "[1]=t",
/// "(1) t", "column 1: t". Empty likewise.
Naming numbered_names(std::span<const TextLine> lines, std::size_t width);

/// Comments with such names, or the last one, as NumPy, gnuplot and OpenFOAM write it.
Naming comment_names(std::span<const TextLine> above, std::size_t width, char delimiter);

/// A line that belongs to such a preamble or to a comment, and so is never a row.
bool is_directive(std::string_view line);

}  // namespace reprove
