#include "reprove/harness/suite_file/programs/run.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <list>
#include <map>
#include <mutex>
#include <thread>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/folder_lock.hpp"
#include "reprove/harness/base/hash.hpp"
#include "reprove/harness/formats/field_file.hpp"
#include "reprove/harness/suite_file/programs/inputs.hpp"
#include "reprove/harness/suite_file/programs/mpi.hpp"
#include "reprove/harness/suite_file/programs/written_fields.hpp"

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

/// A file that the run is to write, as it was before.
struct OldFile {
  Clock::time_point stamp;
  std::size_t size = 0;  ///< 0 unless it is a text
  std::string hash;
};
using OldFiles = std::map<std::string, OldFile>;

// The files that could be meant, by what follows the name of the plain one.
std::map<std::string, Path> files_meant(const Run& run) {
  std::map<std::string, Path> files;
  for (const std::string& rest : {std::string(), run.after_name}) {
    const Path path = run.output.string() + rest;
    if (!run.output.empty() &&
        ((exists(path) && !is_directory(path)) || fields::is_field_file(path)))
      files[rest] = path;
  }
  return files;
}

OldFiles old_files(const Run& run) {
  OldFiles all;
  for (const auto& [rest, path] : files_meant(run)) {
    OldFile& old = all[rest] = {changed_at(path).value_or(Clock::time_point())};
    wait_for_next_stamp(old.stamp);
    if (!is_regular_file(path) || file_size(path) > Command().output_limit ||
        fields::is_field_file(path))
      continue;
    old = {old.stamp, file_size(path), hash(read_file(path))};
  }
  return all;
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
    run_in_turn();
    if (scratch_ && context_.is_valid && !context_.is_valid(output_)) keep_scratch();
    return std::move(output_);
  }

 private:
  void run_in_turn() {
    std::filesystem::create_directories(run_.directory);
    std::list<FolderLock> locks;
    for (const auto& [folder, is_shared] : run_.folders)
      locks.emplace_back(folder, is_shared, [this] { context_.report_progress(0); });
    const auto turn_to_write = wait_for_turn(shared_output_);
    std::list<VisitingFile> visitors;
    for (const DeckFile& file : run_.deck) {
      if (scratch_ && file.destination.native().starts_with(scratch_->path().native())) {
        lay_out(file, run_.bindings);
      } else {
        visitors.emplace_back(file, run_.bindings);
      }
    }
    take_steps();
    if (!output_.arrays.contains("old size") || !context_.is_valid || context_.is_valid(output_))
      return;
    // A file that has grown from the old one may as well have been written anew, and longer. A
    // second run tells which, but it is the first that is judged.
    Output first = std::move(output_);
    take_steps();
    if (!output_.arrays.contains("old size")) first.arrays.erase("old size");
    output_ = std::move(first);
  }

  void take_steps() {
    output_ = {};
    const OldFiles before = old_files(run_);
    for (const auto& [rest, file] : files_meant(run_)) old_fields_.merge(stamps_of_fields(file));
    for (const auto& [file, stamp] : old_fields_) {
      if (stamp) wait_for_next_stamp(*stamp);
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
  }

  [[nodiscard]] std::string without_secrets(std::string text) const {
    for (const std::string& name : run_.secrets)
      text = replace_all(text, std::getenv(name.c_str()), "{" + name + "}");
    return text;
  }

  std::string resolved(std::string text) {
    for (const std::string& name : run_.secrets)
      text = replace_all(text, secret_mark(name), std::getenv(name.c_str()));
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
    for (std::string* text : {&result.out, &result.err}) *text = without_secrets(std::move(*text));
    std::string& log = output_.texts["log"];
    if (const std::string tail = result.log_tail(); !tail.empty() || !result.failure.empty())
      log = tail;
    if (result.failure.empty()) return std::move(result.out);
    const bool is_all = run_.steps.size() == 1 && step.ranks == 0;
    fail(result.printed_too_much ? Cause::refused
         : result.was_killed     ? Cause::killed
                                 : Cause::fault,
         (is_all ? "" : command.arguments[0] + " ") + result.failure);
  }

  void read_output(const OldFiles& before) {
    bool is_written = false;
    for (const auto& [rest, file] : files_meant(run_)) {
      if (fields::is_field_file(file)) {
        is_written = take_fields(rest, file) || is_written;
        continue;
      }
      const OldFile old = before.contains(rest) ? before.at(rest) : OldFile{};
      if (changed_at(file) == old.stamp) continue;
      std::string bytes = read_file(file, Command().output_limit);
      if (old.size > 0 && bytes.size() > old.size &&
          hash(std::string_view(bytes).substr(0, old.size)) == old.hash)
        output_.arrays["old size"] = {
            static_cast<double>(without_secrets(bytes.substr(0, old.size)).size())};
      output_.texts["result" + rest] = without_secrets(std::move(bytes));
      is_written = true;
    }
    if (!is_written)
      fail(Cause::fault, fmt::format("did not write {}{}", run_.output.filename().string(),
                                     before.empty() ? "" : " (an old file is there)"));
  }

  // A fault here counts only if the output is then judged as fields.
  bool take_fields(const std::string& rest, const Path& file) {
    if (!output_.files) output_.files = std::make_shared<const ScratchFolder>();
    const WrittenFields written =
        keep_fields(file, old_fields_, scratch_ ? scratch_->path() : Path(), *output_.files);
    if (written.is_written) output_.texts["fields" + rest] = written.name;
    if (written.is_written && !written.fault.empty()) output_.texts["fault"] = written.fault;
    return written.is_written;
  }

  // Only so many, or a large sweep with one mistake would fill the disk. A deck may hold a secret.
  void keep_scratch() {
    static std::atomic<int> kept = 0;
    std::error_code gone;
    if (!scratch_ || !run_.secrets.empty() || std::filesystem::is_empty(scratch_->path(), gone) ||
        ++kept > 20)
      return;
    scratch_->keep();
    output_.texts["kept"] = scratch_->path();
  }

  [[noreturn]] void fail(Cause cause, const std::string& message) {
    keep_scratch();
    throw JobFailure(cause, with_log(without_secrets(message), output_));
  }

  Run run_;
  const JobContext& context_;
  std::optional<ScratchFolder> scratch_;
  std::optional<RoundedRun> rounded_;
  Path shared_output_ = is_in_scratch(run_.output) ? Path() : run_.output;
  Stamps old_fields_;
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
  const auto old_size =
      static_cast<std::size_t>(output.arrays.contains("old size") ? output.value("old size") : 0);
  for (const std::string& own : {rest, std::string()}) {
    NamedOutput named{.name = file.empty() ? "the output" : unmarked(file + own),
                      .choice = own == rest ? "" : rest.substr(1),
                      .old_size = old_size};
    if (output.texts.contains("fields" + own)) {
      named.fields = output.texts.at("fields" + own);
    } else if (output.texts.contains("result" + own)) {
      named.bytes = output.texts.at("result" + own);
    } else {
      continue;
    }
    return named;
  }
  throw Error("did not write {}", unmarked(file));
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
