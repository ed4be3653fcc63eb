#include "reprove/harness/bench/leaks.hpp"

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/process.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/bench/build.hpp"

namespace reprove::bench {
namespace {

Strings split_at_any(std::string_view text, std::string_view signs) {
  Strings words;
  const auto is_sign = [&](char c) { return is_among(c, signs); };
  while (take_while(text, is_sign), !text.empty())
    words.emplace_back(take_while(text, std::not_fn(is_sign)));
  return words;
}

constexpr std::string_view between_words = " \t\n'\";&|<>()=:";

// A path may hold blanks and brackets, so it may end at any of the next few signs.
Strings possible_paths(std::string_view text) {
  constexpr int most_signs = 16;
  Strings paths;
  for (std::size_t start = text.find('/'); start != npos; start = text.find('/', start + 1)) {
    if (start > 0 && !is_among(text[start - 1], between_words)) continue;
    std::size_t end = start;
    for (int signs = 0; signs < most_signs && end != npos; ++signs) {
      end = text.find_first_of(between_words, end + 1);
      paths.push_back(replace_all(text.substr(start, end - start), "\\ ", " "));
    }
  }
  return paths;
}

bool is_library(const Path& file) { return contains(file.filename().native() + ".", ".so."); }

class Tree {
 public:
  Tree(const Path& top, const std::function<bool(const Path&)>& is_source)
      : top_(weakly_canonical(absolute(top))), is_source_(is_source) {}

  /// Whether it is a program or a source of the tree's, or a folder with one that `counts`.
  [[nodiscard]] bool holds(const Path& given, bool (*counts)(const Path&)) const {
    namespace fs = std::filesystem;
    std::error_code unreadable;
    const Path path = fs::canonical(given, unreadable);
    const Path below = path.lexically_relative(top_);
    if (!given.is_absolute() || below.empty() || *below.begin() == "..") return false;
    // An interpreter and its packages are rightly the same for both sides.
    for (Path folder = path; folder != top_; folder = folder.parent_path()) {
      if (exists(folder / "pyvenv.cfg", unreadable) || exists(folder / "conda-meta", unreadable))
        return false;
    }
    if (!is_directory(path)) return is_code(path);
    for (const auto& entry :
         fs::recursive_directory_iterator(path, fs::directory_options::skip_permission_denied)) {
      if (counts(entry) && is_code(entry)) return true;
    }
    return false;
  }

 private:
  [[nodiscard]] bool is_code(const Path& file) const {
    return is_program(file) || is_library(file) || is_source_(file.lexically_relative(top_));
  }

  Path top_;
  const std::function<bool(const Path&)>& is_source_;
};

}  // namespace

void require_no_way_into(const Path& tree, const std::string& commands,
                         const std::function<bool(const Path&)>& is_source) {
  const Tree own(tree, is_source);
  const auto any = [](const Path&) { return true; };
  const auto refuse = [&](const std::string& way) {
    throw Error("{}, so both sides would run the same code. A relative path gives each its own",
                one_line(way, 300));
  };
  for (const std::string& path : possible_paths(commands)) {
    if (own.holds(path, any)) refuse(path + " is in the tree of one side");
  }
  for (const std::string& word : split_at_any(commands, between_words)) {
    if (contains(word, "/") || contains(" " + commands, " PATH=")) continue;
    if (const Path found = find_program(word, "/"); own.holds(found, any))
      refuse(fmt::format("PATH leads '{}' to {}", word, found.string()));
  }
  const auto is_module = [](const Path& file) { return file.extension() == ".py"; };
  for (const auto& [name, counts] :
       {std::pair("PYTHONPATH", +is_module), {"LD_LIBRARY_PATH", is_library}}) {
    const char* value = std::getenv(name);
    if (value == nullptr || contains(commands, name + std::string("="))) continue;
    for (const std::string& folder : split_at_any(value, ":")) {
      if (own.holds(folder, counts)) refuse(fmt::format("{} leads to {}", name, folder));
    }
  }
}

}  // namespace reprove::bench
