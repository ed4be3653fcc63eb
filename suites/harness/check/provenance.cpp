#include "reprove/harness/check/provenance.hpp"

#include <fmt/format.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <array>
#include <ctime>
#include <fstream>

#include "build_info.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove {
namespace {

std::string cpu_model() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.starts_with("model name")) return std::string(trim(line.substr(line.find(':') + 1)));
  }
  return "unknown";
}

std::string c_library() {
  std::array<char, 64> text{};
#ifdef _CS_GNU_LIBC_VERSION
  ::confstr(_CS_GNU_LIBC_VERSION, text.data(), text.size());
#endif
  return text.data();
}

std::string now() {
  const std::time_t seconds = std::time(nullptr);
  std::tm parts{};
  ::gmtime_r(&seconds, &parts);
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%SZ", &parts);
  return text.data();
}

}  // namespace

std::string Provenance::short_commit() const {
  return commit.substr(0, 12) + (dirty ? " with uncommitted changes" : "");
}

std::string Provenance::summary() const {
  return fmt::format("reprove {} at {}; {}; {}; {}", version, short_commit(), compiler, cpu, simd);
}

Provenance this_build() {
  utsname system{};
  ::uname(&system);
  return {.version = build_info::version,
          .commit = build_info::commit,
          .dirty = build_info::dirty,
          .compiler = build_info::compiler,
          .flags = build_info::flags,
          .cpu = cpu_model(),
          .system = join({system.sysname, system.machine, c_library()}, " "),
          .date = now()};
}

std::string toolchain() {
  return join({build_info::compiler, build_info::flags, c_library()}, "; ");
}

}  // namespace reprove
