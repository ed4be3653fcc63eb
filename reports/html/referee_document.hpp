// The frame of a document that a referee can attach to a review, and print.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/base/provenance.hpp"

namespace reprove::reports::html {

struct ExaminedPaper {
  std::string file;      ///< only its name is shown, without the folders
  std::string sha256;    ///< of the bytes that were judged
  std::string citation;  ///< may be empty

  bool operator==(const ExaminedPaper&) const = default;
};

/// One self-contained page: the title, the papers, the date and reprove's version, then the body.
/// is_own_page() knows it.
///
/// The body can use these classes of style.css, all of which print in black and white:
/// - `together`, around a heading, a caption and a table, keeps them on one sheet if they fit;
/// - `caption` stays with what follows it, and `legend` with what precedes it;
/// - `results` is a table of numbers, set smaller as it gets wider, and `notes` one of sentences;
/// - `number` aligns a cell, and `differs` frames it and sets it in bold.
std::string referee_document(const std::string& title, const std::vector<ExaminedPaper>& papers,
                             std::string_view body_html, const Provenance& made = this_build());

}  // namespace reprove::reports::html
