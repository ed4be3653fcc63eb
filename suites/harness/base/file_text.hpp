#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "reprove/harness/base/files.hpp"

namespace reprove {

/// A file's text in UTF-8. Its lines end in a line feed, which a carriage return may precede.
class FileText {
 public:
  /// Decodes the bytes; see decode_text().
  FileText(std::string bytes, std::string_view source);

  /// The file itself, mapped into memory, so that what has been read need not be kept. That is
  /// only for a short-lived program: the text changes if the file does. Null if the file is small,
  /// needs decoding or cannot be mapped.
  static std::shared_ptr<const FileText> map(const Path& file);

  FileText(const FileText&) = delete;
  FileText& operator=(const FileText&) = delete;
  ~FileText();

  [[nodiscard]] std::string_view view() const { return view_; }

  /// Frees the memory that holds this part of a mapped file. It comes back when it is read again.
  void set_aside(const char* begin, const char* end) const;

 private:
  explicit FileText(std::string_view mapping) : view_(mapping), is_mapped_(true) {}

  std::string decoded_;
  std::string_view view_;
  bool is_mapped_ = false;
};

}  // namespace reprove
