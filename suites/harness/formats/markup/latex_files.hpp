// LaTeX source with the files that it includes, each in its place.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "reprove/harness/formats/text/block.hpp"

namespace reprove {

struct LatexFiles {
  /// A line of one of the inclusions.
  struct Place {
    std::size_t file = 0;
    std::size_t line = 1;
  };

  /// A file, each time that it is included. The first is the main file.
  struct Inclusion {
    std::string name;
    Place from;  ///< its \input, which is in an earlier one
  };

  Input whole;                ///< an \input that could not be followed stays in it
  std::vector<Place> places;  ///< of each of its lines
  std::vector<Inclusion> inclusions;
  std::vector<Path> read;  ///< each once, without the main file
  Strings notes;

  /// The line of that file on which the place lies or is included; zero if it is outside the file.
  [[nodiscard]] std::size_t line_in(std::size_t file, Place place) const;
};

/// `main` is the text without the lines that `given`, the file as it was read, leaves out. Files
/// are looked for only if a file of its name holds just that text: a program's output has no
/// folder.
LatexFiles with_included_files(const Input& main, const Input& given);

}  // namespace reprove
