// The files that a run is given: the keys directory, copy and templates.
#pragma once

#include <memory>
#include <set>

#include "reprove/harness/base/glob.hpp"
#include "reprove/harness/suite_file/description.hpp"
#include "reprove/harness/suite_file/programs/placeholders.hpp"

namespace reprove::suite_file {

/// A file or folder to put in place before a run.
struct DeckFile {
  Path destination;  ///< may start with the scratch mark
  Path source;
  std::shared_ptr<const std::string> text;  ///< of a template; null to copy the source
  bool is_packed = false;                   ///< the source is to be expanded from gzip
  bool is_match = false;                    ///< of a pattern
};

class Deck {
 public:
  /// Reads the templates. Throws Error.
  Deck(const RunDescription& described, Path here, std::shared_ptr<Listings> listings);

  /// Every text that may hold placeholders, with those of the templates at their own lines.
  [[nodiscard]] const Texts& texts() const { return texts_; }

  /// Where the commands run; it may start with the scratch mark.
  [[nodiscard]] Path directory(const Bindings& bindings) const;

  /// The copies, and then the templates. Throws Error.
  [[nodiscard]] std::vector<DeckFile> files(const Bindings& bindings) const;

  /// The files that the templates name by a path, as an include does.
  [[nodiscard]] std::vector<Path> files_named(const Bindings& bindings) const;

 private:
  struct Entry {
    Text node;  ///< its key is the destination, and its value the source
    std::shared_ptr<const std::string> text;
  };

  void add_template(const Text& entry);
  [[nodiscard]] std::vector<DeckFile> sources_of(const Text& entry, const Bindings& bindings) const;

  Path here_;
  std::shared_ptr<Listings> listings_;
  std::string directory_;
  std::vector<Entry> entries_;
  Texts texts_;
  std::set<std::string> paths_;  ///< the words of the templates that have a slash
};

/// A name from a suite file, which counts from `folder` unless it starts with a mark or a slash.
Path placed(const std::string& name, const Path& folder, const Path& here);

bool is_in_scratch(const Path& path);

/// The destination and the bindings must be free of marks. Throws Error.
void lay_out(const DeckFile& file, const Bindings& bindings);

/// A deck's file among the user's own. It replaces none of them, and goes when the run is over.
class VisitingFile {
 public:
  /// Lays it out. Throws Error if something else is there.
  VisitingFile(const DeckFile& file, const Bindings& bindings);
  VisitingFile(const VisitingFile&) = delete;
  VisitingFile& operator=(const VisitingFile&) = delete;
  ~VisitingFile();

 private:
  Path path_;  ///< empty if the very same file was there already
  Cleanup cleanup_;
};

}  // namespace reprove::suite_file
