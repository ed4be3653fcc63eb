#include "reprove/harness/formats/snapshot.hpp"

#include <algorithm>

#include "reprove/harness/formats/field_file.hpp"

namespace reprove::fields {
namespace {

Path folder_of(const Path& file) {
  return std::filesystem::absolute(file).lexically_normal().parent_path();
}

}  // namespace

Parts read_parts(const Path& file) {
  Parts parts;
  for (const Path& part : parts_of(file)) {
    const Path name =
        std::filesystem::absolute(part).lexically_normal().lexically_relative(folder_of(file));
    if (name.empty() || *name.begin() == "..")
      throw Error("{} lists {}, which is outside its folder, so a copy would not find it",
                  file.filename().string(), part.string());
    if (std::filesystem::exists(part)) parts[name] = read_file(part);
  }
  return parts;
}

void require_own_folder(const Path& golden, const Path& file) {
  std::error_code absent;
  if (std::filesystem::equivalent(folder_of(golden), folder_of(file), absent))
    throw Error("{} needs a folder of its own, or it would list the very files that it is to judge",
                golden.string());
}

void require_free_places(const Path& golden, const Parts& parts) {
  const std::vector<Path> listed = parts_of(golden);
  for (const auto& [name, bytes] : parts) {
    const Path place = (golden.parent_path() / name).lexically_normal();
    if (std::filesystem::exists(place) && std::ranges::count(listed, place) == 0)
      throw Error(
          "{} is no part of {}, and would be replaced by one; move it away, or use another folder",
          place.string(), golden.string());
  }
}

Snapshot::Snapshot(const std::string& name, std::string own_bytes, Parts own_parts)
    : source(name),
      bytes(std::move(own_bytes)),
      parts(std::move(own_parts)),
      file_(folder_ / Path(name).filename()) {
  write_file(file_, bytes);
  for (const auto& [path, content] : parts) write_file(folder_ / path, content);
}

FieldFile Snapshot::open() const {
  FieldFile file = open_fields(file_, source);
  for (const Path& part : file.parts) {
    if (!part.native().starts_with(folder_.path().lexically_normal().native()))
      throw Error("{} lists {} by its full path, so a copy would not be one", source,
                  part.string());
  }
  return file;
}

}  // namespace reprove::fields
