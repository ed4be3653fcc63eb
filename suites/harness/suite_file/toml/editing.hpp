// Changes single values of a TOML text, and leaves its comments and layout as they are. toml++
// drops both when it writes.
#pragma once

#include "reprove/harness/base/text.hpp"

namespace reprove::suite_file {

/// The text must be valid TOML. A path is a key with those of the tables around it.
class TomlText {
 public:
  explicit TomlText(std::string text);

  [[nodiscard]] const std::string& text() const { return text_; }

  /// Whether the path is a table that a header or dotted keys make, and no value.
  [[nodiscard]] bool is_spread_out(const Strings& path) const;

  /// `value` is TOML. A new key goes beside its nearest relative.
  void set(const Strings& path, const std::string& value);

  /// The key, and all below it.
  void remove(const Strings& path);

 private:
  /// "[a.b]", "{ ... }" or the top of the file.
  struct Section {
    Strings path;
    std::size_t begin = 0;
    std::size_t end = 0;  ///< of the header, or of the opening brace
    bool is_inline = false;
  };

  /// "key = value"
  struct Entry {
    Strings path;
    std::size_t section = 0;
    std::size_t line = 0;  ///< where the line begins on which its outermost entry does
    std::size_t begin = 0;
    std::size_t value = 0;
    std::size_t end = 0;
  };

  void scan();
  std::size_t scan_entry(std::size_t begin, std::size_t section, std::size_t line);
  void insert(const Strings& path, const std::string& value);
  void erase(std::size_t begin, std::size_t end, std::size_t line, bool is_inline);
  void replace(std::size_t begin, std::size_t end, std::size_t line, const std::string& with);

  std::string text_;
  std::vector<Section> sections_;
  std::vector<Entry> entries_;
};

}  // namespace reprove::suite_file
