#include "reprove/harness/analysis/equations/dialects.hpp"

namespace reprove::equations {

namespace {

const std::map<Language, Dialect> dialects{
    {Language::c,
     {.power = "",
      .spellings = {{"abs", "fabs({})"}, {"min", "fmin({})"}, {"max", "fmax({})"}},
      .reserved = {"gamma", "j0", "j1", "y0", "y1"},
      .opening = "/* {} */\n#include <math.h>\n",
      .parameter = "double {}",
      .head = "\ndouble {name}({parameters}) {{\n",
      .assignment = "  const double {} = {};\n",
      .ending = "  return {value};\n}}\n"}},
    {Language::fortran,
     {.whole = "",
      .exponent = "d",
      .power = "**",
      .choice = "merge({1}, {2}, {0})",
      .truth = "merge(1d0, 0d0, {})",
      .continuation = " &\n      ",
      .spellings = {{"&&", ".and."},
                    {"||", ".or."},
                    {"!=", "/="},
                    {"floor", "dble(floor({}, selected_int_kind(18)))"}},
      .ignores_case = true,
      .opening = "! {}\nmodule manufactured\ncontains\n",
      .head = "\nelemental double precision function {name}({parameters})\n"
              "  implicit double precision (w)\n"
              "  double precision, intent(in) :: {parameters}\n",
      .assignment = "  {} = {}\n",
      .ending = "  {name} = {value}\nend function\n",
      .closing = "\nend module\n"}},
    {Language::python,
     {.power = "**",
      .choice = "({1} if {0} else {2})",
      .truth = "(1.0*{})",  // so that NumPy takes it too
      .spellings = {{"&&", "&"}, {"||", "|"}},
      .reserved = {"lambda"},
      .opening = "# {}\n"
                 "from math import acos, acosh, asin, asinh, atan, atan2, atanh, cos, cosh, erf\n"
                 "from math import exp, floor, log, log10, sin, sinh, sqrt, tan, tanh\n",
      .head = "\n\ndef {name}({parameters}):\n",
      .ending = "    return {value}\n"}},
    {Language::julia,
     {.spellings = {{"atan2", "atan({})"}},
      .head = "\nfunction {name}({parameters})\n",
      .ending = "    return {value}\nend\n"}},
    {Language::freefem,
     {.underscore = "",
      .opening = "// {}\n",
      .parameter = "real {}",
      .head = "\nfunc real {name}({parameters}) {{\n",
      .assignment = "  real {} = {};\n",
      .ending = "  return {value};\n}}\n"}},
    {Language::muparser,
     {.whole = "",
      .blank = "",
      .choice = "({0}?{1}:{2})",
      .truth = "{}",
      .longest = 19'999,
      .spellings = {{"erf", ""}, {"floor", "rint({}-0.5)"}},
      .head = "\n",
      .assignment = "{}={},",
      .ending = "{name}={value}\n"}},
    {Language::moose,
     {.whole = "",
      .blank = "",
      .choice = "if({0},{1},{2})",
      .truth = "{}",
      .spellings = {{"&&", "&"}, {"||", "|"}, {"==", "="}},
      .opening = "# {}\n[Functions]\n",
      .head = "  [{name}]\n    type = ParsedFunction\n    expression = '",
      .assignment = "{}:={};\n      ",
      .ending = "{value}'\n  []\n",
      .closing = "[]\n"}}};

}  // namespace

const Dialect& dialect_of(Language language) { return dialects.at(language); }

}  // namespace reprove::equations
