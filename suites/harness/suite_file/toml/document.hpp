// A TOML file as a small tree that knows its lines, so that every mistake can be placed.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove::suite_file {

struct Node {
  enum class Kind { text, number, boolean, array, table };

  Kind kind = Kind::table;
  std::string key;
  std::string place;           ///< "FILE:LINE"
  std::string value;           ///< of a scalar, as a command would get it
  std::vector<Node> children;  ///< in the file's order

  /// An Error that names this node's line.
  [[nodiscard]] Error error(std::string_view message) const {
    return Error("{}: {}", place, message);
  }

  // All of these throw Error if the node is of another kind.
  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] const std::string& scalar() const;
  [[nodiscard]] double number(double low, double high) const;
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] const std::vector<Node>& table() const;

  /// An array's items; anything else is a list of itself.
  [[nodiscard]] std::vector<Node> list() const;
  [[nodiscard]] Strings scalars() const;

  /// The position of this text among the valid ones.
  [[nodiscard]] std::size_t one_of(const Strings& valid) const;

  [[nodiscard]] const Node* find(std::string_view name) const;
  [[nodiscard]] const Node& at(std::string_view name) const;

  /// Throws Error, with the nearest valid key, if the table has any other.
  void allow_only(const Strings& keys) const;
};

/// These throw Error.
Node read_document(const Path& file);
Node parse_document(std::string bytes, const std::string& name);

inline constexpr std::size_t max_document_size = 4 * mebibyte;

}  // namespace reprove::suite_file
