#include "reprove/harness/suite_file/run.hpp"

#include <sys/stat.h>

#include <chrono>
#include <map>
#include <mutex>
#include <thread>

#include "reprove/harness/base/error.hpp"

namespace reprove::suite_file {
namespace {

using Clock = std::chrono::system_clock;

// Runs that write one file take turns.
std::unique_lock<std::mutex> turn_to_write(const Path& file) {
  static std::mutex table_guard;
  static std::map<Path, std::mutex> guards;
  std::unique_lock table(table_guard);
  std::mutex& guard = guards[std::filesystem::weakly_canonical(file)];
  table.unlock();
  return std::unique_lock(guard);
}

// File systems keep time coarsely. A new write must not get the old file's stamp.
void wait_for_next_stamp(Clock::time_point stamp) {
  using namespace std::chrono_literals;
  const Clock::duration tick = stamp.time_since_epoch() % 1s == 0s ? 2100ms : 20ms;
  std::this_thread::sleep_for(std::min(tick, stamp + tick - Clock::now()));
}

}  // namespace

std::optional<Clock::time_point> changed_at(const Path& file) {
  struct stat status {};
  if (::stat(file.c_str(), &status) != 0) return std::nullopt;
  return Clock::time_point(std::chrono::duration_cast<Clock::duration>(
      std::chrono::seconds(status.st_ctim.tv_sec) +
      std::chrono::nanoseconds(status.st_ctim.tv_nsec)));
}

std::string output_name(const std::string& file) {
  return file.empty() ? "the output" : replace_all(file, scratch_mark, "{scratch}");
}

std::string with_log(std::string_view message, std::string_view log) {
  if (log.empty()) return fmt::format("{}; it printed nothing", message);
  return fmt::format("{}; its log ends:\n{}", message, log);
}

Output execute(Run run, const JobContext& context) {
  const bool output_is_shared = !run.output.empty() && !run.output.starts_with(scratch_mark);
  std::optional<ScratchFolder> scratch;
  const auto place_scratch = [&](std::string& text) {
    if (text.find(scratch_mark) == std::string::npos) return;
    if (!scratch) scratch.emplace();
    text = replace_all(text, scratch_mark, scratch->path().string());
  };
  for (std::string& argument : run.command.arguments) place_scratch(argument);
  for (std::string& variable : run.command.environment) place_scratch(variable);
  place_scratch(run.output);

  const Path file = run.command.folder / run.output;
  const auto alone = run.is_parallel ? std::unique_lock<std::mutex>()
                                     : turn_to_write(run.command.folder / ".reprove-turn");
  const auto turn = output_is_shared ? turn_to_write(file) : std::unique_lock<std::mutex>();
  const auto before = output_is_shared ? changed_at(file) : std::nullopt;
  if (before) wait_for_next_stamp(*before);

  run.command.while_waiting = [&] { context.report_progress(0); };
  ProcessResult result = run_process(run.command);
  const std::string log = result.log_tail();
  if (!result.failure.empty()) throw Error("{}", with_log(result.failure, log));
  if (run.output.empty()) return {.texts = {{"result", std::move(result.out)}, {"log", log}}};
  if (changed_at(file) == before || !changed_at(file)) {
    throw Error("{}", with_log(fmt::format("did not write {}{}", file.filename().string(),
                                           before ? " (an old file is there)" : ""),
                               log));
  }
  return {.texts = {{"result", read_file(file, run.command.output_limit)}, {"log", log}}};
}

}  // namespace reprove::suite_file
