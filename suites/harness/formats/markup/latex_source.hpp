// What TeX would make of a source, as far as its tables depend on that.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "reprove/harness/formats/markup/latex_macros.hpp"
#include "reprove/harness/formats/text/block.hpp"

namespace reprove {

struct LatexSource {
  /// Some bytes of the source.
  struct Part {
    std::size_t begin = 0;
    std::size_t end = 0;
  };
  using Parts = std::vector<Part>;  ///< in order

  LatexMacros macros;
  Parts switched_off;  ///< by \iffalse, a comment environment or \end{document}; also definitions
  Parts verbatim;
};

/// The part that holds this place; null if none does.
const LatexSource::Part* part_at(const LatexSource::Parts& parts, std::size_t place);

/// Goes through a source from command to command, and notes what it finds.
class LatexScanner {
 public:
  /// Moves past the next command that is none of its own business, and returns its name; empty at
  /// the end. `end` is the place in the whole source at which the text ends.
  std::string_view next_command(std::string_view& text, std::size_t end);

  LatexSource source;
  bool is_in_included_file = false;  ///< then \end{document} ends nothing else

 private:
  void open_group() { groups_.emplace_back(); }
  void close_group(std::size_t place);
  void begin_environment(std::string_view& text, std::size_t place, std::size_t end);
  void end_environment(std::string_view& text, std::size_t end);
  bool take_conditional(std::string_view name, std::string_view& text, std::size_t end);
  std::string_view skip_branch(std::string_view& text) const;

  std::vector<Strings> groups_;  ///< the macros that each open one has defined
  std::map<std::string, bool, std::less<>> switches_{{"iffalse", false}, {"iftrue", true}};
  std::vector<bool> conditionals_;  ///< for each open one, whether we know its outcome
};

/// Null unless the input's name or its first line says that it is LaTeX source.
std::shared_ptr<const LatexSource> latex_source(const Input& input);

}  // namespace reprove
