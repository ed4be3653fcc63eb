#include "reprove/harness/analysis/printed/names.hpp"

#include <re2/re2.h>

#include <numbers>
#include <string>

#include "reprove/harness/base/text.hpp"

namespace reprove::printed {
namespace {

// Lower case, without TeX's fonts and braces; an underscore parts words.
std::string plain_words(std::string_view name) {
  static const RE2 markup(R"(\\(math|text|operatorname)[a-z]*|\\(rm|bf|it)\b|[{}$\\])");
  std::string text = lower_case(name.substr(0, 200));
  RE2::GlobalReplace(&text, markup, "");
  return std::string(trim(replace_all(text, "_", " ")));
}

struct Sign {
  Holds holds;
  RE2 pattern;
};

}  // namespace

double base_of_logarithm(std::string_view name) {
  static const RE2 logarithm(R"((?:^|\s)(ln|log ?2|log|lg)(?:[^a-z]|$))");
  std::string kind;
  if (!RE2::PartialMatch(plain_words(name), logarithm, &kind)) return 0;
  return kind == "ln" ? std::numbers::e : kind.ends_with('2') ? 2 : 10;
}

Holds what_name_says(std::string_view name) {
  // The first that fits counts.
  static const Sign signs[]{
      {Holds::expected_orders,
       RE2("(expect|theor|predict|optimal|formal|nominal|design|ideal).*(ord|rate|eoc|ratio)|"
           "(ord|rate|eoc).*(expect|theor|predict)")},
      {Holds::unknown, RE2(R"((\d\s*\^?(st|nd|rd|th)|first|second|third|fourth|fifth|sixth|high|)"
                           R"(low|lowest|poly\w*|element)[-. ]*order|^order\s*=?\s*\d+$)")},
      {Holds::ratios, RE2(R"(\bratios?\b|factor|\breduction|\bred\b|quotient|verh|比)")},
      {Holds::orders,
       RE2(R"((^|[^a-z])(ord(e[rnm]s?|re|ine|nung)?|e\.?o\.?c|ooc|ooa|roc|noc|a?coc|c\.r|rates?|)"
           R"(slopes?|conv|taux|tasa|taxa|pente)([^a-z]|$)|order$|^(eoc|rate)|^convergence$|)"
           "阶|階|орядок|řád|rząd")},
      {Holds::means,
       RE2(R"(^(mean|average|avg|overall|fit|fitted|least.squares?( fit)?|ls( fit)?)\W*$)")},
      {Holds::errors, RE2(R"(err|fehler|residu|norm|vert|\||‖|∥|误差|\b[lh]\s*\^?([12∞]|inf))")},
      {Holds::times,
       RE2(R"(^(time|runtime|secs?|seconds)( ?[(\[].*)?$|cpu|wall|elapsed|时间|用时)")},
      {Holds::cells, RE2(R"(^(1\s*/|frac1)|\^-1$)")},
      {Holds::totals, RE2(R"(dof|d\.o\.f|unknown|triang|tetra|degrees of|freedom)")},
      {Holds::points, RE2(R"(point|node|vertices|\bn?pts)")},
      {Holds::levels, RE2(R"(^(l|ℓ|ell|lvl)$|\blev|\bref\b|refine|cycle|^it)")},
      {Holds::cells, RE2(R"(cell|elem|interval|steps|zones|resolution|^[nm] ?[a-z]?$)")},
      {Holds::steps, RE2(R"(^(h|d[txyzr]|tau|τ)( ?(max|min|[a-z\d]))?\b|^τ|step|)"
                         R"((delta|Δ|∆|δ) ?([txyzrsh]|tau|τ|$)|)"
                         "spacing|mesh ?(size|width)|diam")}};
  const std::string words = plain_words(name);
  for (const Sign& sign : signs) {
    if (RE2::PartialMatch(words, sign.pattern)) return sign.holds;
  }
  return Holds::unknown;
}

}  // namespace reprove::printed
