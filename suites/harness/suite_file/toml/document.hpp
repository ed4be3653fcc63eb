// A TOML file as a small tree that knows its lines, so that every mistake can be placed.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/text.hpp"
#include "reprove/harness/check/suite.hpp"

namespace reprove::suite_file {

/// It may be the fault of one test's files alone.
class MissingFile : public SuiteMistake {
 public:
  using SuiteMistake::SuiteMistake;
};

struct Place {
  std::string place;  ///< "FILE:LINE"

  [[nodiscard]] SuiteMistake error(std::string_view message) const {
    return SuiteMistake("{}: {}", place, message);
  }

  [[nodiscard]] MissingFile missing_file(std::string_view message) const {
    return MissingFile("{}: {}", place, message);
  }

  /// For rows or values that this line needs, which a failing program may have left out.
  [[nodiscard]] Error lack(std::string_view message) const {
    return Error("{}: {}", place, message);
  }
};

struct Text : Place {
  std::string key;    ///< an item has its list's
  std::string value;  ///< of a scalar, as a command would get it

  /// The position of the value among the valid ones. Throws SuiteMistake.
  [[nodiscard]] std::size_t one_of(const Strings& valid) const;
};

using Texts = std::vector<Text>;
Strings values_of(const Texts& texts);

struct Node : Text {
  enum class Kind { text, number, boolean, array, table };

  Kind kind = Kind::table;
  std::vector<Node> children;  ///< in the file's order

  // All of these throw SuiteMistake if the node is not as wanted.
  void require(bool condition, std::string_view wanted) const;
  [[nodiscard]] Text text() const;
  [[nodiscard]] Text scalar() const;
  [[nodiscard]] double number(double low, double high) const;
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] const std::vector<Node>& table() const;

  /// An array's items; anything else is a list of itself.
  [[nodiscard]] std::vector<Node> list() const;
  [[nodiscard]] Texts scalars() const;

  /// What is no table in nested tables, each with the entries that lead to it.
  [[nodiscard]] std::vector<std::pair<Texts, Node>> leaves(const Texts& path = {}) const;

  [[nodiscard]] const Node* find(std::string_view name) const;
  [[nodiscard]] const Node& at(std::string_view name) const;

  /// Throws Error, with the nearest valid key, if the table has any other.
  void allow_only(const Strings& keys) const;
};

/// These throw Error.
Node read_document(const Path& file);
Node parse_document(std::string bytes, const std::string& name);

/// In quotes, if it needs them.
std::string toml_key(const std::string& name);
std::string toml_string(std::string_view text);

/// On one line.
std::string toml_value(const Node& node);

inline constexpr std::size_t max_document_size = 4 * mebibyte;

}  // namespace reprove::suite_file
