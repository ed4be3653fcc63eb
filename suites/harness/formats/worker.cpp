#include "reprove/harness/formats/worker.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <cstring>
#include <fstream>

#include "reprove/harness/formats/on_demand.hpp"

namespace reprove::fields {
namespace {

constexpr long patience = 10;           // seconds of processor time
constexpr unsigned longest_wait = 600;  // seconds on the clock, as for a server that has gone

struct Heading {
  std::size_t size = 0;
  std::size_t is_error = 0;
};

template <class Call>
bool move_all(std::size_t size, const Call& call) {
  for (std::size_t done = 0; done < size;) {
    const ssize_t count = call(done);
    if (count == 0 || (count < 0 && errno != EINTR)) return false;
    done += count > 0 ? count : 0;
  }
  return true;
}

bool send_message(int socket, std::string_view body, bool is_error = false) {
  const Heading heading{body.size(), is_error ? 1U : 0U};
  const auto send = [socket](std::string_view bytes) {
    return move_all(bytes.size(), [&](std::size_t done) {
      return ::send(socket, bytes.data() + done, bytes.size() - done, MSG_NOSIGNAL);
    });
  };
  return send({reinterpret_cast<const char*>(&heading), sizeof heading}) && send(body);
}

bool receive_message(int socket, Heading& heading, Bytes& body) {
  const auto receive = [socket](char* target, std::size_t size) {
    return move_all(
        size, [&](std::size_t done) { return ::recv(socket, target + done, size - done, 0); });
  };
  if (!receive(reinterpret_cast<char*>(&heading), sizeof heading)) return false;
  body = Bytes(heading.size);
  return receive(body.data(), body.size());
}

rlimit limit_of(int resource) {
  rlimit limit{};
  ::getrlimit(resource, &limit);
  return limit;
}

void set_limit(int resource, rlim_t wanted) {
  const rlim_t hard = limit_of(resource).rlim_max;
  const rlimit limit{std::min(wanted, hard), hard};
  ::setrlimit(resource, &limit);
}

std::size_t memory_in_use() {
  std::size_t pages = 0;
  return std::ifstream("/proc/self/statm") >> pages ? pages * ::getpagesize() : SIZE_MAX / 2;
}

// It must hold none of our locks or pipes, and say nothing.
int detach(int socket) {
  constexpr int own = STDERR_FILENO + 1;
  ::dup2(socket, own);
  ::closefrom(own + 1);
  const int nowhere = ::open("/dev/null", O_RDWR);
  for (int stream = 0; stream < own; ++stream) ::dup2(nowhere, stream);
  for (int signal = 1; signal < NSIG; ++signal) std::signal(signal, SIG_DFL);
  sigset_t none;
  ::sigemptyset(&none);
  ::sigprocmask(SIG_SETMASK, &none, nullptr);
  set_limit(RLIMIT_CORE, 0);
  set_limit(RLIMIT_NOFILE, 65536);
  return own;
}

[[noreturn]] void serve(int socket, const Worker::Answer& answer) noexcept {
  Heading heading;
  for (Bytes question; receive_message(socket, heading, question); ::alarm(0)) {
    Worker::go_on();
    try {
      send_message(socket, answer(question.view()).view());
    } catch (const std::bad_alloc&) {
      send_message(socket, "it needs more memory than this process may take", true);
    } catch (const std::exception& error) {
      send_message(socket, error.what(), true);
    }
  }
  ::_exit(0);
}

}  // namespace

Worker::Worker(const Answer& answer) {
  std::array<int, 2> ends{};
  if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw Error("cannot start a process to read it: {}", system_message());
  socket_.reset(ends[0]);
  const Descriptor theirs(ends[1]);
  process_ = fork_between_loads();
  if (process_ == 0) serve(detach(ends[1]), answer);
  if (process_ < 0) throw Error("cannot start a process to read it: {}", system_message());
}

Worker::~Worker() {
  if (failure_.empty()) cause_of_end();
}

void Worker::go_on(std::size_t bytes) {
  static const std::size_t most =
      std::min<rlim_t>(limit_of(RLIMIT_AS).rlim_cur, memory_in_use() + 3 * max_held_size);
  bytes = std::min(bytes, max_held_size);
  set_limit(RLIMIT_AS, std::min(most, memory_in_use() + 1024 * mebibyte + 3 * bytes));
  const itimerval time{.it_value = {patience + static_cast<long>(bytes / 10'000'000), 0}};
  ::setitimer(ITIMER_PROF, &time, nullptr);
  ::alarm(longest_wait + static_cast<unsigned>(time.it_value.tv_sec));
}

Bytes Worker::ask(std::string_view question) {
  const std::scoped_lock lock(guard_);
  Heading heading;
  Bytes answer;
  try {
    if (failure_.empty() &&
        !(send_message(socket_.get(), question) && receive_message(socket_.get(), heading, answer)))
      failure_ = cause_of_end();
  } catch (const std::exception&) {  // the rest of that answer would be taken for the next
    cause_of_end();
    failure_ = "it needs more memory than this process may take";
  }
  if (!failure_.empty()) throw Error("{}", failure_);
  if (heading.is_error != 0) throw Error("{}", answer.view());
  return answer;
}

std::string Worker::cause_of_end() {
  ::kill(process_, SIGKILL);
  int status = 0;
  while (::waitpid(process_, &status, 0) < 0 && errno == EINTR) {
  }
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : SIGABRT;
  if (signal == SIGALRM) return fmt::format("nothing could be read for {} s", longest_wait);
  if (signal == SIGPROF)
    return fmt::format("it seems damaged: its library got no further in {} s", patience);
  return fmt::format("it seems damaged: its library crashed on it ({})", ::strsignal(signal));
}

}  // namespace reprove::fields
