#include "reprove/harness/suite_file/programs/run.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <list>
#include <map>
#include <mutex>
#include <thread>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/formats/read.hpp"
#include "reprove/harness/suite_file/programs/inputs.hpp"
#include "reprove/harness/suite_file/programs/mpi.hpp"

namespace reprove::suite_file {
namespace {

using Clock = std::chrono::system_clock;

std::unique_lock<std::mutex> wait_for_turn(const Path& file) {
  if (file.empty()) return {};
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

class Execution {
 public:
  Execution(Run run, const JobContext& context) : run_(std::move(run)), context_(context) {
    for (Step& step : run_.steps) {
      for (std::string& argument : step.arguments) argument = resolved(argument);
    }
    for (std::string& variable : run_.environment) variable = resolved(variable);
    for (auto& [name, value] : run_.bindings) value = resolved(value);
    for (DeckFile& file : run_.deck) file.destination = resolved(file.destination);
    run_.directory = resolved(run_.directory);
    run_.output = resolved(run_.output);
    if (run_.rounding) rounded_.emplace(*run_.rounding);
  }

  Output finish() && {
    const auto turn = wait_for_turn(run_.turn);
    const auto turn_to_write = wait_for_turn(run_.output == run_.turn ? Path() : shared_output_);
    std::filesystem::create_directories(run_.directory);
    std::list<VisitingFile> visitors;
    for (const DeckFile& file : run_.deck) {
      if (scratch_ && file.destination.native().starts_with(scratch_->path().native())) {
        lay_out(file, run_.bindings);
      } else {
        visitors.emplace_back(file, run_.bindings);
      }
    }
    const Stamps before = run_.output.empty() ? Stamps{} : stamps_of(run_.output, run_.after_name);
    for (const auto& [rest, stamp] : before) wait_for_next_stamp(stamp);
    for (const Path& part : fields::parts_of(run_.output)) {
      if (const auto stamp = old_parts_[part] = changed_at(part)) wait_for_next_stamp(*stamp);
    }

    std::string printed;
    const auto start = std::chrono::steady_clock::now();
    for (const Step& step : run_.steps) printed += take(step);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    if (run_.is_timed) output_.arrays["seconds"] = {elapsed.count()};
    if (rounded_) output_.texts["escapes"] = join(rounded_->escapes(), "\n");
    if (run_.output.empty()) {
      output_.texts["result"] = std::move(printed);
    } else {
      read_output(before);
    }
    if (scratch_ && context_.is_valid && !context_.is_valid(output_)) keep_scratch();
    return std::move(output_);
  }

 private:
  std::string resolved(std::string text) {
    text = replace_all(text, here_mark, run_.here.string());
    if (text.find(scratch_mark) == std::string::npos) return text;
    const bool may_span_nodes = std::ranges::max(run_.steps, {}, &Step::ranks).ranks > 1;
    if (!scratch_ && may_span_nodes && context_.shared_folder)
      scratch_.emplace(*context_.shared_folder);
    if (!scratch_) scratch_.emplace();
    return replace_all(text, scratch_mark, scratch_->path().string());
  }

  /// Returns what it printed.
  std::string take(const Step& step) {
    Command command{step.arguments, run_.directory, run_.environment, run_.time_limit};
    command.while_waiting = [this] { context_.report_progress(0); };
    std::string& program = command.arguments[0];
    std::error_code absent;
    if (program.find('/') != std::string::npos &&
        !std::filesystem::exists(run_.directory / program, absent))
      program = run_.here / program;
    std::optional<ScratchFolder> session;
    if (step.ranks > 0) {
      const Strings launcher = mpi_launcher(step.ranks);
      command.arguments.insert(command.arguments.begin(), launcher.begin(), launcher.end());
      add_mpi_defaults(
          context_.shared_folder ? std::nullopt : std::optional(session.emplace().path()),
          command.environment);
    }
    ProcessResult result = rounded_ ? rounded_->run(command) : run_process(command);
    std::string& log = output_.texts["log"];
    if (const std::string tail = result.log_tail(); !tail.empty() || !result.failure.empty())
      log = tail;
    if (result.failure.empty()) return std::move(result.out);
    const bool is_all = run_.steps.size() == 1 && step.ranks == 0;
    fail(result.was_killed ? Cause::killed : Cause::fault,
         (is_all ? "" : command.arguments[0] + " ") + result.failure);
  }

  void read_output(const Stamps& before) {
    bool is_written = false;
    for (const auto& [rest, stamp] : stamps_of(run_.output, run_.after_name)) {
      if (before.contains(rest) && before.at(rest) == stamp) continue;
      const Path file = run_.output.string() + rest;
      output_.texts["result" + rest] =
          read_file(file, fields::is_field_file(file) ? max_file_size : Command().output_limit);
      read_parts(file);
      is_written = true;
    }
    if (!is_written)
      fail(Cause::fault, fmt::format("did not write {}{}", run_.output.filename().string(),
                                     before.empty() ? "" : " (an old file is there)"));
  }

  // A fault here counts only if the output is then judged as fields.
  void read_parts(const Path& file) {
    try {
      for (auto& [name, bytes] : reprove::read_parts(file)) {
        const Path part = (file.parent_path() / name).lexically_normal();
        const auto stamp = changed_at(part);
        if (stamp == old_parts_[part]) throw Error("did not write {} (an old file is there)", name);
        output_.texts["part " + name] = std::move(bytes);
      }
    } catch (const Error& error) {
      output_.texts["parts"] = error.what();
    }
  }

  // Only so many, or a large sweep with one mistake would fill the disk.
  void keep_scratch() {
    static std::atomic<int> kept = 0;
    std::error_code gone;
    if (!scratch_ || std::filesystem::is_empty(scratch_->path(), gone) || ++kept > 20) return;
    scratch_->keep();
    output_.texts["kept"] = scratch_->path();
  }

  [[noreturn]] void fail(Cause cause, const std::string& message) {
    keep_scratch();
    throw JobFailure(cause, with_log(message, output_));
  }

  Run run_;
  const JobContext& context_;
  std::optional<ScratchFolder> scratch_;
  std::optional<RoundedRun> rounded_;
  Path shared_output_ = is_in_scratch(run_.output) ? Path() : run_.output;
  std::map<Path, std::optional<Clock::time_point>> old_parts_;
  Output output_;
};

}  // namespace

std::string output_file(const std::string& declared) {
  const std::string file =
      declared.substr(0, declared.find('#', declared.starts_with('#') ? 1 : 0));
  return file == "-" ? "" : file;
}

NamedOutput named_output(const Output& output, const std::string& declared) {
  const std::string file = output_file(declared);
  const std::string rest =
      declared.substr(std::min(declared.size(), std::max<std::size_t>(file.size(), 1)));
  if (output.texts.contains("result" + rest))
    return {output.texts.at("result" + rest), file.empty() ? "the output" : unmarked(declared)};
  if (!output.texts.contains("result")) throw Error("did not write {}", unmarked(file));
  return {output.texts.at("result"), file.empty() ? "the output" : unmarked(file), rest.substr(1)};
}

std::string with_log(std::string_view message, const Output& output) {
  const std::string& log = output.texts.at("log");
  const auto kept = output.texts.find("kept");
  return fmt::format("{}{}; {}", message,
                     kept == output.texts.end() ? "" : "; its folder is kept as " + kept->second,
                     log.empty() ? "it printed nothing" : "its log ends:\n" + log);
}

std::string quoted_line(const std::string& name, std::string_view text, std::size_t line) {
  for (std::size_t skipped = 1; skipped < line; ++skipped) take_line(text);
  return fmt::format("{}:{}: {}", name, line, one_line(trim(take_line(text)), 200));
}

Output execute(Run run, const JobContext& context) {
  return Execution(std::move(run), context).finish();
}

}  // namespace reprove::suite_file
