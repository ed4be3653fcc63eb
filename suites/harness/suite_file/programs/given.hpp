// What a run gave: how it is put into an Output, and found there again.
#pragma once

#include <algorithm>

#include "reprove/harness/base/glob.hpp"
#include "reprove/harness/formats/named_file.hpp"
#include "reprove/harness/run/job.hpp"

namespace reprove::suite_file {

/// An Output has an entry for each of these that applies to a file, under its declared name.
enum class Entry : char {
  text = 't',
  stored_text = 's',  ///< where it is among the output's files, if it is long
  fields = 'f',       ///< where they are among those
  fault = 'e',        ///< what is wrong with the fields
  old_size = 'o',     ///< an array: the file starts with so many bytes that were there before
  stale = 'x',        ///< only an old file is there
  handed_on = 'h'     ///< where its exact copy is, for another test
};

inline std::string key_of(Entry entry, const std::string& name) {
  return std::string{static_cast<char>(entry), ':'} + name;
}

/// The names with such an entry that fit the pattern.
Strings names_in(const Output& output, Entry entry, const Glob& pattern);

/// The same for all that can be judged, be it a text or fields.
Strings names_given(const Output& output, const Glob& pattern);
bool is_given(const Output& output, const std::string& file);

/// The file in "FILE" or "FILE#choice"; empty for standard output, which is "-".
std::string output_file(const std::string& declared);

/// What a run gave under that name. A file that really has a # in its name wins.
struct NamedOutput {
  std::string bytes;
  std::string name;  ///< for messages
  std::string choice;
  std::size_t old_size = 0;  ///< it starts with so many bytes that were there before the run
  Path fields;               ///< among the output's files; then there are no bytes
  std::string fault;         ///< of those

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

/// Throws Error if the run did not write it.
NamedOutput named_output(const Output& output, const std::string& declared);

/// Throws Error unless the run wrote all of that file itself.
void require_written(const Output& output, const std::string& declared);

/// "did not write FILE"
std::string not_written(const Output& output, const std::string& file);

/// The message, the run's folder if that was kept, and the end of its log.
std::string with_log(std::string_view message, const Output& output);

/// "beam.dat:12: the line itself"
std::string quoted_line(const std::string& name, std::string_view text, std::size_t line);

}  // namespace reprove::suite_file
