#include "reprove/harness/base/glob.hpp"

#include <re2/re2.h>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"

namespace reprove {
namespace {

constexpr std::size_t any_depth = 64;

// As a regular expression; empty if the pattern starts with none.
std::string take_wildcard(std::string_view& pattern) {
  if (take(pattern, "**/")) return "(?:[^/]+/)*";
  if (take(pattern, "**")) return "(?s:.*)";
  if (take(pattern, "*")) return "[^/]*";
  if (take(pattern, "?")) return "[^/\\x80-\\xbf][\\x80-\\xbf]*";
  if (!pattern.starts_with('[') || pattern.find(']', 2) == npos) return "";
  pattern.remove_prefix(1);
  const std::string opening = take_any(pattern, {"!", "^"}) ? "[^/" : "[";
  return opening + std::string(take_until(pattern, "]")) + "]";
}

const std::map<std::string, bool>& listing_of(const Path& folder, Listings& listings) {
  const auto [listing, is_new] = listings.try_emplace(folder);
  if (!is_new) return listing->second;
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(folder, absent))
    listing->second[entry.path().filename()] = entry.is_directory(absent);
  return listing->second;
}

}  // namespace

struct Glob::Matcher : RE2 {
  using RE2::RE2;
};

Glob::Glob(std::string_view pattern)
    : takes_hidden_(pattern.substr(pattern.rfind('/') + 1).starts_with('.')) {
  std::string regex;
  for (std::string_view rest = pattern; !rest.empty();) {
    if (rest.starts_with("**")) depth_ = any_depth;
    if (const std::string wildcard = take_wildcard(rest); !wildcard.empty()) {
      regex += RE2::QuoteMeta(texts_.back()) + "(" + wildcard + ")";
      texts_.emplace_back();
      continue;
    }
    if (rest.size() > 1) take(rest, "\\");
    if (rest[0] == '/' && wildcards() > 0) ++depth_;
    texts_.back() += rest[0];
    rest.remove_prefix(1);
  }
  if (wildcards() == 0) return;
  RE2::Options options(RE2::Latin1);
  options.set_log_errors(false);
  matcher_ = std::make_shared<const Matcher>(regex + RE2::QuoteMeta(texts_.back()), options);
  if (!matcher_->ok()) throw Error("bad pattern '{}': {}", one_line(pattern), matcher_->error());
}

std::string Glob::escaped(std::string_view text) {
  std::string pattern;
  for (const char c : text) pattern.append(is_among(c, "*?[\\") ? 1 : 0, '\\') += c;
  return pattern;
}

std::optional<Strings> Glob::match(const std::string& name) const {
  if (!matcher_) return name == texts_[0] ? std::optional(Strings{}) : std::nullopt;
  std::vector<re2::StringPiece> groups(texts_.size());
  if (!matcher_->Match(name, 0, name.size(), RE2::ANCHOR_BOTH, groups.data(),
                       static_cast<int>(groups.size())))
    return std::nullopt;
  Strings parts;
  for (std::size_t i = 1; i < groups.size(); ++i) parts.emplace_back(groups[i]);
  return parts;
}

std::string Glob::with(const Strings& parts) const {
  std::string name = texts_[0];
  for (std::size_t i = 0; i < wildcards(); ++i) name += parts.at(i) + texts_[i + 1];
  return name;
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is limited
void Glob::find_below(const Path& place, const std::string& name, std::size_t depth,
                      Listings& listings, Strings& found) const {
  const std::string start = depth == depth_ ? texts_[0].substr(name.size()) : "";
  const auto& listing = listing_of(place, listings);
  for (auto entry = listing.lower_bound(start);
       entry != listing.end() && entry->first.starts_with(start); ++entry) {
    const auto& [own, is_folder] = *entry;
    if (own.starts_with('.') && !takes_hidden_ && start.empty()) continue;
    if (match(name + own)) found.push_back(name + own);
    // A link could lead ** round in a circle.
    if (is_folder && depth > 0 && (depth_ < any_depth || !is_symlink(place / own)))
      find_below(place / own, name + own + "/", depth - 1, listings, found);
  }
}

Strings Glob::find(const Path& place, Listings& listings) const {
  Strings found;
  find_below(place, folder(), depth_, listings, found);
  return found;
}

}  // namespace reprove
