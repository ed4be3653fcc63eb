// An entry is the hash of its body, then the body: the format, the key and the named items.
#include "reprove/harness/jobs/cache.hpp"

#include <cstdint>
#include <cstdlib>
#include <cstring>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/hash.hpp"

namespace reprove {
namespace {

constexpr std::string_view format = "reprove cache, format 1";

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

std::optional<Output> decode(std::string_view content, const std::string& key) {
  if (content.size() < hash_length) return std::nullopt;
  std::string_view body = content.substr(hash_length);
  if (!content.starts_with(hash(body)) || take(body) != format || take(body) != key) {
    return std::nullopt;
  }
  Output output;
  while (!body.empty()) {
    const bool is_text = take(body) == "text";
    const std::string name(take(body));
    const std::string_view bytes = take(body);
    if (is_text) {
      output.texts[name] = bytes;
    } else {
      auto& array = output.arrays[name];
      array.resize(bytes.size() / sizeof(double));
      bytes.copy(reinterpret_cast<char*>(array.data()), array.size() * sizeof(double));
    }
  }
  return output;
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

Path Cache::entry(const std::string& key) const { return folder_ / "jobs" / key; }

std::optional<Output> Cache::load(const std::string& key) const {
  try {
    return decode(read_file(entry(key)), key);
  } catch (const Error&) {
    return std::nullopt;
  }
}

void Cache::save(const std::string& key, const Output& output) const {
  std::string body;
  put(body, format);
  put(body, key);
  const auto put_item = [&](std::string_view kind, std::string_view name, std::string_view bytes) {
    for (const std::string_view part : {kind, name, bytes}) put(body, part);
  };
  for (const auto& [name, text] : output.texts) put_item("text", name, text);
  for (const auto& [name, array] : output.arrays) {
    put_item("array", name,
             {reinterpret_cast<const char*>(array.data()), array.size() * sizeof(double)});
  }
  write_file(entry(key), hash(body) + body);
}

}  // namespace reprove
