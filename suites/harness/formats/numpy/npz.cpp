// NumPy's .npz: a zip archive of .npy files.
#include <zip.h>

#include <mutex>

#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/formats/formats.hpp"
#include "reprove/harness/formats/on_demand.hpp"
#include "sonames.hpp"

#define ZIP(name) REPROVE_SYMBOL(library(), name)

namespace reprove::fields {
namespace {

void* library() {
  static void* const handle = load_library(sonames::zip, "reading .npz");
  return handle;
}

// libzip lets only one thread at a time use an archive, and a file may be compared with itself.
struct OpenArchive {
  std::shared_ptr<zip_t> zip;
  std::mutex guard;
};
using Archive = std::shared_ptr<OpenArchive>;

Archive open_archive(const Path& file) {
  int code = 0;
  zip_t* archive = ZIP(zip_open)(file.c_str(), ZIP_RDONLY, &code);
  if (archive == nullptr)
    throw Error("the archive is damaged or cut short (libzip's code {})", code);
  auto opened = std::make_shared<OpenArchive>();
  opened->zip = {archive, &ZIP(zip_discard)};
  return opened;
}

/// The first `size` bytes of an entry. If that is all of it, its checksum is checked.
Bytes read_entry(const Archive& archive, zip_uint64_t index, std::size_t size, bool is_all) {
  const std::scoped_lock lock(archive->guard);
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> entry(
      ZIP(zip_fopen_index)(archive->zip.get(), index, 0), &ZIP(zip_fclose));
  if (!entry) throw Error("{}", ZIP(zip_strerror)(archive->zip.get()));
  const Bytes bytes(size + 1);
  const zip_int64_t count = ZIP(zip_fread)(entry.get(), bytes.data(), size);
  const zip_int64_t more = is_all ? ZIP(zip_fread)(entry.get(), bytes.data() + size, 1) : 0;
  if (count < 0 || more < 0) throw Error("it is damaged: {}", ZIP(zip_file_strerror)(entry.get()));
  if (static_cast<std::size_t>(count) != size || more > 0)
    throw Error("it does not have the size that the archive says");
  return bytes.part(0, size);
}

}  // namespace

Dataset read_npz(const Path& file) {
  const Archive archive = open_archive(file);
  const auto count = static_cast<zip_uint64_t>(ZIP(zip_get_num_entries)(archive->zip.get(), 0));
  Frame frame;
  for (zip_uint64_t index = 0; index < count; ++index) {
    zip_stat_t entry{};
    if (ZIP(zip_stat_index)(archive->zip.get(), index, 0, &entry) != 0)
      throw Error("{}", ZIP(zip_strerror)(archive->zip.get()));
    const std::string name = entry.name;
    const std::size_t size = entry.size;
    if (!name.ends_with(".npy")) {
      frame.add({name, Unread{"a file of another kind",
                              hash(read_entry(archive, index, size, true).view())}});
      continue;
    }
    const auto open = [=] { return storage_of(read_entry(archive, index, size, true)); };
    blaming(one_line(name), [&] {
      const Bytes head = read_entry(archive, index, std::min(size, longest_npy_head), false);
      add_npy(name.substr(0, name.size() - 4), head.view(), size, open, frame);
    });
  }
  return Dataset::of_fields("NumPy", std::move(frame));
}

}  // namespace reprove::fields
