// An entry is the hash of its body, then the body: the format, the key and the named items.
// Its files lie in a folder beside it, and the body has their hashes.
#include "reprove/harness/run/cache.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <cstring>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/hash.hpp"

namespace reprove {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view format = "reprove cache, format 1";
constexpr std::size_t largest_entry = 65536 * mebibyte;

using Kind = Cache::Entry::Kind;
constexpr std::array<std::pair<const char*, Kind>, 3> shelves{
    {{"jobs", Kind::result}, {"checkpoints", Kind::checkpoint}, {"images", Kind::image}}};

void put(std::string& body, std::string_view bytes) {
  const std::uint64_t size = bytes.size();
  body.append(reinterpret_cast<const char*>(&size), sizeof size).append(bytes);
}

std::string_view take(std::string_view& body) {
  std::uint64_t size = 0;
  if (body.size() < sizeof size) throw Error("truncated");
  std::memcpy(&size, body.data(), sizeof size);
  if (body.size() - sizeof size < size) throw Error("truncated");
  const std::string_view bytes = body.substr(sizeof size, size);
  body.remove_prefix(sizeof size + size);
  return bytes;
}

struct Decoded {
  Output output;
  std::string job_name;
  std::map<std::string, std::string> files;  ///< their hashes
};

Path files_beside(const Path& entry) { return entry.native() + ".files"; }

double bytes_beside(const Path& entry) {
  double bytes = 0;
  std::error_code gone;
  for (const auto& file : fs::recursive_directory_iterator(files_beside(entry), gone)) {
    const std::uintmax_t size = file.file_size(gone);
    bytes += gone ? 0 : static_cast<double>(size);
  }
  return bytes;
}

// A copy, since another process may replace the entry.
std::shared_ptr<const ScratchFolder> checked_copy(const Path& entry, const Decoded& decoded) try {
  auto copy = std::make_shared<const ScratchFolder>();
  for (const auto& [name, noted] : decoded.files) {
    if (path_below(copy->path(), *copy / name).empty()) return nullptr;
    copy_whole_file(files_beside(entry) / name, *copy / name);
    if (hash_file(*copy / name) != noted) return nullptr;
  }
  return copy;
} catch (const Error&) {
  return nullptr;
}

std::optional<Decoded> decode(const Path& file) try {
  if (std::error_code absent; !fs::is_regular_file(file, absent)) return std::nullopt;
  const std::string content = read_file(file, largest_entry);
  if (content.size() < hash_length) return std::nullopt;
  std::string_view body = std::string_view(content).substr(hash_length);
  if (!content.starts_with(hash(body)) || take(body) != format ||
      take(body) != file.filename().string())
    return std::nullopt;
  Decoded decoded;
  while (!body.empty()) {
    const std::string_view kind = take(body);
    const std::string name(take(body));
    const std::string_view bytes = take(body);
    if (kind == "job") decoded.job_name = name;
    if (kind == "text") decoded.output.texts[name] = bytes;
    if (kind == "file") decoded.files[name] = bytes;
    if (kind != "array") continue;
    auto& array = decoded.output.arrays[name];
    array.resize(bytes.size() / sizeof(double));
    bytes.copy(reinterpret_cast<char*>(array.data()), array.size() * sizeof(double));
  }
  return decoded;
} catch (const Error&) {
  return std::nullopt;
}

}  // namespace

Path Cache::default_folder() {
  const auto variable = [](const char* name) {
    const char* value = std::getenv(name);
    return Path(value == nullptr ? "" : value);
  };
  if (const Path base = variable("XDG_CACHE_HOME"); base.is_absolute()) return base / "reprove";
  if (const Path home = variable("HOME"); home.is_absolute()) return home / ".cache/reprove";
  return ".cache/reprove";
}

Path Cache::file_of(const std::string& key) const {
  return folder_ / shelves.at(static_cast<std::size_t>(shelf_)).first / key;
}

std::optional<Output> Cache::load(const std::string& key) const {
  std::optional<Decoded> decoded = decode(file_of(key));
  if (!decoded) return std::nullopt;
  if (!decoded->files.empty()) decoded->output.files = checked_copy(file_of(key), *decoded);
  if (!decoded->files.empty() && !decoded->output.files) return std::nullopt;
  ::utimensat(AT_FDCWD, file_of(key).c_str(), nullptr, 0);
  return std::move(decoded->output);
}

void Cache::save(const std::string& key, const Output& output, const std::string& job_name) const {
  std::size_t size = 4096;  // a checkpoint is too large to be copied as it grows
  for (const auto& [name, array] : output.arrays)
    size += 64 + name.size() + array.size() * sizeof(double);
  std::string content(hash_length, ' ');
  content.reserve(size);
  put(content, format);
  put(content, key);
  const auto put_item = [&](std::string_view kind, std::string_view name, std::string_view bytes) {
    for (const std::string_view part : {kind, name, bytes}) put(content, part);
  };
  put_item("job", job_name, "");
  for (const auto& [name, text] : output.texts) put_item("text", name, text);
  for (const auto& [name, array] : output.arrays)
    put_item("array", name,
             {reinterpret_cast<const char*>(array.data()), array.size() * sizeof(double)});
  FileBatch batch;
  for (const std::string& name :
       output.files ? files_below(output.files->path()) : std::set<std::string>()) {
    put_item("file", name, hash_file(*output.files / name));
    batch.add_copy(files_beside(file_of(key)) / name, *output.files / name);
  }
  content.replace(0, hash_length, hash(std::string_view(content).substr(hash_length)));
  batch.add(file_of(key), content);
  batch.commit();
}

void Cache::remove(const std::string& key) const {
  std::error_code absent;
  fs::remove_all(files_beside(file_of(key)), absent);
  fs::remove(file_of(key), absent);
}

std::vector<Cache::Entry> Cache::entries() const {
  std::vector<Entry> all;
  for (const auto& [shelf, kind] : shelves) {
    std::error_code gone;  // another process may remove a file at any time
    for (const auto& file : fs::directory_iterator(folder_ / shelf, gone)) {
      const std::string name = file.path().filename().string();
      const bool is_key = name.size() == hash_length &&
                          name.find_first_not_of("0123456789abcdef") == std::string::npos;
      struct stat status {};
      if ((!is_key && !is_draft(file.path())) || ::stat(file.path().c_str(), &status) != 0 ||
          !S_ISREG(status.st_mode))
        continue;
      const std::optional<Decoded> decoded = is_key ? decode(file.path()) : std::nullopt;
      all.push_back({file.path(),
                     decoded  ? kind
                     : is_key ? Kind::damaged
                              : Kind::draft,
                     decoded ? decoded->job_name : "",
                     static_cast<double>(status.st_size) + bytes_beside(file.path()),
                     std::difftime(std::time(nullptr), status.st_mtime)});
    }
  }
  std::ranges::sort(all, std::greater(), &Entry::idle_seconds);
  return all;
}

std::vector<Cache::Entry> Cache::prune(std::vector<Entry> entries, double idle_seconds,
                                       double bytes) {
  double left = total_bytes(entries);
  const auto remove_if = [&](const auto& is_unwanted) {
    std::erase_if(entries, [&](const Entry& entry) {
      const bool is_being_written = entry.kind == Kind::draft && entry.idle_seconds < 3600;
      if (is_being_written || !is_unwanted(entry)) return false;
      fs::remove_all(files_beside(entry.file));
      fs::remove(entry.file);
      left -= entry.bytes;
      return true;
    });
  };
  remove_if([&](const Entry& entry) {
    return entry.kind == Kind::damaged || entry.kind == Kind::draft ||
           entry.idle_seconds >= idle_seconds;
  });
  remove_if([&](const Entry& /*entry*/) { return left > bytes; });
  return entries;
}

double total_bytes(const std::vector<Cache::Entry>& entries) {
  double bytes = 0;
  for (const Cache::Entry& entry : entries) bytes += entry.bytes;
  return bytes;
}

}  // namespace reprove
