#include "reprove/harness/formats/worker.hpp"

#include <csignal>

#include "reprove/harness/base/testing.hpp"

namespace reprove::fields {
namespace {

Bytes obey(std::string_view order) {
  if (order == "refuse") throw Error("no");
  if (order == "crash") std::raise(SIGSEGV);
  for (const volatile bool hangs = order == "hang"; hangs;) {
  }
  return Bytes::copy_of(order);
}

TEST(Worker, AnswersOrPassesOnARefusal) {
  Worker worker(obey);
  EXPECT_THAT([&] { worker.ask("refuse"); }, refuses_with("no"));
  const std::string large(3 * mebibyte, 'x');
  EXPECT_TRUE(worker.ask(large).view() == large);
}

TEST(Worker, ACrashOrAHangIsAnErrorFromThenOn) {
  for (const auto& fault : {std::pair{"crash", "crashed"}, {"hang", "no further in 10 s"}}) {
    Worker worker(obey);
    EXPECT_THAT([&] { worker.ask(fault.first); }, refuses_with(fault.second));
    EXPECT_THAT([&] { worker.ask("anything"); }, refuses_with(fault.second));
  }
}

}  // namespace
}  // namespace reprove::fields
