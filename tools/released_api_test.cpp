// Calls that a program written against a release may make. If this stops compiling, so does that
// program. Add to it with each release, and never change or remove a line.
#include <concepts>

#include "reprove/harness/gtest.hpp"
#include "reprove/harness/tables/order.hpp"
#include "reprove/solvers/bbm/gradients.hpp"
#include "reprove/solvers/bbm/solve.hpp"
#include "reprove/solvers/bbm/transfer.hpp"
#include "reprove/solvers/burgers/solve.hpp"
#include "reprove/solvers/errors.hpp"
#include "reprove/solvers/wave1d/solve.hpp"
#include "reprove/solvers/wave2d/solve.hpp"

namespace reprove {

using Numbers = std::vector<double>;

/// A call must compile, and its result must still fit where it went.
template <class Expected>
void gives(const Expected& result);

static_assert(requires(Execution execution, Breakdown stop, StepFailure failure) {
  Execution{Kernel::plain, 1, 0, [](double) {}, 1e9, Checkpointing{}};
  Checkpoint{1, {Numbers()}, {EnergySample{0, 1}}, 0.5};
  gives<std::vector<std::string>>(simd_targets());
  use_simd_target(simd_target());
  gives<Breakdown>(BlowUp(stop.time(), stop.step(), failure.advice()));
  require_range("cells", 1, 0, 2);
});

namespace wave1d {
static_assert(requires(Case run, Execution execution, Numbers u) {
  gives<Solution>(solve(completed(run)));
  gives<Solution>(solve(run, execution));
  gives<double>(updates(run) + travelling_wave(0.5, 0, 1) + distance(u, u));
  gives<bool>(is_dissipative(run.scheme));
  gives<std::array<std::string_view, 3>>({name(run.scheme), name(*run.stepper), name(run.problem)});
});
}  // namespace wave1d

namespace wave2d {
static_assert(requires(Case run, Execution execution, GridFunction u, Numbers x,
                       double (*exact)(double, double)) {
  gives<Fields>(solve(run).fields());
  gives<Solution>(solve(run, execution, [](double, const Fields& f) { (void)f.steepest_slope(); }));
  gives<double>(updates(run) + memory(run) + memory(run, Kernel::plain));
  gives<double>(linear_standing_wave(1, 0, 0, 1) + u.norm() + u.grid.coordinate(0, 0));
  gives<double>(distance(u, u) + distance(u, exact));
  gives<double>(pointwise_distance(u, u) + pointwise_distance(u, exact));
  gives<Numbers>(u.at(x));
  gives<std::ptrdiff_t>(u.grid.index(0, 0, 0, 0) + u.grid.nodes() + u.grid.side());
  gives<bool>(is_dg(run.scheme) || is_fd(run.scheme) || is_dissipative(run.scheme));
});
}  // namespace wave2d

namespace bbm {
static_assert(requires(Case run, Execution execution, Observer observer, PiecewiseCubic u,
                       Wave wave, Space space, BandSolver A, Vector y) {
  gives<Solution>(solve(completed(run)));
  gives<Solution>(solve(run, execution, observer));
  gives<std::int64_t>(steps(run));
  gives<bool>(moves_mesh(run.scheme) || uses_splines(run.scheme));
  gives<double>(H1(u) + H2(u) + mass(u) + dot(y, y) + u.on(0, 0));
  gives<double>(soliton(wave, 1, 0) + sum_of_waves(run.waves, 1, 0));
  gives<double>(phase_error(u, wave, 0) + shape_error(u, wave));
  gives<double>(distance(u, run.waves) + distance(u, u));
  gives<double>(peak(u).height + peak(u, run.domain).position);
  gives<Numbers>(u.at(sample_points(u.mesh, 4)));
  require_untangled(equidistributed(uniform_mesh(run.domain, 8), y, Monitor{3, 4}));
  gives<PiecewiseCubic>(Space(Basis::spline, u.mesh).function(space.interpolant(space.nodes())));
  apply_G1(space, y, y, y);
  apply_G2(space, y, y);
  H2_gradient(space, y, y, y);
  factored(Gram::A, space).solve(y);
  refactor(Gram::A_plus_E, space, A);
  gives<Vector>(interpolated(pchip(space, y), space));
  gives<Vector>(projected(u, space, A));
  gives<Vector>(preserved(u, space, A));
});
}  // namespace bbm

namespace burgers {
static_assert(requires(Case run, Execution execution, History history, Frame frame, Model model) {
  gives<Solution>(solve(completed(run)));
  gives<Solution>(solve(run, execution));
  gives<std::vector<std::string>>(caveats(run, history));
  gives<Departure>(departure(history, history.wave_at(0)));
  gives<std::vector<Departure>>(departures(history));
  gives<double>(total_variation(frame) + history.integral(frame.u));
  gives<Numbers>(characteristic(history, 0, 1));
  gives<double>(model.L(history.at(frame, 0)) + model.R(TravellingWave(model)(0, 1)));
  gives<double>(implicit_curve(model.A(), model.c()) + shock(model.h()).u_jump);
  gives<Point>(viscous_orbit(1, model.eps())(0));
  gives<std::array<Point, 3>>(
      {scaled_wave(1, 0), similarity_solution(1, 0, 0, 0, 1), steady_solution(1, 0)});
  gives<std::complex<double>>(plane_wave_rates(model, 0, 1)[0]);
});
}  // namespace burgers

static_assert(requires(Table table, CompareOptions options, Tolerance tolerance, Number number,
                       Numbers errors, std::filesystem::path file) {
  CompareOptions{Tolerances{Tolerance{1e-9, 1e-9, 4U, true}, {}}, {"N"}, {"seconds"}, 10};
  gives<Table>(Table::read(file, TableFormat{';', DecimalMark::comma}));
  gives<Table>(Table::parse("1,2", table.source()));
  gives<std::size_t>(table.row_count() + table.line(0) + table.column("N") +
                     *table.find_column("N"));
  gives<bool>(table.has_header() || table.header_may_be_data() || table.is_blank(0, 0));
  gives<std::string>(table.columns()[0] + table.comments()[0] + table.label(0, 0) +
                     table.where(0, 0));
  gives<Number>(table.number(0, 0).value_or(table.finite_number(0, 0)));
  gives<Number>(*parse_number(table.text(0, 0), table.decimal_mark()));
  gives<bool>(is_missing_value(full_precision(1) + rounded(1, number.last_place, number.notation)));
  gives<bool>(compare(table, table).passed() && compare(table, table, options).passed());
  gives<std::string>(compare_with_golden(file, table, options).describe());
  gives<std::string>(Mismatch().describe() + options.tolerances.of("N").describe());
  gives<bool>(tolerance.is_given() && tolerance.accepts(1, 1) && tolerance.allowance(1) > 0);
  gives<double>(fitted_order(errors, pairwise_orders(errors, errors)));
  MatchesGolden(file, tolerance);
  MatchesGoldenWith(file, options);
  gives<std::runtime_error>(Error("{}", 1));
});

}  // namespace reprove
