// For tests: papers typeset by pdflatex, and the tables read from them.
#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/formats/pdf/pdf.hpp"

namespace reprove::pdf {

inline constexpr std::string_view preamble = R"(
\newcommand\prose{The scheme is run on 3 grids with $\Delta t = 10^{-3}$ until $t = 2$, and its
  error $\|e\|_{L^2}$ falls by a factor of 4 each time that the width of the cells is halved, which
  is what the theory of the second section predicts for smooth data. }
\newcommand\errors[1]{\begin{tabular}{rll}\hline $N$ & error & order\\\hline
  10 & #1.1e-2 & --\\ 20 & #1.2e-3 & 2.01\\\hline\end{tabular}}
\newcommand\nice[2]{\raisebox{.5ex}{\scriptsize#1}\kern-.1em/\kern-.05em{\scriptsize#2}}
\newcommand\between[2]{\smash{\raisebox{-#1\normalbaselineskip}{#2}}}
)";

inline std::string typeset(const ScratchFolder& folder, std::string_view start,
                           std::string_view body) {
  write_file(folder / "paper.tex", fmt::format("{}{}\\begin{{document}}\n{}\n\\end{{document}}\n",
                                               start, preamble, body));
  run_process(
      {.arguments = {"pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "paper.tex"},
       .folder = folder.path(),
       .environment = {"TEXMFVAR=" + (folder / "fonts").string()}})
      .require_success("pdflatex");
  return read_file(folder / "paper.pdf");
}

inline constexpr std::string_view article = R"(\documentclass{article})";
inline constexpr std::string_view two_columns = R"(\documentclass[twocolumn]{article})";

inline std::vector<PdfTable> tables_in(std::string_view body, std::string_view start = article) {
  return pdf_tables(typeset(ScratchFolder(), start, body), "paper.pdf");
}

/// The caption, any doubt, and each row with bars between its cells.
inline Strings shown(const PdfTable& table) {
  Strings lines{table.caption};
  if (!table.doubt.empty()) lines.push_back("doubt: " + table.doubt);
  for (const Strings& row : table.rows) lines.push_back(join(row, "|"));
  return lines;
}

inline std::vector<Strings> read(std::string_view body, std::string_view start = article) {
  std::vector<Strings> tables;
  for (const PdfTable& table : tables_in(body, start)) tables.push_back(shown(table));
  return tables;
}

/// What \errors prints.
inline Strings errors(const std::string& caption, int digit) {
  return {caption, "N|error|order", fmt::format("10|{}.1e-2|–", digit),
          fmt::format("20|{}.2e-3|2.01", digit)};
}

}  // namespace reprove::pdf
