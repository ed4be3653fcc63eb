// The experiments that the tables, claims and figures share, in scaled variables. The thesis gives
// few of their parameters; the rest are ours.
#pragma once

#include "reprove/suites/burgers/jobs.hpp"
#include "reprove/suites/common/measured.hpp"

namespace reprove::burgers {

/// The tolerance against baselines. At the full tier, plain code with fused multiply-adds used a
/// fifth of it at most. The tuned kernels give the plain bits.
inline constexpr Tolerance round_off_spread{.absolute = 1e-10, .relative = 1e-7};

/// "LW"
std::string label(Scheme scheme);

struct Data {
  const char* name;
  const char* u0;
  const char* s0;
};
inline constexpr Data wave_data{"wave", "uw_", "sw_"};
inline constexpr Data tanh_data{"tanh", "-tanh(x)", "0"};
inline constexpr Data wider_wave_data{"wave of A = 1.25", "waveu(uR, uL, 1.25, b, 0)", "0"};
inline constexpr Data step_data{"step", "-sign(x)", "0"};
inline constexpr Data blob_data{"blob in u", "uw_ + 0.2*blob(-6,-2)", "sw_"};
inline constexpr Data zero_area_data{"sinusoid", "uw_ + (x > -10 & x < -4)*0.1*sin(pi*x)", "sw_"};

/// On [-reach, reach], with `xprec` cells to a unit of length, as the thesis counts them.
Case scaled(Scheme scheme, double A, Data data, double reach, int xprec, double time);

Case smooth_wave(Scheme scheme, int xprec);
Case weak_wave(Scheme scheme, double A, int xprec);
Case viscous_wave(Scheme scheme, double A, int xprec);

/// The double shock, left long enough for finite volumes to settle.
Case settled_shocks(double A, int xprec);

/// Figures 7.8 to 7.10: e is added to the wave, and the energies are taken every 0.05.
Case perturbed(double A, const char* e);
inline constexpr const char* far_blob = "0.2*blob(-13,-11)";
inline constexpr const char* far_sinusoid = "0.1*sin(pi*x) $-18,-12$";

/// int |u - U| + |s - S| at the end.
Recipe<double> error(const Case& run);

using Profile = std::function<double(const Values& x, const Values& u)>;
Recipe<double> of_profile(const Case& run, const Profile& measure);

/// The first or last place at which u passes a level.
double crossing(const Values& x, const Values& u, double level, bool last = false);

/// A smeared shock has no clear ends. Its place is where u passes the level A, halfway through the
/// exact jump, and its height is what the smooth branch leaves there.
Recipe<double> shock_height(const Case& run);
Recipe<double> orbit_shock_height(double A, double eps);

}  // namespace reprove::burgers
