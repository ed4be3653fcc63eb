#include "reprove/reports/latex_signs.hpp"

#include <map>

#include "reprove/harness/base/scanning.hpp"

namespace reprove::reports {
namespace {

// The default fonts lack some Latin letters, such as ð and ą.
constexpr std::u32string_view text_characters =
    U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
    U"ĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž–—‘’“”…";

// clang-format off
const std::map<char32_t, std::string_view> math_signs{
    {U'α', "\\alpha"}, {U'β', "\\beta"}, {U'γ', "\\gamma"}, {U'δ', "\\delta"},
    {U'ε', "\\varepsilon"}, {U'ϵ', "\\epsilon"}, {U'ζ', "\\zeta"}, {U'η', "\\eta"},
    {U'θ', "\\theta"}, {U'ϑ', "\\vartheta"}, {U'ι', "\\iota"}, {U'κ', "\\kappa"},
    {U'λ', "\\lambda"}, {U'μ', "\\mu"}, {U'µ', "\\mu"}, {U'ν', "\\nu"},
    {U'ξ', "\\xi"}, {U'π', "\\pi"}, {U'ρ', "\\rho"}, {U'ϱ', "\\varrho"},
    {U'σ', "\\sigma"}, {U'τ', "\\tau"}, {U'υ', "\\upsilon"}, {U'φ', "\\varphi"},
    {U'ϕ', "\\phi"}, {U'χ', "\\chi"}, {U'ψ', "\\psi"}, {U'ω', "\\omega"},
    {U'Γ', "\\Gamma"}, {U'Δ', "\\Delta"}, {U'∆', "\\Delta"}, {U'Θ', "\\Theta"},
    {U'Λ', "\\Lambda"}, {U'Ξ', "\\Xi"}, {U'Π', "\\Pi"}, {U'Σ', "\\Sigma"},
    {U'Φ', "\\Phi"}, {U'Ψ', "\\Psi"}, {U'Ω', "\\Omega"}, {U'∫', "\\int"},
    {U'∑', "\\sum"}, {U'∏', "\\prod"}, {U'∂', "\\partial"}, {U'∇', "\\nabla"},
    {U'∞', "\\infty"}, {U'√', "\\surd"}, {U'ℓ', "\\ell"}, {U'≤', "\\le"},
    {U'≥', "\\ge"}, {U'≠', "\\ne"}, {U'≈', "\\approx"}, {U'∼', "\\sim"},
    {U'≡', "\\equiv"}, {U'∝', "\\propto"}, {U'≪', "\\ll"}, {U'≫', "\\gg"},
    {U'∈', "\\in"}, {U'±', "\\pm"}, {U'×', "\\times"}, {U'·', "\\cdot"},
    {U'⋅', "\\cdot"}, {U'÷', "\\div"}, {U'→', "\\to"}, {U'←', "\\leftarrow"},
    {U'‖', "\\Vert"}, {U'⟨', "\\langle"}, {U'⟩', "\\rangle"}, {U'−', "-"},
    {U'°', "{^\\circ}"}, {U'′', "{'}"}, {U'\u2009', "\\,"}, {U'\u00a0', "~"},
    {U'⁰', "{^0}"}, {U'¹', "{^1}"}, {U'²', "{^2}"}, {U'³', "{^3}"},
    {U'⁴', "{^4}"}, {U'⁵', "{^5}"}, {U'⁶', "{^6}"}, {U'⁷', "{^7}"},
    {U'⁸', "{^8}"}, {U'⁹', "{^9}"}, {U'⁺', "{^+}"}, {U'⁻', "{^-}"},
    {U'₀', "{_0}"}, {U'₁', "{_1}"}, {U'₂', "{_2}"}, {U'₃', "{_3}"},
    {U'₄', "{_4}"}, {U'₅', "{_5}"}, {U'₆', "{_6}"}, {U'₇', "{_7}"},
    {U'₈', "{_8}"}, {U'₉', "{_9}"}, {U'₊', "{_+}"}, {U'₋', "{_-}"},
};
// clang-format on

}  // namespace

bool is_latex_text(char32_t character) { return text_characters.find(character) != npos; }

std::optional<std::string_view> latex_math_for(char32_t character) {
  const auto found = math_signs.find(character);
  return found == math_signs.end() ? std::nullopt : std::optional(found->second);
}

std::optional<char32_t> sign_for_latex(std::string_view command) {
  // clang-format off
  static const std::map<std::string_view, char32_t> other_names{
      {"\\leq", U'≤'}, {"\\leqslant", U'≤'}, {"\\geq", U'≥'}, {"\\geqslant", U'≥'},
      {"\\neq", U'≠'}, {"\\simeq", U'≃'}, {"\\lesssim", U'≲'}, {"\\rightarrow", U'→'},
      {"\\|", U'‖'}, {"\\vert", U'|'}, {"\\mid", U'|'}, {"\\setminus", U'∖'},
      {"\\backslash", U'∖'}, {"\\circ", U'∘'}, {"\\prime", U'′'}, {"\\ast", U'*'},
      {"\\star", U'⋆'}, {"\\dagger", U'†'}, {"\\ddagger", U'‡'}, {"\\dots", U'…'},
      {"\\ldots", U'…'}, {"\\cdots", U'⋯'}, {"\\textminus", U'−'}, {"\\triangle", U'△'},
      {"\\mu", U'μ'}};
  // clang-format on
  if (const auto found = other_names.find(command); found != other_names.end())
    return found->second;
  const auto found =
      std::ranges::find_if(math_signs, [&](const auto& sign) { return sign.second == command; });
  return found == math_signs.end() ? std::nullopt : std::optional(found->first);
}

std::string_view without_packages(std::string_view command) {
  static const std::map<std::string_view, std::string_view> stand_ins{
      {"\\lVert", "\\|"},       {"\\rVert", "\\|"},     {"\\lvert", "\\vert"},
      {"\\rvert", "\\vert"},    {"\\tfrac", "\\frac"},  {"\\dfrac", "\\frac"},
      {"\\mathbb", "\\mathbf"}, {"\\text", "\\mathrm"}, {"\\left", ""},
      {"\\right", ""}};
  const auto found = stand_ins.find(command);
  return found == stand_ins.end() ? command : found->second;
}

std::optional<int> arguments_of_math_command(std::string_view command) {
  if (command == "\\frac") return 2;
  if (is_among(command, {"\\sqrt", "\\bar", "\\hat", "\\tilde", "\\dot", "\\vec", "\\overline",
                         "\\mathcal", "\\mathrm", "\\mathbf"}))
    return 1;
  const auto is_it = [&](const auto& sign) { return sign.second == command; };
  if (command.empty() || std::ranges::any_of(math_signs, is_it) ||
      is_among(command, {"\\leq", "\\geq", "\\neq", "\\rightarrow", "\\vert", "\\|", "\\,",
                         "\\setminus", "\\backslash", "\\circ", "\\prime", "\\log", "\\ln", "\\exp",
                         "\\sin", "\\cos", "\\max", "\\min", "\\sup"}))
    return 0;
  return std::nullopt;
}

}  // namespace reprove::reports
