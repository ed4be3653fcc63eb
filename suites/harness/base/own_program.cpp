#include "reprove/harness/base/own_program.hpp"

#include <unistd.h>

#include <optional>

#include "reprove/harness/base/launcher.hpp"

namespace reprove {
namespace {

Strings own_arguments;
std::optional<Path> launcher_file;

void restore_environment() {
  if (*environ == nullptr || !std::string_view(*environ).starts_with(launcher::path_entry)) return;
  launcher_file = *environ + launcher::path_entry.size();
  for (char** entry = ++environ; *entry != nullptr; ++entry) {
    if (std::string_view(*entry).starts_with(launcher::hiding_prefix))
      *entry += launcher::hiding_prefix.size();
  }
}

}  // namespace

void record_our_start(int argc, const char* const* argv) {
  if (argc > 0) own_arguments.assign(argv + 1, argv + argc);
  restore_environment();
}

Path own_program() {
  return launcher_file ? *launcher_file : std::filesystem::read_symlink("/proc/self/exe");
}

Strings own_command_line() {
  Strings words{own_program().string()};
  words.insert(words.end(), own_arguments.begin(), own_arguments.end());
  return words;
}

std::string bundled_or_on_path(const std::string& name) {
  if (!launcher_file) return name;
  return (launcher_file->parent_path().parent_path() / "libexec" / name).string();
}

}  // namespace reprove
