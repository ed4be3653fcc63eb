#include "reprove/harness/suite_file/programs/rounding.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <sstream>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/rounding_log.hpp"

namespace reprove::suite_file {
namespace {

// LD_PRELOAD is a list, and has no escapes.
bool can_be_listed(const Path& file) {
  return file.native().find_first_of(" :$") == std::string::npos;
}

// Before what the suite, or else our own environment, has in that list.
void put_first(const std::string& name, const std::string& value, Strings& environment) {
  const auto sets_it = [&](const std::string& line) { return line.starts_with(name + "="); };
  const auto line = std::ranges::find_if(environment, sets_it);
  const char* inherited = std::getenv(name.c_str());
  const std::string rest = line != environment.end() ? line->substr(name.size() + 1)
                           : inherited != nullptr    ? inherited
                                                     : "";
  std::erase_if(environment, sets_it);
  environment.push_back(name + "=" + value + (rest.empty() ? "" : ":" + rest));
}

}  // namespace

RoundedRun::RoundedRun(Rounding rounding) : rounding_(std::move(rounding)) {
  if (can_be_listed(rounding_.library)) return;
  const Path link = folder_ / "rounding.so";
  if (!can_be_listed(link))
    throw Error("LD_PRELOAD cannot name {}; set TMPDIR to a path without blanks or colons",
                link.string());
  std::filesystem::create_symlink(rounding_.library, link);
  rounding_.library = link;
}

ProcessResult RoundedRun::run(Command command) {
  write_file(folder_ / "log", "");
  Strings& environment = command.environment;
  put_first("LD_PRELOAD", rounding_.library, environment);
  put_first("ASAN_OPTIONS", "verify_asan_link_order=0", environment);
  environment.push_back(fmt::format("{}={}", rounding_log::mode_variable, rounding_.mode));
  environment.push_back(
      fmt::format("{}={}", rounding_log::file_variable, (folder_ / "log").string()));
  // Python would keep constants that it has folded under this mode, for ordinary runs to use.
  environment.emplace_back("PYTHONDONTWRITEBYTECODE=1");
  command.time_limit = std::min(command.time_limit, rounding_.time_limit);
  ProcessResult result = run_process(command);
  read_log(result.id, Path(command.arguments[0]).filename());
  return result;
}

void RoundedRun::read_log(int first_process, const std::string& first_program) {
  using rounding_log::Event;
  std::map<int, std::string> spawned{{first_process, first_program}};
  std::map<int, std::string> executed;  // and not heard from since
  std::set<int> holders;
  std::istringstream log(read_file(folder_ / "log"));
  char event = 0;
  int process = 0;
  for (std::string program; std::getline(log >> event >> process, program, '\0');) {
    switch (static_cast<Event>(event)) {
      case Event::took_mode: holders.insert(process); [[fallthrough]];
      case Event::exec_failed: executed.erase(process); break;
      case Event::executes: executed[process] = program; break;
      case Event::spawned: spawned[process] = program; break;
      case Event::left_mode:
        escapes_.insert(one_line(trim(program)) + ", which sets a mode of its own");
        break;
    }
  }
  std::erase_if(spawned, [&](const auto& entry) { return holders.contains(entry.first); });
  executed.merge(spawned);
  // Python asks this static program where libraries are.
  std::erase_if(executed, [](const auto& entry) { return trim(entry.second) == "ldconfig"; });
  for (const auto& [id, program] : executed)
    escapes_.insert(one_line(trim(program)) +
                    ", which may be linked statically or started without LD_PRELOAD");
}

}  // namespace reprove::suite_file
