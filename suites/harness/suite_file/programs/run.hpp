#pragma once

#include <optional>
#include <string>

#include "reprove/harness/suite_file/programs/conditions.hpp"
#include "reprove/harness/suite_file/programs/deck.hpp"
#include "reprove/harness/suite_file/programs/gatherer.hpp"
#include "reprove/harness/suite_file/programs/rounding.hpp"

namespace reprove::suite_file {

struct Step {
  Strings arguments;
  int ranks = 0;  ///< under MPI; 0 without it
};

/// Files that another test's run has written, to be put into this one's folder.
struct Borrowed {
  std::string test;
  std::string pattern;
  std::string as;  ///< empty for their own names
};

/// One run of a user's program. Its texts and paths may still hold the marks.
struct Run {
  std::vector<Step> steps;
  Strings environment;
  double time_limit = 0;  ///< for each step
  Path here;              ///< the suite's folder
  Path directory;
  std::vector<DeckFile> deck;
  Bindings bindings;               ///< those that the deck uses
  std::vector<Borrowed> borrowed;  ///< one for each of its job's prerequisites
  std::vector<Wanted> wanted;
  Conditions conditions;
  Path turn;                         ///< runs with the same one take turns; empty for none
  std::map<Path, bool> folders;      ///< that it may write in, and whether other runs may meanwhile
  bool is_timed = false;             ///< the output then has the value "seconds", of all the steps
  std::optional<Rounding> rounding;  ///< the output then has the text "escapes", a line for each
  bool may_fail = false;             ///< as declared, but only once it has started
  Strings secrets;  ///< environment variables, whose values must not be in what it gives
};

/// Gives the text "log", and the entries of what is wanted. Throws JobFailure, with the end of the
/// log, if the run fails or gives none of that. Its scratch folder is then kept, as it is if the
/// context finds no use for the output.
Output execute(Run run, const JobContext& context);

}  // namespace reprove::suite_file
