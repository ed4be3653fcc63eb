// Formulas as the text of other languages.
#pragma once

#include <array>

#include "reprove/harness/analysis/equations/derivation.hpp"

namespace reprove::equations {

inline constexpr std::array<std::string_view, 7> language_names{
    "c", "fortran", "python", "julia", "freefem", "muparser", "moose"};
enum class Language { c, fortran, python, julia, freefem, muparser, moose };

/// One expression, which can stand as a factor. Throws Error if it is too long, or if the language
/// lacks one of its functions.
std::string as_expression(const Formula& formula, const Coordinates& coordinates,
                          Language language);

/// A function for each, of the coordinates and of t if any needs it. What a function needs twice,
/// it computes once. Throws Error.
std::string as_functions(const std::vector<Formula>& formulas, const Coordinates& coordinates,
                         Language language);

/// The first line of those, in a comment.
inline constexpr std::string_view functions_mark = "Derived by reprove from an equation.";

}  // namespace reprove::equations
