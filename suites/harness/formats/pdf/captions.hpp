// Captions, and the tables that they belong to.
#pragma once

#include <string>
#include <vector>

#include "reprove/harness/formats/pdf/lines.hpp"

namespace reprove::pdf {

struct Caption {
  Range lines;
  std::string text;
  std::string number;  ///< "2", "3.1", "IV"
  bool of_table = false;
};

/// Finds the captions of tables and figures, and marks their lines.
std::vector<Caption> find_captions(Lines& lines);

/// A region that may have a caption.
struct Candidate {
  Range lines;
  bool convincing = false;  ///< it has numbers under names or beside names
  std::size_t rows = 0;
  const Caption* caption = nullptr;
};

/// Gives the captions of tables to the candidates beside them. Convincing ones that stand together
/// may share one.
void match_captions(const Lines& lines, const std::vector<Caption>& captions,
                    std::vector<Candidate>& candidates);

bool says_continued(std::string_view text);

/// The lines as one, with words whole again that were divided between them.
std::string paragraph_text(const Lines& lines, Range range);

}  // namespace reprove::pdf
