#include "reprove/harness/base/files.hpp"

#include <fcntl.h>
#include <sys/sendfile.h>
#include <sys/stat.h>

#include <array>
#include <cstdlib>
#include <random>

#include "reprove/harness/base/descriptor.hpp"
#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/hash.hpp"

namespace reprove {
namespace {

namespace fs = std::filesystem;

bool write_all(int fd, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = ::write(fd, content.data(), content.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) content.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

void make_folder(const Path& folder) {
  std::error_code error;
  if (!folder.empty()) fs::create_directories(folder, error);
  if (error) throw Error("cannot make the folder {}: {}", folder.string(), error.message());
}

// A cluster's TMPDIR may exist only on the node that set it, and a container may have no /tmp.
Path temporary_folder() {
  for (const char* folder : std::array<const char*, 3>{std::getenv("TMPDIR"), "/tmp", "/var/tmp"}) {
    std::error_code absent;
    if (folder != nullptr && fs::is_directory(folder, absent) && ::access(folder, W_OK | X_OK) == 0)
      return folder;
  }
  return ".";
}

}  // namespace

std::string read_file(const Path& file, std::size_t limit) {
  const auto failure = [&] { return Error("cannot read {}: {}", file.string(), system_message()); };
  const auto too_large = [&] {
    return PastLimit("{} is larger than the limit of {} MiB", file.string(), limit / mebibyte);
  };
  const Descriptor in(::open(file.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!in.is_open() || ::fstat(in.get(), &status) != 0) throw failure();
  if (static_cast<std::size_t>(status.st_size) > limit) throw too_large();

  std::string content;
  content.reserve(static_cast<std::size_t>(status.st_size));
  std::array<char, 65536> buffer{};
  while (const ssize_t count = ::read(in.get(), buffer.data(), buffer.size())) {
    if (count < 0 && errno != EINTR) throw failure();
    if (count > 0) content.append(buffer.data(), static_cast<std::size_t>(count));
    if (content.size() > limit) throw too_large();
  }
  return content;
}

std::string start_of(const Path& file) {
  std::string start(4096, 0);
  const Descriptor in(::open(file.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  start.resize(std::max<ssize_t>(0, ::pread(in.get(), start.data(), start.size(), 0)));
  return start;
}

void write_file(const Path& file, std::string_view content, Durability durability) {
  FileBatch batch;
  batch.add(file, content, durability);
  batch.commit();
}

void copy_whole_file(const Path& original, const Path& file) {
  FileBatch batch;
  batch.add_copy(file, original);
  batch.commit();
}

void FileBatch::add(const Path& file, std::string_view content, Durability durability) {
  add_draft(file, durability, [&](int out) { return write_all(out, content); });
}

void FileBatch::add_copy(const Path& file, const Path& original, Durability durability) {
  const Descriptor in(::open(original.c_str(), O_RDONLY | O_CLOEXEC));
  if (!in.is_open()) throw Error("cannot read {}: {}", original.string(), system_message());
  add_draft(file, durability, [&](int out) {
    while (const ssize_t count = ::sendfile(out, in.get(), nullptr, 1024 * mebibyte)) {
      if (count < 0 && errno != EINTR) return false;
    }
    return true;
  });
}

void FileBatch::add_draft(const Path& file, Durability durability,
                          const std::function<bool(int)>& fill) {
  const auto failure = [&](int code) {
    return Error("cannot write {}: {}", file.string(), system_message(code));
  };
  struct stat old {};
  const bool exists = ::stat(file.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {  // a pipe or a device must not be replaced
    const Descriptor out(::open(file.c_str(), O_WRONLY | O_CLOEXEC));
    if (!out.is_open() || !fill(out.get())) throw failure(errno);
    return;
  }

  const Path target = exists ? fs::canonical(file) : file;
  make_folder(target.parent_path());
  const Path draft = target.parent_path() /
                     fmt::format(".reprove-{}-{:08x}.tmp", ::getpid(), std::random_device()());
  drafts_.push_back({target, draft, Cleanup::remove(draft)});
  Descriptor out(::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (!out.is_open()) throw failure(errno);
  if (exists) ::fchmod(out.get(), old.st_mode);
  const bool done = fill(out.get()) &&
                    (durability == Durability::replaceable || ::fsync(out.get()) == 0) &&
                    out.reset();
  if (!done) throw failure(errno);
}

void FileBatch::commit() {
  for (Draft& draft : drafts_) {
    const int result = draft.file.empty() ? ::unlink(draft.target.c_str())
                                          : ::rename(draft.file.c_str(), draft.target.c_str());
    if (result != 0 && !(draft.file.empty() && errno == ENOENT))
      throw Error("cannot write {}: {}", draft.target.string(), system_message());
  }
  drafts_.clear();
}

std::vector<Path> FileBatch::targets() const {
  std::vector<Path> all;
  for (const Draft& draft : drafts_) all.push_back(draft.target);
  return all;
}

FileBatch::~FileBatch() {
  for (const Draft& draft : drafts_) ::unlink(draft.file.c_str());
}

bool is_draft(const Path& file) {
  return file.filename().string().starts_with(".reprove-") && file.extension() == ".tmp";
}

std::set<std::string> files_below(const Path& folder) {
  std::set<std::string> files;
  for (const auto& entry :
       fs::recursive_directory_iterator(folder, fs::directory_options::follow_directory_symlink)) {
    if (!entry.is_directory()) files.insert(entry.path().lexically_relative(folder));
  }
  return files;
}

Path path_below(const Path& folder, const Path& file) {
  const Path below = fs::absolute(file).lexically_normal().lexically_relative(
      fs::absolute(folder / ".").lexically_normal());
  return below.empty() || *below.begin() == ".." ? Path() : below;
}

void require_writable_folder(const Path& folder) {
  make_folder(folder);
  if (::access(folder.c_str(), W_OK | X_OK) != 0) {
    throw Error("cannot write in the folder {}: {}", folder.string(), system_message());
  }
}

std::string slug(std::string_view name) {
  std::string safe(name.substr(0, 80));
  for (char& c : safe) {
    const bool is_plain =
        (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
    if (!is_plain &&
        (&c == safe.data() || std::string_view("._-").find(c) == std::string_view::npos))
      c = '_';
  }
  return safe == name && !safe.empty() ? safe : safe + "-" + hash(name).substr(0, 8);
}

ScratchFolder::ScratchFolder() : ScratchFolder(temporary_folder()) {}

ScratchFolder::ScratchFolder(const Path& parent) {
  make_folder(parent);
  std::string pattern = fs::absolute(parent / "reprove-XXXXXX").string();
  if (::mkdtemp(pattern.data()) == nullptr) {
    throw Error("cannot make the folder {}: {}", pattern, system_message());
  }
  path_ = pattern;
  cleanup_ = Cleanup::remove(path_);
}

void ScratchFolder::keep() {
  is_kept_ = true;
  cleanup_ = {};
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  if (!is_kept_) fs::remove_all(path_, ignored);
}

}  // namespace reprove
