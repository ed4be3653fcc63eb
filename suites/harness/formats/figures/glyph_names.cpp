#include "reprove/harness/formats/figures/glyph_names.hpp"

#include <utility>

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/formats/pdf/words.hpp"

namespace reprove::figures {

std::string glyph_text(std::string_view font, std::string_view glyph, std::string_view claimed) {
  using Spelling = std::pair<std::string_view, std::string_view>;
  constexpr Spelling by_name[]{
      {"minus", "-"}, {"multiply", "×"}, {"periodcentered", "·"}, {"infinity", "∞"}};
  constexpr Spelling plainly[]{{"−", "-"},  {"–", "-"},  {"\u2010", "-"}, {"\u00ad", "-"},
                               {"⋅", "·"},  {"ﬁ", "fi"}, {"ﬂ", "fl"},     {"\u00a0", " "},
                               {"ﬀ", "ff"}, {"∗", "*"}};
  // Matplotlib and MATLAB have TeX's fonts for formulas in encodings of their own.
  constexpr Spelling symbols[]{{"¡", "-"}, {"£", "×"}, {"¢", "·"}, {"!", "-"},
                               {"#", "×"}, {"1", "∞"}, {"j", "|"}, {"k", "‖"}};
  constexpr Spelling italics[]{{":", "."}, {";", ","}, {"=", "/"}};
  const auto find = [](const auto& spellings, std::string_view key, std::string_view otherwise) {
    for (const auto& [from, to] : spellings) {
      if (from == key) return to;
    }
    return otherwise;
  };
  const bool is_control = claimed.empty() || static_cast<unsigned char>(claimed[0]) < ' ';
  std::string_view text = is_control ? pdf::unknown_glyph : claimed;
  const std::string family = lower_case(font);
  if (contains(family, "cmsy")) text = find(symbols, text, text);
  if (contains(family, "cmmi")) text = find(italics, text, text);
  return std::string(find(by_name, glyph, find(plainly, text, text)));
}

std::string outline_text(const Points& points, double second_x) {
  const Box box = Box::around(points);
  if (box.x.length() > 350 && box.y.length() < 130 && Interval{150, 400}.holds(box.y.middle()))
    return "-";
  struct Outline {
    double x;
    double y;
    double second_x;
    const char* text;
  };
  // DejaVu Sans, upright and then oblique.
  constexpr Outline outlines[]{
      {413, 254, 392, "α"},  {184, 34, 184, "β"},  {176, 461, 296, "γ"},  {490, 633, 456, "δ"},
      {193, 295, 156, "ε"},  {480, 460, 468, "ϵ"}, {349, 62, 391, "ζ"},   {549, 330, 549, "η"},
      {461, 347, 150, "θ"},  {93, 547, 186, "κ"},  {310, 674, 562, "λ"},  {85, -207, 85, "μ"},
      {203, 0, 36, "ν"},     {356, 62, 399, "ξ"},  {36, 547, 560, "π"},   {135, 449, 155, "ρ"},
      {306, 476, 256, "σ"},  {362, 100, 374, "τ"}, {405, 474, 383, "φ"},  {373, 760, 373, "ϕ"},
      {357, -121, 285, "χ"}, {284, -11, 208, "ψ"}, {269, -13, 133, "ω"},  {98, 0, 98, "Γ"},
      {342, 632, 142, "Δ"},  {221, 430, 566, "Θ"}, {112, 0, 8, "Λ"},      {211, 83, 568, "Σ"},
      {345, 569, 295, "Φ"},  {345, 0, 345, "Ψ"},   {726, 87, 726, "Ω"},   {456, 170, 445, "∞"},
      {213, -13, 167, "∂"},  {334, 103, 538, "∇"}, {210, 764, 210, "‖"},  {732, 304, 732, "≈"},
      {732, 496, 263, "≤"},  {106, 496, 106, "≥"}, {732, 399, 732, "∼"},  {257, 177, 311, "∝"},
      {789, 335, 789, "→"},  {107, 409, 210, "·"}, {148, 131, 161, "ℓ"},  {409, 254, 410, "α"},
      {136, 34, 89, "β"},    {233, 461, 287, "γ"}, {542, 633, 514, "δ"},  {197, 295, 162, "ε"},
      {517, 460, 505, "ϵ"},  {307, 62, 350, "ζ"},  {579, 330, 474, "η"},  {455, 347, 145, "θ"},
      {146, 547, 239, "κ"},  {367, 674, 488, "λ"}, {-12, -207, 134, "μ"}, {150, 0, 89, "ν"},
      {315, 62, 357, "ξ"},   {91, 547, 615, "π"},  {188, 449, 214, "ρ"},  {347, 476, 297, "σ"},
      {329, 100, 337, "τ"},  {464, 474, 442, "φ"}, {467, 760, 428, "ϕ"},  {300, -121, 264, "χ"},
      {249, -11, 175, "ψ"},  {214, -13, 78, "ω"}};
  for (const Outline& outline : outlines) {
    if (points[0] == Point{outline.x, outline.y} && second_x == outline.second_x)
      return outline.text;
  }
  return std::string(pdf::unknown_glyph);
}

}  // namespace reprove::figures
