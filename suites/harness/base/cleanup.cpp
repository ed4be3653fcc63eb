#include "reprove/harness/base/cleanup.hpp"

#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <map>

#include "reprove/harness/base/process.hpp"

namespace reprove {
namespace {

// A message is an id, an action and its words, each ended by a zero. An id alone withdraws one.
constexpr std::size_t longest_message = 16384;
constexpr std::array ending_signals{SIGINT, SIGTERM, SIGHUP};

int watcher = -1;
std::atomic<std::uint64_t> last_id = 0;
std::atomic<const char*> last_words = "";

void tell_watcher(std::uint64_t id, std::string_view rest) noexcept {
  std::array<iovec, 2> parts{{{&id, sizeof id}, {const_cast<char*>(rest.data()), rest.size()}}};
  const msghdr message{.msg_iov = parts.data(), .msg_iovlen = parts.size()};
  if (watcher < 0 || sizeof id + rest.size() > longest_message) return;
  while (::sendmsg(watcher, &message, MSG_NOSIGNAL) < 0 && errno == EINTR) {
  }
}

void take_action(char action, const Strings& words) {
  std::error_code ignored;
  if (action == 'k') kill_session(std::stoi(words[0]));
  if (action == 'r') std::filesystem::remove_all(words[0], ignored);
  if (action != 'c') return;
  if (const ProcessResult result = run_process({.arguments = words, .time_limit = 60});
      !result.failure.empty())
    std::fputs(("reprove: `" + join(words, " ") + "` " + result.failure + "\n").c_str(), stderr);
}

[[noreturn]] void wait_and_clean_up(int socket) {
  ::setsid();
  ::dup2(STDERR_FILENO, STDOUT_FILENO);  // whoever reads our output need not wait for this
  std::map<std::uint64_t, std::string> actions;
  std::array<char, longest_message> message{};
  while (const ssize_t size = ::recv(socket, message.data(), message.size(), 0)) {
    if (size < 0 && errno == EINTR) continue;
    std::uint64_t id = 0;
    if (size < static_cast<ssize_t>(sizeof id)) break;
    std::memcpy(&id, message.data(), sizeof id);
    actions[id].assign(message.data() + sizeof id, size - sizeof id);
    if (actions[id].empty()) actions.erase(id);
  }
  for (const char kind : {'k', 'c', 'r'}) {  // what could still write to a folder goes before it
    for (const auto& [id, action] : actions) {
      Strings words;
      for (std::size_t i = 1; i < action.size(); i += words.back().size() + 1)
        words.emplace_back(&action[i]);
      if (action[0] == kind) take_action(kind, words);
    }
  }
  ::_exit(0);
}

void say_last_words_and_end(int signal) {
  const char* words = last_words;
  [[maybe_unused]] const ssize_t written = ::write(STDERR_FILENO, words, std::strlen(words));
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

void watch_for_our_end() {
  std::array<int, 2> ends{};
  if (::socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) == 0) {
    if (::fork() == 0) {
      ::close(ends[0]);
      for (const int signal : ending_signals) std::signal(signal, [](int) {});
      wait_and_clean_up(ends[1]);
    }
    ::close(ends[1]);
    watcher = ends[0];
  }
  for (const int signal : ending_signals) {
    // A signal that our parent chose to ignore, as nohup does, stays ignored.
    if (std::signal(signal, say_last_words_and_end) == SIG_IGN) std::signal(signal, SIG_IGN);
  }
  std::signal(SIGXFSZ,
              [](int) {});  // a limit on file sizes then gives an error, as a full disk does
}

void say_if_interrupted(const char* message) { last_words = message; }

Cleanup::Cleanup(char action, const Strings& words) : id_(++last_id) {
  tell_watcher(id_, action + join(words, {"\0", 1}) + '\0');
}

Cleanup Cleanup::kill_session(int leader) { return {'k', {std::to_string(leader)}}; }
Cleanup Cleanup::remove(const Path& file_or_folder) {
  return {'r', {std::filesystem::absolute(file_or_folder).string()}};
}
Cleanup Cleanup::run(const Strings& command) { return {'c', command}; }

Cleanup& Cleanup::operator=(Cleanup&& other) noexcept {
  std::swap(id_, other.id_);
  return *this;
}

Cleanup::~Cleanup() {
  if (id_ != 0) tell_watcher(id_, "");
}

}  // namespace reprove
