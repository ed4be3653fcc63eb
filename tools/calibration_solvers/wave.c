// u_tt = c^2 (u_xx + u_yy) on the unit square, with u = 0 on the boundary, for a standing wave, to
// t = 1. Five-point differences and leapfrog, which conserves a discrete energy. OpenMP over rows.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double c = 0.9;

static double exact(double x, double y, double t) {
  return sin(M_PI * x) * sin(2 * M_PI * y) * cos(sqrt(5.0) * M_PI * c * t);
}

static double energy(int n, double h, double dt, double old[][n + 1], double u[][n + 1]) {
  double sum = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : sum)
  for (int j = 0; j < n; ++j) {
    for (int i = 0; i < n; ++i) {
      const double ut = (u[j][i] - old[j][i]) / dt;
      const double xx = (u[j][i + 1] - u[j][i]) * (old[j][i + 1] - old[j][i]);
      const double yy = (u[j + 1][i] - u[j][i]) * (old[j + 1][i] - old[j][i]);
      sum += ut * ut + c * c * (xx + yy) / (h * h);
    }
  }
  return 0.5 * h * h * sum;
}

static void solve(int n) {
  const int steps = 2 * n;
  const double h = 1.0 / n, dt = 1.0 / steps;
  const double courant2 = pow(c * dt / h, 2);
  double(*old)[n + 1] = calloc(n + 1, sizeof *old), (*u)[n + 1] = calloc(n + 1, sizeof *u);
  for (int j = 1; j < n; ++j) {
    for (int i = 1; i < n; ++i) {
      old[j][i] = exact(i * h, j * h, -dt);
      u[j][i] = exact(i * h, j * h, 0);
    }
  }
  const double initial = energy(n, h, dt, old, u);

  for (int s = 0; s < steps; ++s) {
#pragma omp parallel for schedule(dynamic)
    for (int j = 1; j < n; ++j) {
      for (int i = 1; i < n; ++i) {
        const double laplacian =
            u[j][i - 1] + u[j][i + 1] + u[j - 1][i] + u[j + 1][i] - 4 * u[j][i];
        old[j][i] = 2 * u[j][i] - old[j][i] + courant2 * laplacian;
      }
    }
    double(*newest)[n + 1] = old;
    old = u;
    u = newest;
  }

  double squares = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : squares)
  for (int j = 1; j < n; ++j) {
    for (int i = 1; i < n; ++i) squares += pow(u[j][i] - exact(i * h, j * h, 1), 2);
  }
  const double drift = energy(n, h, dt, old, u) / initial - 1;
  printf("%5d %23.15e %23.15e\n", n, drift, h * sqrt(squares));
  free(old);
  free(u);
}

int main(void) {
  printf("%5s %23s %23s\n", "cells", "drift", "error");
  for (int n = 25; n <= 200; n *= 2) solve(n);
  return 0;
}
