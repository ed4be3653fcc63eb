// A second process, for libraries that a damaged file can crash or hang.
#pragma once

#include <functional>
#include <mutex>

#include "reprove/harness/data/fields/bytes.hpp"

namespace reprove::fields {

class Worker {
 public:
  /// Runs in the second process, which has one thread. What it throws is passed on as an Error.
  using Answer = std::function<Bytes(std::string_view question)>;

  /// Throws Error.
  explicit Worker(const Answer& answer);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

  /// Threads take turns. Throws Error.
  Bytes ask(std::string_view question);

  /// For an Answer to call whenever it gets on. It is ended if it then takes more than 10 s of
  /// processor time, and 1 s for each 10 MB that it says it will handle. It gets 1 GiB more memory
  /// than those need.
  static void go_on(std::size_t bytes = 0);

 private:
  std::string cause_of_end();

  std::mutex guard_;
  Descriptor socket_;
  int process_ = 0;
  std::string failure_;
};

}  // namespace reprove::fields
