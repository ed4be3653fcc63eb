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

using Stamps = std::map<std::string, Clock::time_point>;

// Those of the files that could be meant, by what follows the name of the plain one.
Stamps stamps_of(const Path& file, const std::string& literal_rest) {
  Stamps stamps;
  for (const std::string& rest : {std::string(), literal_rest}) {
    const Path path = file.string() + rest;
    const auto stamp = changed_at(path);
    if (stamp && !std::filesystem::is_directory(path)) stamps[rest] = *stamp;
  }
  return stamps;
}

}  // namespace

std::optional<Clock::time_point> changed_at(const Path& file) {
  struct stat status {};
  if (::stat(file.c_str(), &status) != 0) return std::nullopt;
  return Clock::time_point(std::chrono::duration_cast<Clock::duration>(
      std::chrono::seconds(status.st_ctim.tv_sec) +
      std::chrono::nanoseconds(status.st_ctim.tv_nsec)));
}

std::string output_file(const std::string& declared) {
  const std::string file =
      declared.substr(0, declared.find('#', declared.starts_with('#') ? 1 : 0));
  return file == "-" ? "" : file;
}

NamedOutput named_output(const Output& output, const std::string& declared) {
  const auto for_messages = [](const std::string& file) {
    return replace_all(file, scratch_mark, "{scratch}");
  };
  const std::string file = output_file(declared);
  const std::string rest =
      declared.substr(std::min(declared.size(), std::max<std::size_t>(file.size(), 1)));
  if (output.texts.contains("result" + rest))
    return {output.texts.at("result" + rest), file.empty() ? "the output" : for_messages(declared)};
  if (!output.texts.contains("result")) throw Error("did not write {}", for_messages(file));
  return {output.texts.at("result"), file.empty() ? "the output" : for_messages(file),
          rest.substr(1)};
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
  const Stamps before = output_is_shared ? stamps_of(file, run.after_name) : Stamps{};
  for (const auto& [rest, stamp] : before) wait_for_next_stamp(stamp);

  run.command.while_waiting = [&] { context.report_progress(0); };
  ProcessResult result = run_process(run.command);
  const std::string log = result.log_tail();
  if (!result.failure.empty())
    throw JobFailure(result.was_killed ? Cause::killed : Cause::fault,
                     with_log(result.failure, log));
  if (run.output.empty()) return {.texts = {{"result", std::move(result.out)}, {"log", log}}};
  Output output{.texts = {{"log", log}}};
  for (const auto& [rest, stamp] : stamps_of(file, run.after_name)) {
    if (!before.contains(rest) || before.at(rest) != stamp)
      output.texts["result" + rest] = read_file(file.string() + rest, run.command.output_limit);
  }
  if (output.texts.size() > 1) return output;
  throw Error("{}", with_log(fmt::format("did not write {}{}", file.filename().string(),
                                         before.empty() ? "" : " (an old file is there)"),
                             log));
}

}  // namespace reprove::suite_file
