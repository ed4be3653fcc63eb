// Perturbations where the wave is flat: sections 6.2 and 7.2.3.
#include <fmt/format.h>

#include <numbers>
#include <numeric>

#include "reprove/suites/burgers/experiments.hpp"
#include "reprove/suites/burgers/family.hpp"

namespace reprove::burgers {
namespace {

using enum Scheme;

constexpr Model stream{1, 1, 2};
constexpr double small = 1e-6;
constexpr Tolerance small_signal{.absolute = 1e-6};  // that amplitude, on a stream of 1

// One wavelength of the first mode, with the stress that goes with it.
Job plane_wave(Scheme scheme, double k, double amplitude = small, const Model& model = stream) {
  const std::complex<double> ik(0, k);
  const std::complex<double> stress =
      (plane_wave_rates(model, model.c(), k)[0] + ik * model.c()) / ik;
  return solve_job({.scheme = scheme,
                    .model = model,
                    .u0 = fmt::format("c + {}*cos({}*x)", amplitude, k),
                    .s0 = fmt::format("{3}*(({0:.12})*cos({2}*x) - ({1:.12})*sin({2}*x))",
                                      stress.real(), stress.imag(), k, amplitude),
                    .domain = {0, 2 * std::numbers::pi / k},
                    .cells = 1024,
                    .time = 4,
                    .is_periodic = true,
                    .frames = 20});
}

Measured misses_of_the_eigenvalue(double amplitude) {
  Measured misses(small_signal);
  for (const double k : {0.25, 2.0}) {
    const auto miss = [k](const Outputs& outputs) {
      const std::complex rate(-outputs[0]->value("decay"), outputs[0]->value("frequency"));
      return std::abs(rate - plane_wave_rates(stream, stream.c(), k)[0]);
    };
    for (const Scheme scheme : {lw, fv})
      misses.add(fmt::format("{}, k = {}", label(scheme), k),
                 Recipe<double>{{plane_wave(scheme, k, amplitude)}, miss});
  }
  return misses.require_all_between(0, 0.01);
}

Claim shorter_waves() {
  Measured decays(small_signal);
  const auto decay = [&](double k) {
    return decays.add(fmt::format("k = {}", k), value_of(plane_wave(lw, k), "decay"));
  };
  decays.require(rises({decay(0.1), decay(0.2), decay(0.3)}));
  for (const double k : {1.0, 4.0}) decay(k);  // for the remark
  return {"shorter-waves-decay-faster",
          assuming({"experiments"}, "Section 7.2.3"),
          "Plane waves decay faster as k grows.",
          "With LW and A = 2, the rate rises from k = 0.1 to 0.2 to 0.3.",
          decays,
          ClaimVerdict::holds,
          "For long waves. Once 4Ak² > 1, the eigenvalues give the rate 1/2 for every k."};
}

Claim stiffer_streams() {
  Measured decays(small_signal);
  Quantities by_A;
  for (const double A : {1.0, 2.0, 4.0})
    by_A.push_back(decays.add(fmt::format("A = {}", A),
                              value_of(plane_wave(lw, 0.2, small, {1, 1, A}), "decay")));
  return {"plane-waves-decay-faster-for-larger-A",
          assuming({"experiments"}, "Section 7.2.3"),
          "Plane waves decay faster as A grows.",
          "With LW and k = 0.2, the rate rises from A = 1 to 2 to 4.",
          decays.require(rises(by_A)),
          ClaimVerdict::holds,
          "Likewise only while 4Ak² < 1."};
}

Job blobs_on_the_stream() {
  return solve_job({.model = stream,
                    .u0 = "c + 0.01*blob(-2,0)",
                    .s0 = "0.01*blob(-1,1)",
                    .domain = {-10, 10},
                    .cells = 2000,
                    .time = 2,
                    .frames = 200});
}

Claim area_of_the_stress() {
  const auto rate = [](const Outputs& outputs) {
    const auto area = [&](const char* array) {
      const Values& s = outputs[0]->array(array);
      return std::reduce(s.begin(), s.end());
    };
    return std::log(area("s0") / area("s")) / outputs[0]->array("time").back();
  };
  Measured measured(round_off_spread);
  measured.add("rate", Recipe<double>{{blobs_on_the_stream()}, rate});
  return {"area-of-the-stress-decays", "(6.7b)",
          "Where the wave is flat, the area of δ decays as exp(−t).",
          "For blobs of height 0.01 in u and σ, the rate up to t = 2 is within 2% of 1.",
          measured.require_all_between(0.98, 1.02)};
}

Claim energy_identity() {
  const auto loss_over_prediction = [](const Outputs& outputs) {
    const Values& time = outputs[0]->array("time");
    const Values& E1 = outputs[0]->array("E1");
    const Values& E4 = outputs[0]->array("E4");
    const auto squared_stress = [&](std::size_t k) {
      return (stream.alpha * E1[k] - E4[k]) / (stream.alpha - 1);
    };
    double predicted = 0;
    for (std::size_t k = 1; k < time.size(); ++k)
      predicted += (time[k] - time[k - 1]) * (squared_stress(k - 1) + squared_stress(k));
    return (E4.front() - E4.back()) / predicted;
  };
  Measured measured(round_off_spread);
  measured.add("loss over prediction",
               Recipe<double>{{blobs_on_the_stream()}, loss_over_prediction});
  return {"flat-wave-has-an-energy-identity", "(6.8)",
          "Where the wave is flat, ∫ A e² + δ² falls at the rate 2 ∫ δ².",
          "For the same blobs, its loss up to t = 2 is within 2% of that.",
          measured.require_all_between(0.98, 1.02)};
}

}  // namespace

std::vector<Claim> stream_claims() {
  return {area_of_the_stress(),
          energy_identity(),
          {"plane-waves-follow-the-eigenvalues", "Section 7.2.3",
           "Small plane waves decay and oscillate as the eigenvalues say.",
           "For A = 2, the complex rate up to t = 4 is within 0.01 of the eigenvalue.",
           misses_of_the_eigenvalue(small)},
          {"large-plane-waves-behave-as-small-ones", assuming({"experiments"}, "Section 7.2.3"),
           "Large plane waves decay and oscillate almost as small ones do.",
           "The same, with an amplitude of 0.2.", misses_of_the_eigenvalue(0.2)},
          shorter_waves(),
          stiffer_streams()};
}

}  // namespace reprove::burgers
