// Tables from the text layer of a PDF.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/base/text.hpp"

namespace reprove {

/// Cells are UTF-8. A raised part is written ^{...}, and a lowered part is simply joined. A name
/// that spans several columns stands in the first of them.
struct PdfTable {
  int page = 0;               ///< from 1
  std::string caption;        ///< whole, on one line; failing one, the text just above
  std::vector<Strings> rows;  ///< header rows, then data rows; all of one width
  std::string doubt;          ///< if not empty, why this table cannot be trusted
  /// For the first rows, the columns that a name on their left is centred over.
  std::vector<std::vector<std::size_t>> covered;
};

bool is_pdf(std::string_view bytes);

/// In reading order. Throws Error, naming `source`, for a scan, a damaged or locked file, or if
/// pdftotext is missing. All its words are added to `prose`, if that is given.
std::vector<PdfTable> pdf_tables(std::string_view bytes, const std::string& source,
                                 std::string* prose = nullptr);

}  // namespace reprove
