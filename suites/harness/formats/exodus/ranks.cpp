#include "reprove/harness/formats/exodus/ranks.hpp"

#include <charconv>

#include "reprove/harness/base/error.hpp"

namespace reprove::fields {
namespace {

std::optional<std::size_t> last_number(const Path& file) {
  const std::string ending = file.extension();
  std::size_t number = 0;
  if (ending.size() < 2) return std::nullopt;
  const auto [end, error] = std::from_chars(&ending[1], ending.data() + ending.size(), number);
  return error == std::errc() && *end == 0 ? std::optional(number) : std::nullopt;
}

}  // namespace

Path without_rank(const Path& file) {
  const auto rank = last_number(file);
  const bool is_padded =
      file.extension().native().size() == file.stem().extension().native().size();
  return rank && is_padded && rank < last_number(file.stem())
             ? Path(file).replace_filename(file.stem().stem())
             : file;
}

std::vector<Path> rank_files(const Path& name) {
  std::error_code absent;
  const Path whole = without_rank(name);
  if ((whole != name) != exists(name, absent)) return {};
  std::set<Path> files;
  for (const auto& entry : std::filesystem::directory_iterator(name.parent_path() / ".", absent)) {
    const Path file = Path(name).replace_filename(entry.path().filename());
    if (file.native().starts_with(whole.native()) && file != whole && without_rank(file) == whole &&
        (whole == name || file.stem() == name.stem()))
      files.insert(file);
  }
  return {files.begin(), files.end()};
}

std::string missing_ranks(const std::vector<Path>& files) {
  if (files.front().stem() != files.back().stem())
    throw Error("{} and {} are from different runs; name the one that is meant",
                files.front().string(), files.back().string());
  const std::size_t count = last_number(files[0].stem()).value();
  return files.size() == count ? ""
                               : fmt::format("the files of {} of its {} ranks are missing",
                                             count - files.size(), count);
}

}  // namespace reprove::fields
