// A plain program for trying `reprove bench diff --command`: explicit steps of the heat equation.
// Usage: solver WORK, where 100 takes about 50 ms.
#include <cstdio>
#include <cstdlib>
#include <vector>

int main(int argc, char** argv) {
  const int steps = 4 * (argc > 1 ? std::atoi(argv[1]) : 100);
  std::vector<double> u(200'000, 1);
  u[0] = 2;
  std::vector<double> next = u;
  for (int step = 0; step < steps; ++step) {
    for (std::size_t i = 1; i + 1 < u.size(); ++i) next[i] = (u[i - 1] + 2 * u[i] + u[i + 1]) / 4;
    u.swap(next);
  }
  std::printf("%.17g\n", u[10]);
}
