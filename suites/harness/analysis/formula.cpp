#include "reprove/harness/analysis/formula.hpp"

#include <muParser.h>

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <numbers>
#include <span>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove::suite_file {
namespace {

// muparser would take 0 < x < 1 as (0 < x) < 1, and x = 1 as an assignment.
bool compares(std::string_view text) {
  std::vector<bool> has_compared{false};  // in each open bracket
  bool found = false;
  while (!text.empty()) {
    if (take_any(text, {"<=", ">=", "==", "!=", "<", ">"})) {
      if (has_compared.back()) throw Error("write a < b && b < c, not a < b < c");
      has_compared.back() = found = true;
      continue;
    }
    const char c = text[0];
    text.remove_prefix(1);
    if (c == '=') throw Error("write == to compare");
    if (c == '(') has_compared.push_back(false);
    if (c == ')' && has_compared.size() > 1) has_compared.pop_back();
    if (is_among(c, "&|?:,")) has_compared.back() = false;
  }
  return found;
}

// Of one argument they would look as if they spanned a column.
template <bool is_max>
double extreme(const double* values, int count) {
  if (count < 2)
    throw Error("min and max need two arguments; for a whole column write lowest or highest");
  const auto [least, most] = std::ranges::minmax(std::span(values, count));
  return is_max ? most : least;
}

}  // namespace

Formula::Formula(const std::string& text, std::size_t variables)
    : parser_(std::make_unique<mu::Parser>()),
      variables_(variables),
      is_condition_(compares(text)) {
  try {
    parser_->ClearConst();  // its own _pi has only 12 decimals
    parser_->DefineFun("min", extreme<false>);
    parser_->DefineFun("max", extreme<true>);
    parser_->DefineConst("pi", std::numbers::pi);
    for (std::size_t i = 0; i < variables; ++i)
      parser_->DefineVar(fmt::format("v{}", i), &variables_[i]);
    parser_->SetExpr(text);
    parser_->Eval();
  } catch (const mu::ParserError& error) {
    // Its positions and variables are those of the rewritten text.
    const std::string& message = error.GetMsg();
    throw Error("{}",
                contains(message, "\"v")
                    ? "an operator is missing, or a name with a blank needs [brackets]"
                    : message.substr(0, std::min(message.find(" found at"), message.find(" at "))));
  }
  if (parser_->GetNumResults() > 1) throw Error("a comma only goes between a function's arguments");
}

Formula::~Formula() = default;

double Formula::operator()(const std::vector<double>& values) const {
  const std::scoped_lock lock(guard_);
  std::ranges::copy(values, variables_.begin());
  std::feclearexcept(FE_ALL_EXCEPT);
  const double value = parser_->Eval();
  return std::fetestexcept(FE_INVALID | FE_DIVBYZERO) != 0 ? std::nan("") : value;
}

}  // namespace reprove::suite_file
