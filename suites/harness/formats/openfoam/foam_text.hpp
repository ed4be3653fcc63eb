// One of OpenFOAM's files: words, dictionaries, and lists in text or binary.
#pragma once

#include "reprove/harness/data/fields/lists.hpp"
#include "reprove/harness/data/fields/model.hpp"

namespace reprove::fields {

struct FoamEntry;
using FoamDictionary = std::map<std::string, FoamEntry>;

struct FoamEntry {
  Strings words;              ///< brackets too, but not the length before a list
  std::optional<Array> list;  ///< of numbers, where the words have List<TYPE>
  std::shared_ptr<const FoamDictionary> inner;
  std::size_t order = 0;  ///< in its dictionary
};

/// Adds fields like `model` for the entry's numbers and words, and for the entries within it.
void add_entry(const Field& model, const FoamEntry& entry, std::vector<Field>& fields);

/// Of an entry that is "uniform VALUE" or "nonuniform LIST", for so many rows; or else nothing.
std::optional<Array> values_in(const FoamEntry& entry, std::size_t rows);

/// The file has code, or a macro that only OpenFOAM could expand.
class NeedsOpenFoam : public Error {
 public:
  using Error::Error;
};

/// Most of these take what they return. All throw Error.
class FoamText {
 public:
  /// Takes the header. Files are included only from below `folder`.
  FoamText(const Path& file, Path folder);

  [[nodiscard]] const std::string& type() const { return type_; }  ///< its class

  /// The entries up to the end of the file.
  FoamDictionary dictionary();

  /// A list of named dictionaries, such as patches or zones.
  std::vector<std::pair<std::string, FoamDictionary>> named_dictionaries();

  /// Of "label", "scalar", "vector" and so on.
  Array list(const std::string& type);
  Lists faces();

  void require_end();

 private:
  using Scopes = std::vector<const FoamDictionary*>;

  void skip_blanks();
  bool take_mark(char mark);
  std::string word();
  std::size_t length();
  Array text_list(Element element, const Extents& shape);
  void read_entries(FoamDictionary& entries, Scopes scopes, bool is_braced);
  void read_directive(const std::string& name, FoamDictionary& entries, const Scopes& scopes);
  FoamEntry value(const Scopes& scopes);

  Path file_;
  Path folder_;
  Bytes bytes_;
  std::string_view rest_;
  std::string type_;
  bool is_binary_ = false;
  Element label_{Element::Kind::integer, 4};
  Element scalar_;
};

/// The file, or the same compressed; empty if neither is there.
Path foam_file(const Path& file);

}  // namespace reprove::fields
