// Columns without an exact solution: the key extrapolate, and limit() and its like in expressions.
#pragma once

#include "reprove/harness/analysis/extrapolation.hpp"
#include "reprove/harness/suite_file/columns/sheet.hpp"

namespace reprove::suite_file {

/// Throws Error at that line unless the study has three grids, each with a value.
Recipe<Extrapolation> extrapolation_of(const Column& values, const Studies& studies,
                                       const Study& study, const Choices& choices,
                                       const Place& asking);

/// The table of Celik et al., with a column for each of these columns in each study.
Recipe<Appendix> convergence_appendix(const Sheet& sheet, const Texts& columns);

}  // namespace reprove::suite_file
