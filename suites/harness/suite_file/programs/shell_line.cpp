#include "reprove/harness/suite_file/programs/shell_line.hpp"

#include "reprove/harness/base/process.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/suite_file/programs/mpi.hpp"

namespace reprove::suite_file {
namespace {

/// Quotes words, with the shell's variables in place of the marks.
struct ShellQuoter {
  bool uses_here = false;
  bool uses_scratch = false;
  bool uses_secret = false;

  std::string word(std::string_view text) {
    std::string quoted = text.empty() ? "''" : "";
    while (!text.empty()) {
      if (take(text, here_mark)) {
        uses_here = true;
        quoted += R"("$here")";
      } else if (take(text, scratch_mark)) {
        uses_scratch = true;
        quoted += R"("$scratch")";
      } else if (take(text, {"\0", 1})) {
        uses_secret = true;
      } else {
        quoted += shell_words({std::string(take_while(text, [](char c) { return c != '\0'; }))});
      }
    }
    return quoted;
  }

  std::string words(Strings texts) {
    for (std::string& text : texts) text = word(text);
    return join(texts, " ");
  }
};

// `cd` would take -x for an option.
std::string for_cd(const Path& folder) {
  return folder.native().starts_with('-') ? "./" + folder.native() : folder.native();
}

}  // namespace

std::string shell_line_of(const Run& run) {
  if (!run.deck.empty() || !run.borrowed.empty()) return "";
  ShellQuoter quoter;
  Strings parts;
  const Path directory =
      is_in_scratch(run.directory) ? run.directory : run.directory.lexically_relative(run.here);
  if (directory != ".") parts.push_back("cd " + quoter.word(for_cd(directory)));
  if (!run.environment.empty()) parts.push_back("export " + quoter.words(run.environment));
  for (const Step& step : run.steps) {
    Strings words = step.ranks > 0 ? mpi_launcher(step.ranks) : Strings{};
    words.insert(words.end(), step.arguments.begin(), step.arguments.end());
    parts.push_back(quoter.words(words));
  }
  if (quoter.uses_secret) return "";
  if (quoter.uses_scratch)
    parts.insert(parts.begin(), R"(scratch=$(mktemp -d) && echo "$scratch" >&2)");
  if (quoter.uses_here) parts.insert(parts.begin(), "here=$PWD");
  std::error_code gone;
  const Path folder = run.here.lexically_proximate(std::filesystem::current_path(gone));
  if (folder != ".") parts.insert(parts.begin(), "cd " + quoter.word(for_cd(folder)));
  const std::string line = join(parts, " && ");
  return parts.size() > run.steps.size() ? "(" + line + ")" : line;
}

}  // namespace reprove::suite_file
