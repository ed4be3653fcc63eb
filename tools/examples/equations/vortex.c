/* The Euler equations on a periodic square, by central differences and a three-stage Runge-Kutta
 * method. Usage: vortex POINTS END */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "solution.h"

enum { most = 256 };
typedef double Grid[most][most][4];
static Grid start, stage, fluxes[2];

static void find_fluxes(int n) {
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      const double* q = stage[i][j];
      const double p = 0.4 * (q[3] - (q[1] * q[1] + q[2] * q[2]) / (2 * q[0]));
      for (int axis = 0; axis < 2; ++axis) {
        const double speed = q[1 + axis] / q[0];
        double* flux = fluxes[axis][i][j];
        for (int k = 0; k < 4; ++k) flux[k] = speed * q[k];
        flux[1 + axis] += p;
        flux[3] += speed * p;
      }
    }
  }
}

/* stage = start - ratio * (the differences of the stage's fluxes) */
static void advance(int n, double ratio) {
  find_fluxes(n);
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      for (int k = 0; k < 4; ++k) {
        const double along_x = fluxes[0][(i + 1) % n][j][k] - fluxes[0][(i + n - 1) % n][j][k];
        const double along_y = fluxes[1][i][(j + 1) % n][k] - fluxes[1][i][(j + n - 1) % n][k];
        stage[i][j][k] = start[i][j][k] - ratio * (along_x + along_y) / 2;
      }
    }
  }
}

int main(int argc, char** argv) {
  const int n = argc == 3 ? atoi(argv[1]) : 0;
  if (n < 4 || n > most) return 2;
  const double h = 16.0 / n;
  const double end = atof(argv[2]);
  const int steps = (int)ceil(4 * end / h);
  double (*const exact[4])(double, double, double) = {exact_rho, exact_m_x, exact_m_y, exact_E};
  for (int i = 0; i < n * n * 4; ++i)
    stage[i / 4 / n][i / 4 % n][i % 4] = exact[i % 4](i / 4 / n * h - 8, i / 4 % n * h - 8, 0);
  for (int step = 0; step < steps; ++step) {
    memcpy(start, stage, sizeof start);
    for (int part = 3; part > 0; --part) advance(n, end / steps / h / part);
  }
  puts("x,y,rho,m_x,m_y,E");
  for (int i = 0; i < n * n; ++i) {
    const double* q = stage[i / n][i % n];
    printf("%.15g,%.15g,%.15g,%.15g,%.15g,%.15g\n", i / n * h - 8, i % n * h - 8, q[0], q[1], q[2], q[3]);
  }
  return 0;
}
