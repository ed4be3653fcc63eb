// The ways in which a family departs from its paper's text. Its one list sets up each reading,
// labels the cells, fills the report's notes and gives `explain` what to try.
#pragma once

#include "reprove/harness/check/suite.hpp"

namespace reprove {

template <class Case>
struct Departure {
  Note note;  ///< only a name for a rival: something for `explain` to try, which no reading does

  /// Whether we infer it for this run. None for a rival, and for one that is not about runs.
  bool (*belongs)(const Case&) = nullptr;

  /// Takes an index into `options`, where 0 is as the text says.
  void (*set)(Case&, std::size_t option) = nullptr;

  /// Whether `explain` may try it on this run, which need not be one where it belongs.
  bool (*fits)(const Case&) = nullptr;

  Strings options{"off", "on"};
  std::size_t recovered = 1;
};

/// They are applied from the last to the first.
template <class Case>
class Departures {
 public:
  Departures(std::initializer_list<Departure<Case>> list) : list_(list) {}

  [[nodiscard]] std::vector<Note> notes() const {
    std::vector<Note> notes;
    for (const auto& departure : list_) {
      if (!departure.note.text.empty()) notes.push_back(departure.note);
    }
    return notes;
  }

  [[nodiscard]] Case under(Reading reading, Case run) const {
    for (auto departure = list_.rbegin(); departure != list_.rend(); ++departure) {
      if (departure->belongs != nullptr && departure->belongs(run))
        departure->set(run, reading == Reading::recovered ? departure->recovered : 0);
    }
    return run;
  }

  [[nodiscard]] Strings bearing_on(const Case& run) const {
    Strings names;
    for (const auto& departure : list_) {
      if (departure.belongs != nullptr && departure.belongs(run))
        names.push_back(departure.note.name);
    }
    return names;
  }

  [[nodiscard]] std::vector<Convention> conventions() const {
    std::vector<Convention> conventions;
    for (const auto& departure : list_) {
      if (departure.fits != nullptr)
        conventions.push_back({departure.note.name, departure.options});
    }
    return conventions;
  }

  /// With an option for each of those conventions.
  [[nodiscard]] Case tried_with(const Choices& choices, Case run) const {
    auto option = choices.rbegin();
    for (auto departure = list_.rbegin(); departure != list_.rend(); ++departure) {
      if (departure->fits == nullptr) continue;
      if (departure->fits(run)) departure->set(run, *option);
      ++option;
    }
    return run;
  }

 private:
  std::vector<Departure<Case>> list_;
};

}  // namespace reprove
