#include "reprove/harness/base/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <chrono>
#include <csignal>
#include <cstring>
#include <set>

#include "reprove/harness/base/descriptor.hpp"
#include "reprove/harness/base/encoding.hpp"
#include "reprove/harness/base/error.hpp"

namespace reprove {
namespace {

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0)
      throw Error("cannot make a pipe: {}", system_message());
    read_end.reset(ends[0]);
    write_end.reset(ends[1]);
    ::fcntl(ends[0], F_SETFL, O_NONBLOCK);
  }

  // False if there was nothing to read.
  bool read_into(std::string& text) {
    if (!read_end.is_open()) return false;
    std::array<char, 65536> buffer;  // NOLINT(*-member-init): only what read() fills is used
    const ssize_t count = ::read(read_end.get(), buffer.data(), buffer.size());
    if (count == 0) read_end.reset();
    if (count > 0) text.append(buffer.data(), static_cast<std::size_t>(count));
    return count > 0;
  }

  Descriptor read_end;
  Descriptor write_end;
};

std::vector<char*> pointers_to(Strings& strings) {
  std::vector<char*> pointers;
  for (std::string& text : strings) pointers.push_back(text.data());
  pointers.push_back(nullptr);
  return pointers;
}

Strings environment_of(const Command& command) {
  Strings additions = command.environment;
  const auto sets_folder = [](const std::string& variable) { return variable.starts_with("PWD="); };
  if (!command.folder.empty() && std::ranges::none_of(additions, sets_folder))
    additions.push_back(
        "PWD=" +
        (std::filesystem::absolute(command.folder) / "").lexically_normal().parent_path().string());
  Strings environment = additions;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view name(*entry, std::strcspn(*entry, "=") + 1);
    const auto overrides = [&](const std::string& addition) { return addition.starts_with(name); };
    if (std::ranges::none_of(additions, overrides)) environment.emplace_back(*entry);
  }
  return environment;
}

// Returns an errno value.
int spawn(const Path& program, const Command& command, int out, int err, pid_t& child) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, out, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, err, STDERR_FILENO);
  if (!command.folder.empty()) {
    posix_spawn_file_actions_addchdir_np(&actions, command.folder.c_str());
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);

  Strings arguments = command.arguments;
  Strings environment = environment_of(command);
  const int error = posix_spawn(&child, program.c_str(), &actions, &attributes,
                                pointers_to(arguments).data(), pointers_to(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  return error;
}

// The kernel counts the memory that a process had before its exec, and posix_spawn lends it all of
// ours. A fork has only the pages that we have written.
int spawn_by_fork(const Path& program, const Command& command, int out, int err, pid_t& child) {
  Strings arguments = command.arguments;
  Strings environment = environment_of(command);
  const std::vector<char*> argv = pointers_to(arguments);
  const std::vector<char*> envp = pointers_to(environment);
  const Descriptor nothing(::open("/dev/null", O_RDONLY | O_CLOEXEC));
  child = ::fork();
  if (child != 0) return child < 0 ? errno : 0;
  if (::setsid() >= 0 && ::dup2(nothing.get(), STDIN_FILENO) >= 0 &&
      ::dup2(out, STDOUT_FILENO) >= 0 && ::dup2(err, STDERR_FILENO) >= 0 &&
      (command.folder.empty() || ::chdir(command.folder.c_str()) == 0))
    ::execve(program.c_str(), argv.data(), envp.data());
  ::_exit(127);
}

void keep_tail(std::string& text) {
  constexpr std::size_t kept = 4096;
  if (text.size() > kept) text.erase(0, text.size() - kept);
}

// Leaves the child unreaped, so that its group's id cannot pass to another process.
bool has_ended(pid_t child) {
  siginfo_t info{};
  return ::waitid(P_PID, child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

// Gathers output until the child ends or breaks a limit.
void watch(const Command& command, std::chrono::steady_clock::time_point start, pid_t child,
           Pipe& out, Pipe& err, ProcessResult& result) {
  const Descriptor its_end(
      static_cast<int>(::syscall(SYS_pidfd_open, child, 0)));  // none before Linux 5.3
  for (long pause_us = 100; result.failure.empty(); pause_us = std::min(2 * pause_us, 20'000L)) {
    if (command.while_waiting) command.while_waiting();
    const bool ended = has_ended(child);
    const bool read_out = out.read_into(result.out);
    const bool read_err = err.read_into(result.err);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    if (ended && result.seconds == 0) result.seconds = elapsed.count();
    if (command.is_measured) {
      keep_tail(result.out);
      keep_tail(result.err);
    }
    if (result.out.size() + result.err.size() > command.output_limit) {
      result.printed_too_much = true;
      result.failure =
          fmt::format("printed more than the limit of {} MiB", command.output_limit / mebibyte);
    } else if (read_out || read_err) {
      pause_us = 50;
    } else if (ended) {
      return;
    } else {
      std::array<pollfd, 3> pipes{{{out.read_end.get(), POLLIN, 0},
                                   {err.read_end.get(), POLLIN, 0},
                                   {its_end.get(), POLLIN, 0}}};
      const timespec pause{0, pause_us * 1000};
      if (::ppoll(pipes.data(), pipes.size(), &pause, nullptr) > 0) pause_us = 50;
    }
    if (ended) ::kill(-child, SIGKILL);  // what it left running could write for ever
    if (!ended && elapsed.count() > command.time_limit) {
      result.failure = fmt::format("ran past its time limit of {} s", command.time_limit);
    }
  }
}

// Returns the leader's wait status.
int end_session(pid_t leader, std::optional<Cleanup>& cleanup, ProcessResult& result) {
  kill_session(leader);
  cleanup.reset();
  int status = 0;
  rusage usage{};
  while (::wait4(leader, &status, 0, &usage) < 0 && errno == EINTR) {
  }
  for (const timeval& time : {usage.ru_utime, usage.ru_stime})
    result.cpu_seconds +=
        static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
  result.peak_bytes = 1024.0 * static_cast<double>(usage.ru_maxrss);
  return status;
}

std::string last_lines(std::string_view text) {
  constexpr std::size_t most_bytes = 1000;
  text = trim(text.substr(text.size() - std::min(text.size(), most_bytes)));
  while (std::ranges::count(text, '\n') >= 8) take_line(text);
  return printable(text);
}

}  // namespace

std::string ProcessResult::log_tail() const {
  return std::string(trim(last_lines(out) + "\n" + last_lines(err)));
}

std::string ProcessResult::require_success(const std::string& what) && {
  if (failure.empty()) return std::move(out);
  const std::string log = log_tail();
  throw Error("{} {}{}", what, failure, log.empty() ? "" : ":\n" + log);
}

ProcessResult run_process(const Command& command) {
  ProcessResult result;
  Pipe out;
  Pipe err;
  pid_t child = 0;
  const Path program = find_program(command.arguments.at(0), command.folder, command.environment);
  const auto begin = command.is_measured ? spawn_by_fork : spawn;
  const auto start = std::chrono::steady_clock::now();
  if (const int error = program.empty() ? ENOENT
                                        : begin(program, command, out.write_end.get(),
                                                err.write_end.get(), child)) {
    result.failure = "could not be started: " + system_message(error);
    return result;
  }
  result.id = child;
  std::optional cleanup = Cleanup::kill_session(child);
  out.write_end.reset();
  err.write_end.reset();
  try {
    watch(command, start, child, out, err, result);
  } catch (...) {
    end_session(child, cleanup, result);
    throw;
  }
  const int status = end_session(child, cleanup, result);
  if (!result.failure.empty()) return result;
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status) - 128;
  result.was_killed = signal == SIGKILL || signal == SIGTERM;
  if (WIFSIGNALED(status)) {
    result.failure =
        fmt::format("was ended by signal {} ({})", WTERMSIG(status), ::strsignal(WTERMSIG(status)));
    return result;
  }
  result.exit_status = WEXITSTATUS(status);
  if (result.exit_status != 0)
    result.failure = fmt::format("exited with status {}", result.exit_status);
  return result;
}

Path find_program(const std::string& name, const Path& folder, const Strings& environment) {
  const Path start = std::filesystem::absolute(folder.empty() ? "." : folder);
  if (name.find('/') != std::string::npos) return start / name;
  const char* ours = std::getenv("PATH");
  std::string search = ours != nullptr ? ours : "/bin:/usr/bin";
  for (const std::string& variable : environment) {
    if (variable.starts_with("PATH=")) search = variable.substr(5);
  }
  search = replace_all(search, ":", "\n") + "\n";
  for (std::string_view rest = search; !rest.empty();) {
    Path file = start / take_line(rest) / name;
    std::error_code unreadable;
    if (is_regular_file(file, unreadable) && ::access(file.c_str(), X_OK) == 0) return file;
  }
  return {};
}

// Debian's sh has no pipefail, and bash is slower to start.
Strings in_a_shell(const std::string& script) {
  if (replace_all(script, "||", "").find('|') == std::string::npos)
    return {"/bin/sh", "-c", script};
  const Path bash = find_program("bash");
  return {bash.empty() ? "/bin/sh" : bash.string(), "-o", "pipefail", "-c", script};
}

// Until a pass finds no new member, because one may fork while we look.
void kill_session(int leader) {
  ::kill(-leader, SIGKILL);
  std::set<pid_t> killed;
  for (std::size_t before = 1; before != killed.size();) {
    before = killed.size();
    std::error_code unreadable;
    for (const auto& entry : std::filesystem::directory_iterator("/proc", unreadable)) {
      const pid_t process = std::atoi(entry.path().filename().c_str());
      if (process > 0 && process != leader && ::getsid(process) == leader &&
          killed.insert(process).second)
        ::kill(process, SIGKILL);
    }
  }
}

std::string shell_words(const Strings& words) {
  Strings quoted;
  for (const std::string& word : words) {
    const bool is_plain = !word.empty() && std::ranges::all_of(word, [](unsigned char c) {
      return (c < 128 && std::isalnum(c) != 0) ||
             std::string_view("-_./,:+").find(static_cast<char>(c)) != std::string_view::npos;
    });
    quoted.push_back(is_plain ? word : "'" + replace_all(word, "'", R"('\'')") + "'");
  }
  return join(quoted, " ");
}

}  // namespace reprove
