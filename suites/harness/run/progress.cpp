#include "reprove/harness/run/progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "reprove/harness/base/text.hpp"

namespace reprove {
namespace {

constexpr const char* clear_line = "\r\033[K";

bool is_capable_terminal(std::FILE* stream) {
  const char* term = std::getenv("TERM");
  return stream != nullptr && ::isatty(::fileno(stream)) != 0 &&
         (term == nullptr || std::string_view(term) != "dumb");
}

}  // namespace

Progress::Progress(std::FILE* stream, std::size_t jobs, double total_cost)
    : stream_(stream),
      is_terminal_(is_capable_terminal(stream)),
      jobs_(jobs),
      total_cost_(total_cost) {}

Progress::~Progress() {
  if (is_terminal_ && shown_at_ > 0) std::fputs(clear_line, stream_);
}

std::string Progress::status(double fraction, double elapsed) const {
  const bool can_estimate = fraction > 0.002 && elapsed > 0.5;
  return fmt::format(
      "{:3.0f}%  {} of {}{}", 100 * fraction, jobs_done_, counted(jobs_, "job"),
      can_estimate ? ", " + duration(elapsed * (1 - fraction) / fraction) + " left" : "");
}

void Progress::say(const std::string& message) {
  if (stream_ == nullptr) return;
  const std::lock_guard lock(mutex_);
  fmt::print(stream_, "{}{}\n", is_terminal_ ? clear_line : "", message);
  std::fflush(stream_);
}

void Progress::say_once(const std::string& message) {
  const std::lock_guard lock(mutex_);
  if (said_.insert(message).second) say(message);
}

void Progress::advance(double cost, bool job_finished) {
  if (stream_ == nullptr) return;
  const std::lock_guard lock(mutex_);
  cost_done_ += cost;
  jobs_done_ += job_finished ? 1 : 0;
  const double fraction = std::clamp(cost_done_ / total_cost_, 0.0, 1.0);
  const double elapsed =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  const double pause = elapsed - shown_at_;

  std::string text;
  if (is_terminal_ && pause > 0.1) {
    constexpr int width = 28;
    const std::string bar(static_cast<std::size_t>(fraction * width), '#');
    text = fmt::format("{}[{:<{}}] {}", clear_line, bar, width, status(fraction, elapsed));
  } else if (!is_terminal_ && (pause > 60 || (pause > 2 && fraction - shown_fraction_ > 0.1))) {
    text = status(fraction, elapsed) + "\n";
  } else {
    return;
  }
  std::fputs(text.c_str(), stream_);
  std::fflush(stream_);
  shown_at_ = elapsed;
  shown_fraction_ = fraction;
}

}  // namespace reprove
