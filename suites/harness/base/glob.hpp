#pragma once

#include <map>
#include <memory>
#include <optional>

#include "reprove/harness/base/files.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove {

/// The sorted names in each folder that has been looked into, and whether each is a folder.
using Listings = std::map<Path, std::map<std::string, bool>>;

/// A pattern of paths, with *, ? and [a-z] as in a shell, and **/ for any folders. A backslash
/// makes the next character plain. No wildcard stands for the dot that starts a hidden name.
class Glob {
 public:
  /// Throws Error for a bad range.
  explicit Glob(std::string_view pattern);

  /// The pattern that stands for just this text.
  static std::string escaped(std::string_view text);

  [[nodiscard]] std::size_t wildcards() const { return texts_.size() - 1; }

  /// What is fixed of its folders: empty, or up to a slash.
  [[nodiscard]] std::string folder() const { return texts_[0].substr(0, texts_[0].rfind('/') + 1); }

  /// What follows the last wildcard.
  [[nodiscard]] const std::string& ending() const { return texts_.back(); }

  /// What each wildcard stands for in that name, if it fits.
  [[nodiscard]] std::optional<Strings> match(const std::string& name) const;

  /// The name in which they stand for these.
  [[nodiscard]] std::string with(const Strings& parts) const;

  /// The files and folders that fit, in order, and spelt as the pattern is. `place` is where its
  /// folder() lies.
  [[nodiscard]] Strings find(const Path& place, Listings& listings) const;

 private:
  struct Matcher;

  void find_below(const Path& place, const std::string& name, std::size_t depth, Listings& listings,
                  Strings& found) const;

  Strings texts_{""};  ///< around the wildcards
  std::size_t depth_ = 0;
  bool takes_hidden_ = false;
  std::shared_ptr<const Matcher> matcher_;
};

}  // namespace reprove
