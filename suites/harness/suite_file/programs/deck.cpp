#include "reprove/harness/suite_file/programs/deck.hpp"

#include <re2/re2.h>

#include <set>

#include "reprove/harness/base/gzip.hpp"

namespace reprove::suite_file {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t max_template_size = 64 * mebibyte;

// Links are followed and the copies are writable, so that a run can change them and nothing else.
// NOLINTNEXTLINE(misc-no-recursion): the system ends a loop of links
void copy_tree(const Path& source, const Path& destination) {
  if (fs::is_directory(source)) {
    fs::create_directories(destination);
    for (const auto& entry : fs::directory_iterator(source))
      copy_tree(entry, destination / entry.path().filename());
    return;
  }
  fs::create_directories(destination.parent_path());
  fs::copy_file(source, destination, fs::copy_options::overwrite_existing);
  fs::permissions(destination, fs::perms::owner_write, fs::perm_options::add);
}

Path without_last_slash(const Path& path) {
  const Path normal = path.lexically_normal();
  return normal.has_filename() ? normal : normal.parent_path();
}

}  // namespace

Path placed(const std::string& name, const Path& folder, const Path& here) {
  const Path path = replace_all(name, here_mark, here.string());
  return without_last_slash(is_in_scratch(path) ? path : folder / path);
}

bool is_in_scratch(const Path& path) { return path.native().starts_with(scratch_mark); }

Deck::Deck(const RunDescription& described, Path here, std::shared_ptr<Listings> listings)
    : here_(std::move(here)), listings_(std::move(listings)) {
  if (described.directory) directory_ = texts_.emplace_back(*described.directory).value;
  for (const Text& entry : described.copies) entries_.push_back({texts_.emplace_back(entry)});
  for (const Text& entry : described.templates) add_template(entry);
  for (const Entry& entry : entries_) texts_.push_back({{entry.node.place}, "", entry.node.key});
}

void Deck::add_template(const Text& entry) {
  if (!placeholders_in(entry.value).empty())
    throw entry.error("a template's own name cannot have placeholders");
  const Path file = here_ / entry.value;
  if (!fs::is_regular_file(file))
    throw entry.missing_file(
        fmt::format("the template {} does not exist; write {{ DECK = TEMPLATE }}", file.string()));
  const auto text = std::make_shared<const std::string>(read_file(file, max_template_size));
  entries_.push_back({entry, text});
  static const RE2 path(R"(([^\s"'=,;()<>]*/[^\s"'=,;()<>]+))", RE2::Latin1);
  re2::StringPiece words(*text);
  for (std::string word; RE2::FindAndConsume(&words, path, &word);) paths_.insert(word);
  std::set<std::string> seen;
  std::size_t line = 0;
  for (std::string_view rest = *text; !rest.empty();) {
    ++line;
    for (const std::string& name : placeholders_in(take_line(rest))) {
      if (seen.insert(name).second)
        texts_.push_back({{fmt::format("{}:{}", entry.value, line)}, "", "{" + name + "}"});
    }
  }
}

Path Deck::directory(const Bindings& bindings) const {
  return directory_.empty() ? here_ : placed(expand(directory_, bindings), here_, here_);
}

// Each with the name that it has by default. A file that really has that name wins.
std::vector<DeckFile> Deck::sources_of(const Text& entry, const Bindings& bindings) const {
  const std::string name = expand(entry.value, bindings);
  const Path source = placed(name, here_, here_);
  const Path own_name = without_last_slash(replace_all(name, here_mark, ".")).filename();
  std::vector<DeckFile> files;
  if (is_in_scratch(source)) throw entry.error(unmarked(source.native()) + " does not exist");
  if (fs::exists(source)) return {{own_name, source}};
  if (fs::exists(source.native() + ".gz"))
    return {{own_name, source.native() + ".gz", nullptr, true}};
  if (const Glob pattern = pattern_in(entry, bindings); entry.key.empty()) {
    for (const std::string& match :
         pattern.find(placed(pattern.folder(), here_, here_), *listings_))
      files.push_back({.destination = match.substr(pattern.folder().size()),
                       .source = placed(match, here_, here_),
                       .is_match = true});
  }
  if (files.empty()) throw entry.missing_file(unmarked(source.native()) + " does not exist");
  return files;
}

std::vector<DeckFile> Deck::files(const Bindings& bindings) const {
  std::vector<DeckFile> files;
  for (const auto& [node, text] : entries_) {
    for (DeckFile file : sources_of(node, bindings)) {
      file.destination =
          placed(node.key.empty() ? file.destination.native() : expand(node.key, bindings),
                 directory(bindings), here_);
      file.text = text;
      if (is_in_scratch(files.emplace_back(file).destination)) continue;
      if (!text)
        throw node.error(
            R"(a copy must go into the run's own folder; add directory = "{scratch}")");
      if (!file.destination.is_absolute())
        throw node.error("this leads out of the run's own folder");
    }
  }
  return files;
}

std::vector<Path> Deck::files_named(const Bindings& bindings) const {
  std::vector<Path> files;
  for (const std::string& word : paths_) {
    const Path path = placed(expand(word, bindings), directory(bindings), here_);
    std::error_code not_a_path;
    if (!is_in_scratch(path) && fs::is_regular_file(path, not_a_path)) files.push_back(path);
  }
  return files;
}

VisitingFile::VisitingFile(const DeckFile& file, const Bindings& bindings) {
  if (!fs::exists(fs::symlink_status(file.destination))) {
    cleanup_ = Cleanup::remove(path_ = file.destination);
    lay_out(file, bindings);
  } else if (!fs::is_regular_file(file.destination) ||
             read_file(file.destination) != expand(*file.text, bindings)) {
    throw Error(R"(its deck would replace {}; remove that, or add directory = "{{scratch}}")",
                file.destination.string());
  }
}

VisitingFile::~VisitingFile() {
  std::error_code gone;
  if (!path_.empty()) fs::remove(path_, gone);
}

void lay_out(const DeckFile& file, const Bindings& bindings) try {
  if (file.is_packed)
    return write_file(file.destination, without_gzip(read_file(file.source), file.source.native()));
  if (!file.text) return copy_tree(file.source, file.destination);
  write_file(file.destination, expand(*file.text, bindings));
  fs::permissions(file.destination, fs::status(file.source).permissions() & fs::perms::owner_exec,
                  fs::perm_options::add);
} catch (const fs::filesystem_error& error) {
  throw Error("cannot copy {}: {}", error.path1().string(), error.code().message());
}

}  // namespace reprove::suite_file
