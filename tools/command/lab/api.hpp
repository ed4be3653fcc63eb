// What the page asks, as JSON with an "action". It is private to the page that comes with it.
#pragma once

#include <map>
#include <mutex>
#include <random>

#include "reprove/tools/command/lab/experiment.hpp"

namespace reprove::lab {

struct Reply {
  int status = 200;
  std::string body;
};

Reply failure(int status, const std::string& message, const std::string& field = "");

/// The text of parameters.js, from which the page builds its form.
std::string parameters_module();

class Api {
 public:
  /// On any thread.
  Reply answer(const std::string& text);

 private:
  /// Forgets the experiments that a page is least likely to show. Other tabs' runs go on.
  void make_room(int shown);

  std::mutex mutex_;
  std::map<int, std::unique_ptr<Experiment>> experiments_;
  /// A tab may outlive the lab that it was opened with, and must not find another's run under its
  /// id.
  int last_id_ = static_cast<int>(std::random_device()() % 2'000'000'000);
};

}  // namespace reprove::lab
