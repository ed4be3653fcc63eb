// u_t + a u_x = 0 on the periodic unit interval, from u = sin(2 pi x), to t = 1. Fourth-order
// central differences and classical Runge-Kutta. Usage: advection CELLS
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double speed = 0.7;
static const double end_time = 1.0;

static double exact(double x, double t) { return sin(2 * M_PI * (x - speed * t)); }

static void rate(int n, double h, const double* u, double* dudt) {
  for (int i = 0; i < n; ++i) {
    const double near = u[(i + 1) % n] - u[(i + n - 1) % n];
    const double far = u[(i + 2) % n] - u[(i + n - 2) % n];
    dudt[i] = -speed * (8 * near - far) / (12 * h);
  }
}

static void step(int n, double h, double dt, double* u) {
  double k1[n], k2[n], k3[n], k4[n], stage[n];
  rate(n, h, u, k1);
  for (int i = 0; i < n; ++i) stage[i] = u[i] + 0.5 * dt * k1[i];
  rate(n, h, stage, k2);
  for (int i = 0; i < n; ++i) stage[i] = u[i] + 0.5 * dt * k2[i];
  rate(n, h, stage, k3);
  for (int i = 0; i < n; ++i) stage[i] = u[i] + dt * k3[i];
  rate(n, h, stage, k4);
  for (int i = 0; i < n; ++i) u[i] += dt / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]);
}

int main(int argc, char** argv) {
  const int n = argc == 2 ? atoi(argv[1]) : 0;
  if (n < 5) {
    fprintf(stderr, "Usage: advection CELLS\n");
    return 2;
  }
  const int steps = 2 * n;
  const double h = 1.0 / n, dt = end_time / steps;

  double u[n];
  for (int i = 0; i < n; ++i) u[i] = exact(i * h, 0);
  for (int s = 0; s < steps; ++s) step(n, h, dt, u);

  double squares = 0;
  for (int i = 0; i < n; ++i) squares += pow(u[i] - exact(i * h, end_time), 2);
  printf("L2 error: %.17g\n", sqrt(h * squares));
  return 0;
}
