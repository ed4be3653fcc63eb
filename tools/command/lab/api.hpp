// What the page asks, as JSON with an "action". It is private to the page that comes with it.
#pragma once

#include <map>
#include <mutex>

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
  /// Cancels what runs, and forgets the experiments that a page is least likely to show.
  void make_room(int shown);

  std::mutex mutex_;
  std::map<int, std::unique_ptr<Experiment>> experiments_;
  int last_id_ = 0;
};

}  // namespace reprove::lab
