#include "reprove/harness/suite_file/programs/run.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <list>
#include <map>
#include <mutex>

#include "reprove/harness/base/error.hpp"
#include "reprove/harness/base/folder_lock.hpp"
#include "reprove/harness/suite_file/programs/mpi.hpp"

namespace reprove::suite_file {
namespace {

std::unique_lock<std::mutex> wait_for_turn(const Path& file) {
  static std::mutex table_guard;
  static std::map<Path, std::mutex> guards;
  std::unique_lock table(table_guard);
  std::mutex& guard = guards[file];
  table.unlock();
  return std::unique_lock(guard);
}

bool is_old_size(const std::string& key) { return key.starts_with(key_of(Entry::old_size, "")); }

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
    for (Wanted& wanted : run_.wanted) {
      if (!wanted.name.empty() && !is_in_scratch(wanted.path))
        shared_outputs_.insert(
            weakly_canonical(wanted.path / (wanted.is_pattern ? wanted.name : "")));
      wanted.path = resolved(wanted.path);
    }
    if (run_.rounding) rounded_.emplace(*run_.rounding);
  }

  Output finish() && {
    if (const std::string need = run_.conditions.unmet_need(run_.here, run_.environment);
        !need.empty())
      throw JobFailure(Cause::skipped, need);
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
    std::list<std::unique_lock<std::mutex>> turns_to_write;
    for (const Path& file : shared_outputs_) turns_to_write.push_back(wait_for_turn(file));
    std::list<VisitingFile> visitors;
    for (const DeckFile& file : run_.deck) {
      if (scratch_ && file.destination.native().starts_with(scratch_->path().native())) {
        lay_out(file, run_.bindings);
      } else {
        visitors.emplace_back(file, run_.bindings);
      }
    }
    for (std::size_t i = 0; i < run_.borrowed.size(); ++i)
      borrow(run_.borrowed[i], *context_.prerequisites.at(i));
    take_steps();
    const bool has_grown = std::ranges::any_of(
        output_.arrays, [](const auto& entry) { return is_old_size(entry.first); });
    if (!has_grown || !context_.is_valid || context_.is_valid(output_)) return;
    // A file that has grown from the old one may as well have been written anew, and longer. A
    // second run tells which, but it is the first that is judged.
    Output first = std::move(output_);
    take_steps();
    std::erase_if(first.arrays, [&](const auto& entry) {
      return is_old_size(entry.first) && !output_.arrays.contains(entry.first);
    });
    output_ = std::move(first);
  }

  void borrow(const Borrowed& files, const Output& lender) {
    const Glob pattern(files.pattern);
    const Strings names = names_in(lender, Entry::handed_on, pattern);
    if (names.empty())
      throw JobFailure(Cause::fault, fmt::format("it uses {} from {}, whose run did not write that",
                                                 unmarked(files.pattern), files.test));
    for (const std::string& name : names)
      copy_whole_file(
          *lender.files / lender.texts.at(key_of(Entry::handed_on, name)),
          run_.directory / (files.as.empty() ? name.substr(pattern.folder().size()) : files.as));
  }

  void take_steps() {
    output_ = {};
    Gatherer gatherer(run_.wanted, scratch_ ? scratch_->path() : Path(),
                      std::bind_front(&Execution::without_secrets, this));
    Conditions unmet = run_.conditions;
    std::string printed;
    const auto start = std::chrono::steady_clock::now();
    for (const Step& step : run_.steps) printed += take(step, unmet);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    if (run_.is_timed) output_.arrays["seconds"] = {elapsed.count()};
    if (rounded_) output_.texts["escapes"] = join(rounded_->escapes(), "\n");
    if (gatherer.gather(std::move(printed), output_)) return;
    for (const Wanted& wanted : run_.wanted) {
      if (wanted.use != Wanted::Use::handed_on)
        fail(Cause::fault, not_written(output_, wanted.name));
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
  std::string take(const Step& step, Conditions& unmet) {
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
    if (const std::string reason = unmet.reason_to_skip(result); !reason.empty())
      throw JobFailure(Cause::skipped, reason);
    unmet.strike_off(result);
    const std::string failure = unmet.failure_of(result, &step == &run_.steps.back());
    if (failure.empty()) return std::move(result.out);
    const bool is_all = run_.steps.size() == 1 && step.ranks == 0;
    fail(result.printed_too_much || (run_.may_fail && result.id == 0) ? Cause::refused
         : result.was_killed                                          ? Cause::killed
                                                                      : Cause::fault,
         (is_all ? "" : command.arguments[0] + " ") + failure);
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
  std::set<Path> shared_outputs_;
  Output output_;
};

}  // namespace

Output execute(Run run, const JobContext& context) {
  return Execution(std::move(run), context).finish();
}

}  // namespace reprove::suite_file
