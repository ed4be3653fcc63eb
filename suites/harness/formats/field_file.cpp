#include "reprove/harness/formats/field_file.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/exodus/exodus.hpp"
#include "reprove/harness/formats/exodus/ranks.hpp"
#include "reprove/harness/formats/formats.hpp"
#include "reprove/harness/formats/hdf5/containers.hpp"

namespace reprove::fields {
namespace {

using Reader = Dataset (*)(const Path&);

constexpr std::string_view hdf5_signature = "\x89HDF\r\n\x1a\n";

bool is_xml_of(std::string_view text, std::string_view root) {
  take(text, "\ufeff");
  for (take_while(text, is_blank); text.starts_with("<?") || text.starts_with("<!");
       take_while(text, is_blank)) {
    const bool has_entities = contains(text.substr(0, text.find('>')), "[");
    take_until(text, text[1] == '?'             ? "?>"
                     : text.starts_with("<!--") ? "-->"
                     : has_entities             ? "]"
                                                : ">");
    take_while(text, is_blank);
    take(text, ">");
  }
  return take(text, "<") && text.starts_with(root);
}

// A user block, as MATLAB writes one, puts the signature at a power of two.
bool is_hdf5(std::size_t size, const std::function<std::string(std::size_t)>& eight_at) {
  for (std::size_t at = 0; at + 8 <= size; at = std::max<std::size_t>(512, 2 * at)) {
    if (eight_at(at) == hdf5_signature) return true;
  }
  return false;
}

Dataset read_one_container(const Path& file, const ContainerReader& read) {
  Container container = read(file);
  if (container.format == "NetCDF" && is_exodus(container.frame))
    return read_exodus({{file, container.frame}});
  Dataset result = as_vtkhdf(container.frame).value_or(Dataset());
  if (!result.holds_fields()) {
    result = Dataset::of_fields(container.format, std::move(container.frame));
    result.takes_all_of = [](const Path& /*part*/) { return false; };
  }
  result.parts = std::move(container.linked_files);
  return result;
}

// One rank's file, with no other beside it, is taken as it is.
Dataset read_containers(const Path& name) {
  const ContainerReader read = container_reader();
  const std::vector<Path> files = rank_files(name);
  if (files.empty() || files == std::vector{name}) return read_one_container(name, read);
  const std::string missing = missing_ranks(files);
  std::vector<std::pair<Path, Frame>> ranks;
  for (const Path& file : files) {
    ranks.emplace_back(file, blaming(file.filename(), [&] { return read(file).frame; }));
    if (is_exodus(ranks.back().second)) continue;
    if (exists(name)) return read_one_container(name, read);
    throw Error("{} is no Exodus file", file.string());
  }
  Dataset result = read_exodus(ranks);
  result.parts = files;
  for (Step& step : result.steps) {
    if (!missing.empty()) step.load = [missing]() -> Frame { throw MissingPart("{}", missing); };
  }
  return result;
}

Reader reader_for(std::string_view head) {
  if (head.starts_with("\x93NUMPY")) return read_npy;
  if (head.starts_with("PK\x03\x04")) return read_npz;
  if (take_any(head, {"CDF\x01", "CDF\x02", "CDF\x05"})) return read_containers;
  if (lower_case(head.substr(0, 14)) == "# vtk datafile") return read_legacy_vtk;
  if (is_xml_of(head, "VTKFile")) return read_vtk_xml;
  if (is_xml_of(head, "Xdmf")) return read_xdmf;
  return is_hdf5(head.size(), [&](std::size_t at) { return std::string(head.substr(at, 8)); })
             ? read_containers
             : nullptr;
}

Reader reader_of_file(const Path& path) {
  const OpenFile file(path);
  Bytes head = file.read(0, std::min<std::size_t>(file.size(), 4096));
  if (contains(head.view(), "<!--"))  // a licence may stand before XML's first element
    head = file.read(0, std::min(file.size(), mebibyte));
  const Reader reader = reader_for(head.view());
  if (reader == nullptr &&
      is_hdf5(file.size(), [&](std::size_t at) { return std::string(file.read(at, 8).view()); }))
    return read_containers;
  // An archive is told by its first entry, whose name follows a header of 30 bytes.
  if (reader != read_npz) return reader;
  const std::string_view length = head.part(26, 2).view();
  const std::size_t size =
      static_cast<unsigned char>(length[0]) + 256U * static_cast<unsigned char>(length[1]);
  return head.part(30, size).view().ends_with(".npy") ? reader : nullptr;
}

// As for a viewer, CASE/NAME.foam stands for the case.
Path meant_by(const Path& name) {
  std::error_code absent;
  const bool is_marker = name.extension() == ".foam" && !is_directory(name, absent);
  return is_marker ? (name.has_parent_path() ? name.parent_path() : ".") : name;
}

Reader reader_of(const Path& name) {
  std::error_code absent;
  const Path path = meant_by(name);
  if (is_directory(path, absent))
    return is_plotfile(path) ? read_amrex : is_foam_case(path) ? read_openfoam : nullptr;
  if (is_regular_file(path, absent)) return reader_of_file(path);
  const std::vector<Path> ranks = rank_files(path);
  return !ranks.empty() && reader_of_file(ranks[0]) == read_containers ? read_containers : nullptr;
}

Dataset with_parts(const Path& name) try {
  const Reader reader = reader_of(name);
  return reader == nullptr || reader == read_npy || reader == read_npz ? Dataset()
                                                                       : open_fields(name);
} catch (const Error&) {
  return {};
}

bool is_of_ranks(const Dataset& fields) {
  return fields.format == "Exodus" && !fields.parts.empty();
}

}  // namespace

bool may_start_field_file(std::string_view head) { return reader_for(head) != nullptr; }

bool is_field_file(const Path& name) try {
  return reader_of(name) != nullptr;
} catch (const Error&) {
  return false;
}

bool is_there(const Path& name) { return exists(name) || is_field_file(name); }

bool is_vtk_text(const Path& name) {
  const Reader reader = reader_of(name);
  return (reader == read_legacy_vtk || reader == read_vtk_xml) &&
         !contains(start_of(name), {"\0", 1}) && file_size(name) <= max_file_size &&
         !contains(read_file(name), {"\0", 1});
}

Dataset open_fields(const Path& name, const std::string& source) {
  const Path path = meant_by(name);
  Dataset result = blaming(source, [&] {
    const Reader reader = reader_of(name);
    if (reader == nullptr && OpenFile(name).size() == 0) throw Error("it is empty");
    if (reader == nullptr) throw Error("it is no {} file", format_names);
    return reader(path);
  });
  result.source = source;
  result.path = path;
  for (Step& step : result.steps)
    step.load = [source, load = step.load] { return blaming(source, load); };
  return result;
}

std::vector<Path> parts_of(const Path& name) { return with_parts(name).parts; }

std::vector<Path> parts_taken_whole(const Path& name) try {
  Dataset fields = with_parts(name);
  if (fields.takes_all_of) std::erase_if(fields.parts, std::not_fn(fields.takes_all_of));
  return fields.parts;
} catch (const Error&) {
  return {};
}

bool lists_its_parts(const Dataset& fields) {
  return !fields.parts.empty() && !is_directory(fields.path) && !is_of_ranks(fields);
}

std::map<Path, Path> files_for_copy(const Dataset& fields, const Path& name) {
  const bool is_folder = is_directory(fields.path);
  std::map<Path, Path> files;
  if (!is_folder && !is_of_ranks(fields)) files[name] = fields.path;
  for (const Path& part : fields.parts) {
    const Path below = path_below(is_folder ? fields.path : fields.path.parent_path(), part);
    if (below.empty())
      throw Error("{} lists {}, which is outside its folder, so a copy would not find it",
                  fields.path.filename().string(), part.string());
    const Path place = is_folder ? meant_by(name) / below
                       : is_of_ranks(fields)
                           ? Path(without_rank(name).native() +
                                  part.native().substr(without_rank(part).native().size()))
                           : name.parent_path() / below;
    if (exists(part)) files.emplace(place.lexically_normal(), part);
  }
  return files;
}

void require_plausible(const Array& array, std::size_t file_size) {
  constexpr std::size_t always = 16384 * mebibyte;
  constexpr std::size_t ratio = 2000;  // twice what deflate can reach
  if (const std::size_t size = array.size_in_bytes(); size > always && size / ratio > file_size)
    throw Error("its shape {} is past the limit of {} GiB, or {} times the file's size",
                describe(array.shape), always / mebibyte / 1024, ratio);
}

}  // namespace reprove::fields
