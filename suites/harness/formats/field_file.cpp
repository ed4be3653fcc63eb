#include "reprove/harness/formats/field_file.hpp"

#include "reprove/harness/base/scanning.hpp"
#include "reprove/harness/formats/formats.hpp"

namespace reprove::fields {
namespace {

using Reader = Dataset (*)(const Path&);

constexpr std::size_t head_size = 4096 + 8;

bool is_vtk_xml(std::string_view text) {
  take(text, "\ufeff");
  for (take_while(text, is_blank); text.starts_with("<?") || text.starts_with("<!--");
       take_while(text, is_blank))
    take_until(text, text[1] == '?' ? "?>" : "-->");
  return text.starts_with("<VTKFile");
}

// A user block, as MATLAB writes one, puts the signature at a power of two.
bool is_hdf5(std::string_view head) {
  for (std::size_t at = 0; at < head.size(); at = std::max<std::size_t>(512, 2 * at)) {
    if (head.substr(at).starts_with("\x89HDF\r\n\x1a\n")) return true;
  }
  return false;
}

Reader reader_for(std::string_view head) {
  if (head.starts_with("\x93NUMPY")) return read_npy;
  if (head.starts_with("PK\x03\x04")) return read_npz;
  if (take_any(head, {"CDF\x01", "CDF\x02", "CDF\x05"})) return read_netcdf;
  if (lower_case(head.substr(0, 14)) == "# vtk datafile") return read_legacy_vtk;
  if (is_vtk_xml(head)) return read_vtk_xml;
  return is_hdf5(head) ? read_hdf5 : nullptr;
}

Reader reader_of(const Path& path) {
  const OpenFile file(path);
  const Bytes head = file.read(0, std::min(file.size(), head_size));
  const Reader reader = reader_for(head.view());
  // An archive is told by its first entry, whose name follows a header of 30 bytes.
  if (reader != read_npz) return reader;
  const std::string_view length = head.part(26, 2).view();
  const std::size_t size =
      static_cast<unsigned char>(length[0]) + 256U * static_cast<unsigned char>(length[1]);
  return head.part(30, size).view().ends_with(".npy") ? reader : nullptr;
}

}  // namespace

bool may_start_field_file(std::string_view head) {
  return reader_for(head.substr(0, head_size)) != nullptr;
}

bool is_field_file(const Path& file) {
  try {
    std::error_code absent;
    return std::filesystem::is_regular_file(file, absent) && reader_of(file) != nullptr;
  } catch (const Error&) {
    return false;
  }
}

bool is_vtk_text(const Path& file) {
  const Reader reader = reader_of(file);
  return (reader == read_legacy_vtk || reader == read_vtk_xml) &&
         !contains(read_file(file), {"\0", 1});
}

Dataset open_fields(const Path& file, const std::string& source) {
  Dataset result = blaming(source, [&] {
    const Reader reader = reader_of(file);
    if (reader == nullptr)
      throw Error("{}", std::filesystem::is_empty(file)
                            ? "it is empty"
                            : "it is no VTK, NumPy, HDF5, NetCDF or Exodus file");
    return reader(file);
  });
  result.source = source;
  result.path = file;
  for (Step& step : result.steps)
    step.load = [source, load = step.load] { return blaming(source, load); };
  return result;
}

std::vector<Path> parts_of(const Path& file) {
  try {
    return is_field_file(file) && reader_of(file) == read_vtk_xml ? read_vtk_xml(file).parts
                                                                  : std::vector<Path>{};
  } catch (const Error&) {
    return {};
  }
}

void require_plausible(const Array& array, std::size_t file_size) {
  constexpr std::size_t always = 16384 * mebibyte;
  constexpr std::size_t ratio = 2000;  // twice what deflate can reach
  if (const std::size_t size = array.size_in_bytes(); size > always && size / ratio > file_size)
    throw Error("its shape {} is past the limit of {} GiB, or {} times the file's size",
                describe(array.shape), always / mebibyte / 1024, ratio);
}

}  // namespace reprove::fields
