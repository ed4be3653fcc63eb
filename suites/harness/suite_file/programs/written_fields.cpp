#include "reprove/harness/suite_file/programs/written_fields.hpp"

#include "reprove/harness/formats/field_file.hpp"

namespace reprove::suite_file {
namespace {

void keep_file(const Path& file, const Path& place, const Path& scratch) {
  std::error_code failed = std::make_error_code(std::errc::cross_device_link);
  create_directories(place.parent_path());
  if (const Path real = canonical(file); !scratch.empty() && hard_link_count(real) == 1 &&
                                         !path_below(canonical(scratch), real).empty())
    create_hard_link(real, place, failed);
  if (failed) copy_whole_file(file, place);
}

}  // namespace

Stamps stamps_of_fields(const Path& name) {
  Stamps stamps{{name.lexically_normal(), changed_at(name)}};
  for (const Path& part : fields::parts_of(name))
    stamps[part.lexically_normal()] = changed_at(part);
  return stamps;
}

WrittenFields keep_fields(const Path& name, const Stamps& before, const Path& scratch,
                          const Path& copy) {
  const auto is_old = [&](const Path& file) {
    const auto found = before.find(file.lexically_normal());
    return found != before.end() && found->second == changed_at(file);
  };
  const bool is_one_file = is_regular_file(name) && name.extension() != ".foam";
  WrittenFields written{!is_one_file || !is_old(name), name.filename()};
  if (!written.is_written) return written;
  if (is_one_file) keep_file(name, copy / written.name, scratch);
  try {
    const Dataset given = fields::open_fields(name, name.filename());
    if (is_directory(given.path)) written.name = "fields";
    const std::map<Path, Path> files = fields::files_for_copy(given, copy / written.name);
    written.is_written = std::ranges::any_of(files, [&](const auto& entry) {
      return !is_old(entry.second) && !given.inputs.contains(entry.second);
    });
    for (const auto& [place, file] : files) {
      if (is_old(file) && !given.inputs.contains(file))
        throw Error(
            "did not write {} (an old file is there)",
            path_below(is_directory(given.path) ? given.path : name.parent_path(), file).string());
      if (!exists(place)) keep_file(file, place, scratch);
    }
  } catch (const Error& error) {
    written.fault = error.what();
  }
  return written;
}

}  // namespace reprove::suite_file
