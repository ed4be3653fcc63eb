#include "reprove/harness/base/file_text.hpp"

#include <fcntl.h>
#include <sys/mman.h>

#include <algorithm>

#include "reprove/harness/base/descriptor.hpp"
#include "reprove/harness/base/encoding.hpp"

namespace reprove {

FileText::FileText(std::string bytes, std::string_view source)
    : decoded_(decode_text(std::move(bytes), source)), view_(decoded_) {}

FileText::~FileText() {
  if (is_mapped_) ::munmap(const_cast<char*>(view_.data()), view_.size());
}

std::shared_ptr<const FileText> FileText::map(const Path& file) {
  constexpr std::size_t piece = 4 * mebibyte;
  std::error_code not_regular;
  const std::size_t size = std::filesystem::file_size(file, not_regular);
  if (not_regular || size < piece || size > max_file_size) return nullptr;
  const Descriptor in(::open(file.c_str(), O_RDONLY | O_CLOEXEC));
  void* mapping = ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, in.get(), 0);
  if (mapping == MAP_FAILED) return nullptr;

  std::shared_ptr<const FileText> text(new FileText({static_cast<const char*>(mapping), size}));
  for (std::string_view rest = text->view(); !rest.empty();) {
    const std::string_view lines = rest.substr(0, std::min(rest.find('\n', piece), size) + 1);
    if (needs_decoding(lines)) return nullptr;
    text->set_aside(lines.begin(), lines.end());
    rest.remove_prefix(lines.size());
  }
  return text;
}

void FileText::set_aside(const char* begin, const char* end) const {
  if (!is_mapped_) return;
  const auto page = static_cast<std::size_t>(::sysconf(_SC_PAGESIZE));
  const std::size_t first = (begin - view_.data()) / page * page;
  const std::size_t last = end - view_.data();
  if (first < last) ::madvise(const_cast<char*>(view_.data()) + first, last - first, MADV_DONTNEED);
}

}  // namespace reprove
