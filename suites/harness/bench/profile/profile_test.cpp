#include <gmock/gmock.h>

#include <random>

#include "reprove/harness/bench/profile/call_graph.hpp"
#include "reprove/harness/bench/profile/difference.hpp"
#include "reprove/harness/bench/profile/perf.hpp"

namespace reprove::bench {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Pair;

TEST(Profile, GivesAFunctionOneNameHoweverItWasCompiled) {
  for (const auto& [symbol, name] : std::vector<std::pair<std::string, std::string>>{
           {"step.constprop.0.isra.0", "step"},
           {"step(int, double*) [clone .cold]", "step"},
           {"step._omp_fn.1", "step"},
           {"void fem::assemble<2, std::pair<int, int> >(Mesh const&) const", "fem::assemble"},
           {"(anonymous namespace)::Grid<3>::operator()(int, int)", "Grid::operator()"},
           {"bool operator< <int>(A<int>, A<int>)", "operator<"},
           {"operator new(unsigned long)", "operator new"},
           {"step(int)::{lambda(int)#1}::operator()(int) const", "step"},
           {"step::{lambda(int)#1}::operator()", "step"},
           {"Solver::apply_operator() const", "Solver::apply_operator"},
           {"laplace_operator<2, heat_operator>::vmult(int)", "laplace_operator::vmult"},
           {"name[abi:cxx11]()", "name"},
           {"__heat_MOD_step", "step"},
           {"step_", "step"},
           {"flux.0", "flux"},
           {"MAIN__", "MAIN__"},
           {"[unknown]", "(no symbol)"}})
    EXPECT_EQ(Frame(symbol, {"/home/a.f90", 1}, "/home/a").function, name) << symbol;
}

TEST(Profile, ChargesALibraryToTheUsersInnermostFunction) {
  const std::array frames{
      Frame("pow", {}, "/usr/lib/libm.so.6"),
      Frame("operator()", {"/home/a.cpp", 7}, "/home/a"),
      Frame("for_each<double*>", {"/usr/include/c++/12/algorithm", 3}, "/home/a"),
      Frame("flux", {"/home/a.cpp", 6}, "/home/a"),
      Frame("main", {"/home/a.cpp", 12}, "/home/a"),
      Frame("__libc_start_main", {}, "/usr/lib/libc.so.6")};
  std::vector<const Frame*> stack;
  stack.reserve(frames.size());
  for (const Frame& frame : frames) stack.push_back(&frame);
  Profile profile;
  profile.add(stack, 2);
  EXPECT_THAT(profile.stacks, ElementsAre(Pair(Strings{"main", "flux", "pow"}, 2)));
  EXPECT_THAT(profile.functions.at("flux").places, ElementsAre(Pair(Place{"/home/a.cpp", 7}, 2)));
}

TEST(Profile, TakesPerfsLastSamplesAndMakesUpForLostOnes) {
  const std::string script =
      "  1.5:  250000 \n\t  10c9 set_up (/home/a b/absent)\n\n"
      " 10.500:  250000 \n\t 702db fprintf (/usr/lib/libc.so.6)\n\t  1268 save (/home/a "
      "b/absent)\n\n"
      " 10.501: PERF_RECORD_LOST lost 3\n";
  EXPECT_TRUE(parse_perf_script(script, HUGE_VAL).functions.contains("set_up"));
  EXPECT_THAT(parse_perf_script(script, 1).stacks,
              ElementsAre(Pair(Strings{"save", "fprintf"}, DoubleNear(1e-3, 1e-12))));
}

TEST(Profile, KeepsEveryInstructionOfARecursion) {
  CallGraph graph;
  graph.read(R"(ob=/home/absent
fn=main
0x10 5
cfn=sort
calls=1 0x20
0x11 130
fn=sort
0x20 10
cfn=sort'2
calls=1 0x20
0x21 120
fn=sort'2
0x20 20
cfn=sort'2
calls=4 0x20
0x21 900
cob=/usr/lib/libc.so.6
cfn=memcpy
calls=5 0x30
0x22 100
ob=/usr/lib/libc.so.6
fn=memcpy
0x30 100
)");
  EXPECT_THAT(graph.profile().stacks,
              ElementsAre(Pair(Strings{"main"}, 5), Pair(Strings{"main", "sort"}, 30),
                          Pair(Strings{"main", "sort", "memcpy"}, 100)));
}

// Ten pairs of runs on a machine whose speed drifts by a third from one pair to the next.
Blame blame_in_noise(unsigned seed, const std::array<double, 3>& after, double expected) {
  const std::array frames{Frame("large", {}, "/home/a"), Frame("medium", {}, "/home/a"),
                          Frame("small", {}, "/home/a")};
  const std::array<std::array<double, 3>, 2> costs{{{0.85, 0.14, 0.01}, after}};
  std::mt19937 random(seed);
  std::normal_distribution<double> normal;
  Rounds rounds;
  for (int round = 0; round < 10; ++round) {
    const double drift = std::exp(0.3 * normal(random));
    for (const std::size_t side : {0, 1}) {
      const double speed = drift * std::exp(0.03 * normal(random));
      Profile& run = rounds.at(side).emplace_back();
      for (std::size_t i = 0; i < frames.size(); ++i) {
        const int samples = std::poisson_distribution(2000 * speed * costs.at(side).at(i))(random);
        run.add(std::array{&frames.at(i)}, samples);
        run.samples += samples;
      }
    }
  }
  Blame blame;
  lay_blame(rounds, expected, blame);
  return blame;
}

TEST(Profile, BlamesNoLargeFunctionForNoiseAndNoneForWaiting) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    EXPECT_THAT(blame_in_noise(seed, {0.85, 0.14, 0.16}, 0.15).suspects.at(0),
                Field(&Suspect::function, "small"));
    EXPECT_THAT(blame_in_noise(seed, {1.05, 0.14, 0.01}, 0.2).suspects.at(0),
                Field(&Suspect::function, "large"));
    const Blame waiting = blame_in_noise(seed, {0.85, 0.14, 0.03}, 0.3);
    EXPECT_THAT(waiting.suspects, IsEmpty());
    EXPECT_THAT(waiting.doubt, HasSubstr("waiting"));
  }
}

}  // namespace
}  // namespace reprove::bench
