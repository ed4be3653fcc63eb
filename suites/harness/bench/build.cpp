#include "reprove/harness/bench/build.hpp"

#include <unistd.h>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/parallel.hpp"
#include "reprove/harness/base/process.hpp"

namespace reprove::bench {
namespace {

Path only_benchmark_in(const Path& folder) {
  Strings found;
  std::error_code absent;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(folder / "build", absent)) {
    const std::string name = lower_case(entry.path().filename().string());
    if (name.find("bench") != std::string::npos && !entry.path().has_extension() &&
        is_program(entry.path()))
      found.push_back(entry.path().lexically_relative(folder).string());
  }
  if (found.size() == 1) return found[0];
  throw Error(
      "say with --program which file the build makes; {}",
      found.empty() ? "none in build/ has 'bench' in its name" : "it could be " + join(found));
}

}  // namespace

bool build(const Building& how, const Path& folder, const std::string& revision) {
  if (!how.command && !std::filesystem::exists(folder / "CMakeLists.txt")) return false;
  const std::string script = how.command.value_or(fmt::format(
      "{}cmake -S . -B build -DCMAKE_BUILD_TYPE=Release && cmake --build build --parallel {}",
      how.has_lines ? R"(CFLAGS="$CFLAGS -g" CXXFLAGS="$CXXFLAGS -g" FFLAGS="$FFLAGS -g" )" : "",
      core_count()));
  run_process({.arguments = in_a_shell(script), .folder = folder, .time_limit = 86400})
      .require_success("the build of " + revision);
  return true;
}

BenchmarkProgram built(BenchmarkProgram program, const Building& how, const Path& folder,
                       const std::string& revision) {
  const bool was_built = build(how, folder, revision);
  program.folder = folder;
  if (!program.commands.empty() && program.file.empty()) return program;
  if (!was_built && (program.file.empty() || !is_program(folder / program.file)))
    throw Error("{} has no CMakeLists.txt here; say how to build it with --build", revision);
  const Path file = program.file.empty() ? only_benchmark_in(folder) : program.file;
  program.file = folder / file;
  if (!is_program(program.file))
    throw Error("the build of {} made no program {}", revision, file.string());
  return program;
}

bool is_program(const Path& file) {
  std::error_code not_a_path;
  return std::filesystem::is_regular_file(file, not_a_path) && ::access(file.c_str(), X_OK) == 0;
}

}  // namespace reprove::bench
