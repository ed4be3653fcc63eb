// The words of a legacy VTK file, and the text or binary data between them.
#pragma once

#include "reprove/harness/base/text.hpp"
#include "reprove/harness/data/fields/array.hpp"

namespace reprove::fields {

/// Most of these take what they return, and throw Error if it is not there.
class LegacyText {
 public:
  /// Takes the three lines of the header.
  explicit LegacyText(Bytes bytes);

  [[nodiscard]] const std::string& title() const { return title_; }
  [[nodiscard]] bool is_binary() const { return is_binary_; }
  [[nodiscard]] bool is_next(std::string_view key) const;
  [[nodiscard]] bool has_digit_on_line() const;  ///< as its next word

  std::string_view word();  ///< empty at the end
  std::string keyword();    ///< in lower case
  std::size_t count();
  std::vector<double> numbers(std::size_t size);  ///< which are text in any file
  Array array(const std::string& type, const Extents& shape);
  Strings strings(std::size_t size);

  /// What follows METADATA, for an array of so many components: keys and their values.
  std::vector<std::pair<std::string, std::string>> metadata(std::size_t width);

 private:
  Bytes raw(std::size_t size);

  Bytes bytes_;
  std::string_view rest_;
  std::string title_;
  bool is_binary_ = false;
};

/// A blank in a name is written as %20.
std::string unescaped(std::string_view name);

}  // namespace reprove::fields
