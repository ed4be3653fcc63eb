#pragma once

#include <algorithm>
#include <optional>
#include <string>

#include "reprove/harness/formats/named_file.hpp"
#include "reprove/harness/run/job.hpp"
#include "reprove/harness/suite_file/programs/deck.hpp"
#include "reprove/harness/suite_file/programs/rounding.hpp"

namespace reprove::suite_file {

struct Step {
  Strings arguments;
  int ranks = 0;  ///< under MPI; 0 without it
};

/// One run of a user's program. Its texts and paths may still hold the marks.
struct Run {
  std::vector<Step> steps;
  Strings environment;
  double time_limit = 0;  ///< for each step
  Path here;              ///< the suite's folder
  Path directory;
  std::vector<DeckFile> deck;
  Bindings bindings;             ///< those that the deck uses
  Path output;                   ///< the file that it must write; empty for standard output
  std::string after_name;        ///< a "#choice" after that name; a file may really be called so
  Path turn;                     ///< runs with the same one take turns; empty for none
  std::map<Path, bool> folders;  ///< that it may write in, and whether other runs may meanwhile
  bool is_timed = false;         ///< the output then has the value "seconds", of all the steps
  std::optional<Rounding> rounding;  ///< the output then has the text "escapes", a line for each
  Strings secrets;  ///< environment variables, whose values must not be in what it gives
};

/// Gives the texts "result" and "log", or "result#choice" for a file that is called so. Fields are
/// among its files instead: the text "fields" or "fields#choice" has their name there, and "fault"
/// may say what is wrong with them. Throws Error, with the end of the log, if the run fails. Its
/// scratch folder is then kept, as it is if the context finds no use for the output.
Output execute(Run run, const JobContext& context);

/// The file in "FILE" or "FILE#choice"; empty for standard output, which is "-".
std::string output_file(const std::string& declared);

/// What a run gave under that name. A file that really has a # in its name wins.
struct NamedOutput {
  std::string bytes;
  std::string name;  ///< for messages
  std::string choice;
  std::size_t old_size = 0;  ///< it starts with so many bytes that were there before the run
  Path fields;               ///< among the output's files; then there are no bytes

  [[nodiscard]] std::size_t old_lines() const {
    return std::ranges::count(std::string_view(bytes).substr(0, old_size), '\n');
  }

  /// For a value that was found in those bytes.
  [[nodiscard]] Error not_this_runs() const {
    return Error(
        "the run only added to {}, and what was there before it does not count; have it start the "
        "file afresh, or write it under {{scratch}}",
        name);
  }
  [[nodiscard]] NamedFile as_file(const TableFormat& format) const {
    return {bytes, name, format, choice};
  }
};
NamedOutput named_output(const Output& output, const std::string& declared);

/// The message, the run's folder if that was kept, and the end of its log.
std::string with_log(std::string_view message, const Output& output);

/// "beam.dat:12: the line itself"
std::string quoted_line(const std::string& name, std::string_view text, std::size_t line);

}  // namespace reprove::suite_file
