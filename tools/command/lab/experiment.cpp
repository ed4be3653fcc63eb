#include "reprove/tools/command/lab/experiment.hpp"

#include <cmath>
#include <map>

#include "reprove/harness/base/process.hpp"
#include "reprove/solvers/errors.hpp"

namespace reprove::lab {
namespace {

constexpr int frames_per_leg = 100;
constexpr std::size_t most_frames = 250;

struct Cancelled {};

// The frame whose neighbours are closest goes, so that the rest stay evenly spread.
void thin(Track& track) {
  const std::vector<double> times = track.times();
  if (times.size() <= most_frames) return;
  std::size_t closest = 1;
  for (std::size_t k = 2; k + 1 < times.size(); ++k) {
    if (times[k + 1] - times[k - 1] < times[closest + 1] - times[closest - 1]) closest = k;
  }
  track.drop_frame(closest);
}

}  // namespace

void apply_arguments(const Arguments& arguments, const std::vector<cli::Option>& options) {
  using Arity = cli::Option::Arity;
  std::map<std::string, Strings> given;
  for (const Strings& words : arguments) {
    const auto option =
        std::ranges::find(options, words.empty() ? "" : words[0], &cli::Option::name);
    if (option == options.end()) throw BadParameter("", "the page sent an unknown option");
    const std::size_t wanted = option->arity == Arity::flag  ? 0
                               : option->arity == Arity::one ? 1
                                                             : 2;
    if (words.size() != 1 + wanted)
      throw BadParameter(option->name.substr(2), "this needs " + counted(wanted, "value"));
    Strings& values = given[option->name];
    values.insert(values.end(), words.begin() + 1, words.end());
  }
  for (const cli::Option& option : options) {
    try {
      if (given.contains(option.name)) option.set(given[option.name]);
    } catch (const Error& error) {
      throw BadParameter(option.name.substr(2), error.what());
    }
  }
}

Experiment::Experiment(std::string family, Arguments arguments, const Strings& schemes)
    : family_(std::move(family)), arguments_(std::move(arguments)) {
  const std::vector<Equation> offered = equations();
  const auto equation = std::ranges::find(offered, family_, &Equation::family);
  if (equation == offered.end()) throw BadParameter("family", "the lab has no such family");
  if (schemes.empty() || schemes.size() > 2)
    throw BadParameter("scheme", "choose one scheme or two");
  double time = 0;
  for (const std::string& scheme : schemes) {
    Arguments all{{"--scheme", scheme}};
    all.insert(all.end(), arguments_.begin(), arguments_.end());
    Start made = equation->start(all);
    time = made.time;
    lanes_.push_back({scheme, std::move(made.track)});
  }
  require_range("time", time, 1e-6, 1e6);
  start(0, time);
}

void Experiment::go_on(double duration) {
  double end = 0;
  for (const Lane& lane : lanes_) end = std::max(end, lane.track->times().back());
  require_range("duration", "the further time", duration, 1e-6, 1e6 - end);
  start(end, end + duration);
}

void Experiment::start(double from, double to) {
  for (const Lane& lane : lanes_) {
    try {
      if (lane.failure.empty()) lane.track->require_affordable(to);
    } catch (const std::invalid_argument& error) {
      throw BadParameter("time", error.what());
    }
  }
  started_ = std::chrono::steady_clock::now();
  fraction_ = 0;
  was_cancelled_ = false;
  is_running_ = true;
  thread_ = std::jthread([=, this](const std::stop_token& stop) {
    try {
      compute(stop, from, to);
    } catch (const Cancelled&) {
      was_cancelled_ = true;
    }
    is_running_ = false;
  });
}

void Experiment::compute(const std::stop_token& stop, double from, double to) {
  const Pulse pulse = [&] {
    if (stop.stop_requested()) throw Cancelled();
  };
  for (int k = 1; k <= frames_per_leg; ++k) {
    const double part = static_cast<double>(k) / frames_per_leg;
    for (Lane& lane : lanes_) {
      pulse();
      try {
        if (lane.failure.empty()) lane.track->advance(std::lerp(from, to, part), pulse);
      } catch (const std::exception& error) {
        lane.failure = error.what();
      }
      thin(*lane.track);
    }
    fraction_ = part;
  }
}

void Experiment::cancel() { thread_ = {}; }

double Experiment::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - started_).count();
}

bool Experiment::has_failed() const {
  return std::ranges::none_of(lanes_, [](const Lane& lane) { return lane.failure.empty(); });
}

std::string Experiment::command(const Lane& lane) const {
  const Arguments ending = lane.track->ending();
  Strings words{"reprove", "solve", family_, "--scheme", lane.scheme};
  for (const Strings& option : arguments_) {
    if (std::ranges::none_of(ending, [&](const Strings& other) { return other[0] == option[0]; }))
      words.insert(words.end(), option.begin(), option.end());
  }
  for (const Strings& option : ending) words.insert(words.end(), option.begin(), option.end());
  return shell_words(words);
}

}  // namespace reprove::lab
