// A solution at a series of times, and what is measured on it.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "reprove/solvers/burgers/exact.hpp"

namespace reprove::burgers {

struct Frame {
  double time = 0;
  std::vector<double> u;
  std::vector<double> s;
};

struct History {
  Model model;
  std::vector<double> x;  ///< evenly spaced nodes
  std::vector<Frame> frames;
  std::optional<TravellingWave> wave;
  std::string why_no_wave;
  double centre = 0;  ///< of the wave that has the area of the initial u, section 6.1

  /// That wave. Throws std::invalid_argument if there is none.
  [[nodiscard]] Frame wave_at(double time) const;

  /// By the trapezoidal rule.
  [[nodiscard]] double integral(const std::vector<double>& values) const;

  /// Linear between the nodes, and constant beyond them.
  [[nodiscard]] Point at(const Frame& frame, double place) const;
};

/// How far a frame is from the wave, with e = u - U and g = s - S.
struct Departure {
  double error = 0;  ///< int |e| + |g|
  double area = 0;   ///< int e
  /// int e^2 + g^2; int (L - Lw)^2 + (R - Rw)^2; int 2 g^2 + 2 (alpha + S) e^2, from section 6.3;
  /// and ours, int alpha e^2 + g^2. The second is NaN if alpha + s < 0 anywhere.
  std::array<double, 4> energies{};
};
Departure departure(const History& history, const Frame& frame);

/// Of each frame in turn. A wave that stands still is evaluated only once.
std::vector<Departure> departures(const History& history);

/// int |f_x|
double total_variation(const std::vector<double>& f);

/// int |u_x| + |s_x|
double total_variation(const Frame& frame);

/// Where the characteristic from `start` is in each frame, until it leaves the domain. The side is
/// -1 for the family that carries L, and 1 for R.
std::vector<double> characteristic(const History& history, double start, int side);

}  // namespace reprove::burgers
