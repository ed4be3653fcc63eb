// Where blank lines mean something, as between gnuplot's blocks, the user can have them judged.
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/compare/findings.hpp"

namespace reprove {

void compare_lines(const Dataset& expected, const Dataset& actual, Findings& findings) {
  if (!expected.text || !actual.text)
    throw Error("lines can be held to their places only in two whole texts, and {} is none",
                (expected.text ? actual : expected).source);
  std::array rest{expected.text->view(), actual.text->view()};
  std::array<std::size_t, 2> line{1, 1};
  const auto take_next = [&](std::size_t side) -> std::string_view {
    ++line.at(side);
    if (rest.at(side).empty()) return "the end of the file";
    return trim(take_line(rest.at(side))).empty() ? "a blank line" : "a line of text";
  };
  for (const std::size_t side : {0, 1}) {  // a baseline's heading reads as blank lines
    for (std::string_view next = rest.at(side); !next.empty() && trim(take_line(next)).empty();)
      take_next(side);
  }
  while (!rest[0].empty() || !rest[1].empty()) {
    const std::array found{take_next(0), take_next(1)};
    if (found[0] != found[1])
      return findings.add(Kind::differs, fmt::format("{}:{}: expected {} as in {}:{}, got {}",
                                                     actual.source, line[1] - 1, found[0],
                                                     expected.source, line[0] - 1, found[1]));
  }
}

}  // namespace reprove
