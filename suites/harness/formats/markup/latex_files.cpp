#include "reprove/harness/formats/markup/latex_files.hpp"

#include <algorithm>
#include <filesystem>
#include <memory>
#include <system_error>
#include <utility>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/markup/latex_source.hpp"
#include "reprove/harness/formats/markup/latex_syntax.hpp"
#include "reprove/harness/formats/text/line_filter.hpp"

namespace reprove {
namespace {

constexpr std::size_t most_included_bytes = 64 * mebibyte;
constexpr std::size_t most_inclusions = 2000;
constexpr std::size_t most_open_files = 30;

/// What \input or its like asks for.
struct Request {
  std::string name;
  Path folder;  ///< from the main file's; it is searched before that
  bool moves_to_its_folder = false;
};

bool is_file(const Path& file) {
  std::error_code absent;
  return is_regular_file(file, absent);
}

bool is_on_disk(const Input& given) try {
  return is_file(given.source) &&
         FileText(read_file(given.source), given.source).view() == given.text->view();
} catch (const Error&) {
  return false;
}

class Gatherer {
 public:
  explicit Gatherer(const Input& given) : given_(given) {}

  LatexFiles gather(const Input& main) && {
    files_.inclusions = {{main.source}};
    files_.places = {{}};
    open_ = {main.source};
    read(main.text->view(), {}, "");
    files_.whole = {main.source, std::make_shared<const FileText>(std::move(text_), main.source),
                    main.format, std::make_shared<const LatexSource>(std::move(scanner_.source))};
    return std::move(files_);
  }

 private:
  using Place = LatexFiles::Place;

  void append(std::string_view text, Place& place) {
    text_ += text;
    for (auto lines = std::ranges::count(text, '\n'); lines > 0; --lines)
      files_.places.push_back({place.file, ++place.line});
  }

  void start_line(Place place) {
    text_ += '\n';
    files_.places.push_back(place);
  }

  // NOLINTNEXTLINE(misc-no-recursion): up to most_open_files
  void read(std::string_view text, Place place, const Path& folder) {
    // `text` starts with what is yet to be appended.
    for (std::string_view rest = text; !rest.empty();) {
      scanner_.is_in_included_file = place.file > 0;
      const std::string_view command = scanner_.next_command(rest, text_.size() + text.size());
      if (command.empty()) break;
      const std::string_view before = text.substr(0, command.data() - 1 - text.data());
      if (command == "endinput" && place.file > 0) return append(before, place);
      const auto request = take_request(command, rest, folder, text_.size() + before.size());
      const auto expansion =
          request ? "" : take_including_macro(command, rest, text_.size() + before.size());
      if (!request && expansion.empty()) continue;
      append(before, place);
      const std::string_view written = taken_from(text, rest).substr(before.size());
      if (request && !include(*request, place)) {
        append(written, place);
      } else {
        if (!request) read_expansion(expansion, place, folder);
        place.line += std::ranges::count(written, '\n');
        start_line(place);
      }
      text = rest;
    }
    append(text, place);
  }

  // NOLINTNEXTLINE(misc-no-recursion)
  void read_expansion(const std::string& expansion, Place place, const Path& folder) {
    open_.emplace_back();
    ++expansions_;
    read(expansion, place, folder);
    open_.pop_back();
  }

  std::string take_including_macro(std::string_view command, std::string_view& text,
                                   std::size_t at) const {
    const LatexMacro* macro = scanner_.source.macros.find(command, at);
    const bool includes = macro != nullptr &&
                          (contains(macro->body, "\\input") ||
                           contains(macro->body, "\\include{") || contains(macro->body, "import{"));
    if (!includes || open_.size() >= most_open_files || expansions_ >= most_inclusions) return "";
    return take_expansion(*macro, text).value_or("");
  }

  std::optional<Request> take_request(std::string_view command, std::string_view& text,
                                      const Path& folder, std::size_t at) const {
    const bool imports = is_among(command, {"import", "inputfrom", "includefrom", "subimport",
                                            "subinputfrom", "subincludefrom"});
    if (!imports &&
        !is_among(command, {"input", "include", "subfile", "subfileinclude", "expandableinput"}))
      return std::nullopt;
    const auto take_name = [&] {
      std::string_view name = take_argument(text);
      if (name.empty() && command == "input") {
        take_while(text, [](char c) { return c == ' '; });
        name = take_while(text, [](char c) { return !is_blank(c) && !is_among(c, "\\%{}&"); });
      }
      const auto expanded = scanner_.source.macros.expand(name, at);
      return replace_all(trim(expanded.value_or(std::string(name))), "\"", "");
    };
    if (imports) take(text, "*");
    Request request{.folder = folder, .moves_to_its_folder = command.starts_with("subfile")};
    if (imports) request.folder = (command.starts_with("sub") ? folder : Path()) / take_name();
    request.name = take_name();
    return request.name.empty() ? std::nullopt : std::optional(request);
  }

  [[nodiscard]] Path find(const Request& request) const {
    const Path root = Path(given_.source).parent_path();
    for (const Path& folder : {root / request.folder, root}) {
      for (const char* ending : {".tex", ""}) {
        const Path file = folder / (request.name + ending);
        // Past a link, ".." leads elsewhere than the names say.
        std::error_code differs;
        if (is_file(file))
          return equivalent(file, file.lexically_normal(), differs) ? file.lexically_normal()
                                                                    : file;
      }
    }
    throw Error("there is no such file");
  }

  Input load(const Path& file) {
    std::error_code unknown;
    if (std::ranges::any_of(open_, [&](auto& open) { return equivalent(open, file, unknown); }))
      throw Error("it would include itself");
    if (open_.size() >= most_open_files || files_.inclusions.size() > most_inclusions)
      throw Error("the limit is {} files, {} deep", most_inclusions, most_open_files);
    const std::size_t room = most_included_bytes - std::min(most_included_bytes, text_.size());
    if (file_size(file, unknown) > room)
      throw Error("the limit for all the files is {} MiB", most_included_bytes / mebibyte);
    const auto text = std::make_shared<const FileText>(read_file(file, room), file.string());
    if (std::ranges::count(files_.read, file) == 0) files_.read.push_back(file);
    return without_skipped_lines({file.string(), text, given_.format}, files_.notes);
  }

  // NOLINTNEXTLINE(misc-no-recursion)
  bool include(const Request& request, Place from) {
    Input input;
    try {
      if (!has_folder_) has_folder_ = is_on_disk(given_);
      if (!*has_folder_) throw Error("only a plain file has a folder to look in");
      input = load(find(request));
    } catch (const Error& error) {
      files_.notes.push_back(fmt::format("{}:{}: '{}' is included, but was not read: {}",
                                         files_.inclusions[from.file].name, from.line,
                                         one_line(request.name), error.what()));
      return false;
    }
    const Place start{files_.inclusions.size()};
    files_.inclusions.push_back({input.source, from});
    open_.emplace_back(input.source);
    start_line(start);
    read(input.text->view(), start,
         request.moves_to_its_folder ? (request.folder / request.name).parent_path()
                                     : request.folder);
    open_.pop_back();
    return true;
  }

  const Input& given_;
  LatexFiles files_;
  LatexScanner scanner_;
  std::string text_;
  std::vector<Path> open_;  ///< empty for a macro's expansion
  std::size_t expansions_ = 0;
  std::optional<bool> has_folder_;
};

}  // namespace

std::size_t LatexFiles::line_in(std::size_t file, Place place) const {
  while (place.file > file) place = inclusions[place.file].from;
  return place.file == file ? place.line : 0;
}

LatexFiles with_included_files(const Input& main, const Input& given) {
  return Gatherer(given).gather(main);
}

}  // namespace reprove
