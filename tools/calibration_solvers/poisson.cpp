// -div(k grad u) = f on the unit square, with k = 1 + 0.9 x y, u = 0 on the boundary, and f such
// that u = sin(pi x) sin(pi y). Five-point differences, solved by conjugate gradients.
#include <cmath>
#include <cstdio>
#include <numbers>
#include <numeric>
#include <vector>

using Vector = std::vector<double>;
constexpr double pi = std::numbers::pi;
constexpr double slope = 0.9;
constexpr double tolerance = 1e-10;

double k(double x, double y) { return 1 + slope * x * y; }
double exact(double x, double y) { return std::sin(pi * x) * std::sin(pi * y); }
double source(double x, double y) {
  const double ux = pi * std::cos(pi * x) * std::sin(pi * y);
  const double uy = pi * std::sin(pi * x) * std::cos(pi * y);
  return 2 * pi * pi * k(x, y) * exact(x, y) - slope * (y * ux + x * uy);
}

double dot(const Vector& a, const Vector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void multiply(int n, const Vector& u, Vector& result) {
  const double h = 1.0 / n;
  for (int j = 1; j < n; ++j) {
    for (int i = 1; i < n; ++i) {
      const int c = j * (n + 1) + i;
      const double x = i * h, y = j * h;
      const double east = k(x + h / 2, y) * (u[c] - u[c + 1]);
      const double west = k(x - h / 2, y) * (u[c] - u[c - 1]);
      const double north = k(x, y + h / 2) * (u[c] - u[c + n + 1]);
      const double south = k(x, y - h / 2) * (u[c] - u[c - n - 1]);
      result[c] = (east + west + north + south) / (h * h);
    }
  }
}

void solve(int n) {
  const double h = 1.0 / n;
  const int size = (n + 1) * (n + 1);
  Vector u(size), r(size), q(size), error(size);
  for (int j = 1; j < n; ++j) {
    for (int i = 1; i < n; ++i) r[j * (n + 1) + i] = source(i * h, j * h);
  }

  Vector p = r;
  double rr = dot(r, r);
  const double goal = tolerance * std::sqrt(rr);
  int iterations = 0;
  for (; std::sqrt(rr) > goal && iterations < size; ++iterations) {
    multiply(n, p, q);
    const double alpha = rr / dot(p, q);
    for (int c = 0; c < size; ++c) u[c] += alpha * p[c];
    for (int c = 0; c < size; ++c) r[c] -= alpha * q[c];
    const double previous = rr;
    rr = dot(r, r);
    for (int c = 0; c < size; ++c) p[c] = r[c] + rr / previous * p[c];
  }

  for (int j = 0; j <= n; ++j) {
    for (int i = 0; i <= n; ++i) error[j * (n + 1) + i] = u[j * (n + 1) + i] - exact(i * h, j * h);
  }
  const double integral = h * h * std::accumulate(u.begin(), u.end(), 0.0);
  std::printf("%d,%.15e,%.15e,%d\n", n, h * std::sqrt(dot(error, error)), integral, iterations);
}

int main() {
  std::puts("cells,error,integral,iterations");
  for (const int n : {10, 20, 40, 80}) solve(n);
}
