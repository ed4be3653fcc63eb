// Preloaded into a user's program, this sets the rounding mode before main. Threads and forks
// inherit the mode, and new programs inherit LD_PRELOAD. It logs each program that takes the mode
// and each that is started, so that one which escapes, such as a static one, can be named.
//
// It must load beside any C library, so it uses nothing of C++'s.
#include <dlfcn.h>
#include <fcntl.h>
#include <pthread.h>
#include <spawn.h>
#include <sys/auxv.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cfenv>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "reprove/harness/base/rounding_log.hpp"

namespace {

using namespace reprove::rounding_log;

// Looked up at the start, because dlsym is not safe after vfork.
struct {
  decltype(&::execve) execve;
  decltype(&::execv) execv;
  decltype(&::execvp) execvp;
  decltype(&::execvpe) execvpe;
  decltype(&::posix_spawn) posix_spawn;
  decltype(&::posix_spawnp) posix_spawnp;
} original;

bool has_started = false;
const char* log_file = nullptr;
const char* own_name = "";
int mode = FE_TONEAREST;

template <class Function>
void look_up(const char* name, Function& function) {
  function = reinterpret_cast<Function>(::dlsym(RTLD_NEXT, name));
}

// One write, so that entries of several processes do not mix.
void record(Event event, pid_t process, const char* program) {
  if (log_file == nullptr) return;
  const int callers_errno = errno;
  std::array<char, 320> entry{};
  const char* slash = std::strrchr(program, '/');
  const int size = std::snprintf(entry.data(), entry.size(), "%c %d %.255s",
                                 static_cast<char>(event), process, slash ? slash + 1 : program);
  if (const int file = ::open(log_file, O_WRONLY | O_APPEND | O_CLOEXEC); file >= 0) {
    [[maybe_unused]] const ssize_t written = ::write(file, entry.data(), size + 1);
    ::close(file);
  }
  errno = callers_errno;
}

// Another library's constructor may run before this one, and start threads, as OpenBLAS's does. So
// each function below calls it too.
[[gnu::constructor]] void start() {
  if (has_started) return;
  has_started = true;
  look_up("execve", original.execve);
  look_up("execv", original.execv);
  look_up("execvp", original.execvp);
  look_up("execvpe", original.execvpe);
  look_up("posix_spawn", original.posix_spawn);
  look_up("posix_spawnp", original.posix_spawnp);
  const char* name = std::getenv(mode_variable);
  if (name == nullptr) return;
  if (std::strcmp(name, upward) == 0) mode = FE_UPWARD;
  if (std::strcmp(name, downward) == 0) mode = FE_DOWNWARD;
  if (std::strcmp(name, toward_zero) == 0) mode = FE_TOWARDZERO;
  log_file = std::getenv(file_variable);
  if (const unsigned long file = ::getauxval(AT_EXECFN))
    own_name = reinterpret_cast<const char*>(file);  // NOLINT(performance-no-int-to-ptr)
  if (mode != FE_TONEAREST && std::fesetround(mode) == 0)
    record(Event::took_mode, ::getpid(), own_name);
}

// As arithmetic shows it. On x86-64, fegetround() would ask only the x87 unit.
int mode_in_force() {
  const volatile double one = 1;
  const volatile double tiny = 0x1p-70;
  if (one + tiny > one) return FE_UPWARD;
  if (-one - tiny < -one) return FE_DOWNWARD;
  return one - tiny < one ? FE_TOWARDZERO : FE_TONEAREST;
}

[[gnu::destructor]] void end() {
  if (mode_in_force() != mode) record(Event::left_mode, ::getpid(), own_name);
}

template <class Function, class... Rest>
int execute(const Function& function, const char* program, Rest... rest) {
  start();
  record(Event::executes, ::getpid(), program);
  const int status = function(program, rest...);
  record(Event::exec_failed, ::getpid(), program);
  return status;
}

// The C library's execl() and its like do not go through the functions that we replace.
template <class Call>
int with_list(const char* first, std::va_list rest, const Call& call) {
  std::array<char*, 4096> arguments{const_cast<char*>(first)};
  for (std::size_t i = 1; arguments[i - 1] != nullptr; ++i) {
    if (i == arguments.size()) return errno = E2BIG, -1;
    arguments[i] = va_arg(rest, char*);
  }
  return call(arguments.data(), rest);
}

template <class Function, class... Rest>
int spawn(const Function& function, pid_t* child, const char* program, Rest... rest) {
  start();
  pid_t unasked = 0;
  if (child == nullptr) child = &unasked;
  const int error = function(child, program, rest...);
  if (error == 0) record(Event::spawned, *child, program);
  return error;
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the C library's are reserved
extern "C" {

int pthread_create(pthread_t* thread, const pthread_attr_t* attributes, void* (*run)(void*),
                   void* argument) noexcept {
  start();
  decltype(&::pthread_create) create = nullptr;
  look_up("pthread_create", create);  // only now, since an older C library may load it late
  return create != nullptr ? create(thread, attributes, run, argument) : ENOSYS;
}

int execve(const char* program, char* const* arguments, char* const* environment) noexcept {
  return execute(original.execve, program, arguments, environment);
}

int execv(const char* program, char* const* arguments) noexcept {
  return execute(original.execv, program, arguments);
}

int execvp(const char* program, char* const* arguments) noexcept {
  return execute(original.execvp, program, arguments);
}

int execvpe(const char* program, char* const* arguments, char* const* environment) noexcept {
  return execute(original.execvpe, program, arguments, environment);
}

int execl(const char* program, const char* first, ...) noexcept {
  std::va_list rest;
  va_start(rest, first);
  const int status =
      with_list(first, rest, [&](char** list, std::va_list) { return execv(program, list); });
  va_end(rest);
  return status;
}

int execlp(const char* program, const char* first, ...) noexcept {
  std::va_list rest;
  va_start(rest, first);
  const int status =
      with_list(first, rest, [&](char** list, std::va_list) { return execvp(program, list); });
  va_end(rest);
  return status;
}

int execle(const char* program, const char* first, ...) noexcept {
  std::va_list rest;
  va_start(rest, first);
  const int status = with_list(first, rest, [&](char** list, std::va_list last) {
    return execve(program, list, va_arg(last, char**));
  });
  va_end(rest);
  return status;
}

int posix_spawn(pid_t* child, const char* program, const posix_spawn_file_actions_t* actions,
                const posix_spawnattr_t* attributes, char* const* arguments,
                char* const* environment) {
  return spawn(original.posix_spawn, child, program, actions, attributes, arguments, environment);
}

int posix_spawnp(pid_t* child, const char* program, const posix_spawn_file_actions_t* actions,
                 const posix_spawnattr_t* attributes, char* const* arguments,
                 char* const* environment) {
  return spawn(original.posix_spawnp, child, program, actions, attributes, arguments, environment);
}
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
