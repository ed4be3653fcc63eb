#include "reprove/harness/base/provenance.hpp"

#include <fmt/chrono.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <ctime>
#include <fstream>

#include "build_info.hpp"
#include "reprove/harness/base/text.hpp"

namespace reprove {
namespace {

/// The different values of a field of /proc/cpuinfo, in the order of the cores.
Strings values_of(std::string_view field, std::string_view cpuinfo) {
  Strings values;
  while (!cpuinfo.empty()) {
    const std::string_view line = take_line(cpuinfo);
    const std::size_t colon = line.find(':');
    if (colon == std::string_view::npos || trim(line.substr(0, colon)) != field) continue;
    const std::string value(trim(line.substr(colon + 1)));
    if (std::ranges::count(values, value) == 0) values.push_back(value);
  }
  return values;
}

std::string own_cpu_model() {
  std::string cpuinfo;
  std::ifstream file("/proc/cpuinfo");
  std::getline(file, cpuinfo, '\0');
  return cpu_model(cpuinfo);
}

std::string c_library() {
  std::array<char, 64> text{};
#ifdef _CS_GNU_LIBC_VERSION
  ::confstr(_CS_GNU_LIBC_VERSION, text.data(), text.size());
#endif
  return text.data();
}

std::string now() { return fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr))); }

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
          .cpu = own_cpu_model(),
          .system = join({system.sysname, system.machine, c_library()}, " "),
          .date = now()};
}

// An Arm core is known only by its maker's number and its own; POWER and RISC-V have other fields.
std::string cpu_model(std::string_view cpuinfo) {
  if (const Strings parts = values_of("CPU part", cpuinfo); !parts.empty())
    return fmt::format("Arm implementer {} part {}",
                       join(values_of("CPU implementer", cpuinfo), "+"), join(parts, "+"));
  for (const char* field : {"model name", "cpu", "uarch"}) {
    if (const Strings names = values_of(field, cpuinfo); !names.empty()) return names[0];
  }
  return "unknown";
}

std::string toolchain() {
  return join({build_info::compiler, build_info::flags, c_library()}, "; ");
}

}  // namespace reprove
