// One pass down a tile's rows does a whole stage: coefficients, right-hand side and update.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "reprove/solvers/wave1d/tuned/sweep.cpp"
#include <hwy/foreach_target.h>  // before highway.h

#include <hwy/highway.h>

#include "reprove/solvers/simd/flush_subnormals.hpp"
#include "reprove/solvers/wave1d/tuned/schemes-inl.hpp"
#include "reprove/solvers/wave1d/tuned/tile.hpp"

HWY_BEFORE_NAMESPACE();
namespace reprove::wave1d::tuned::HWY_NAMESPACE {

using Update = Stage::Update;

/// Applies a stage's update to one field.
template <Update update>
class FieldUpdate {
 public:
  FieldUpdate(const Stage& stage, Tile& tile, int field, double dt, double scale)
      : base_(tile.data(stage.base, field)),
        target_(tile.data(stage.target, field)),
        old_sum_(tile.data(stage.sum, field)),
        new_sum_(tile.data(2, field)),
        dt_(all(dt * scale)),
        weight_(all(update == Update::accumulate ? stage.weight * scale : stage.weight)) {}

  HWY_INLINE V operator()(Index row, V source, V rate) const {
    const V base = load(base_, row);
    if constexpr (update == Update::accumulate) {
      store(hn::MulAdd(weight_, rate, load(old_sum_, row)), new_sum_, row);
    }
    const V result = update == Update::blend
                         ? hn::MulAdd(weight_, hn::MulAdd(dt_, rate, source - base), base)
                         : hn::MulAdd(dt_, rate, base);
    store(result, target_, row);
    return result;
  }

 private:
  const double* base_;
  double* target_;
  const double* old_sum_;
  double* new_sum_;
  V dt_;
  V weight_;
};

/// AVX2's sixteen registers cannot hold both a polynomial and a stencil with three fields, so there
/// the two take turns.
template <class Scheme>
inline constexpr Index rows_prepared_together =
    HWY_TARGET == HWY_AVX2&& Scheme::has_third_field ? 32 : 1;

// The target may be the source: a row is read, and its face kept, before it is overwritten.
template <class Scheme, Update update, bool sequential_u>
HWY_NOINLINE void sweep(const Stage& stage, Tile& tile) {
  const Discretisation& d = tile.discretisation();
  const Scheme scheme(d);
  const FieldUpdate<update> update_u(stage, tile, 0, stage.dt_u, Scheme::u_scale);
  const FieldUpdate<update> update_a(stage, tile, 1, stage.dt, Scheme::scale(d));
  const FieldUpdate<update> update_b(stage, tile, 2, stage.dt, Scheme::scale(d));
  const double* const u = tile.data(stage.source, 0);
  const double* const a = tile.data(stage.source, 1);
  const double* const b = tile.data(stage.source, 2);

  // Coefficients are a long chain of dependent operations. Starting them two blocks early lets
  // the processor overlap them, and their square roots, with the arithmetic of the stencil.
  constexpr Index batch = rows_prepared_together<Scheme>;
  constexpr Index ring_size = std::max(4 * Tile::block, 2 * batch);
  V ring[ring_size][2];  // not Pair: GCC gives an implicit constructor the wrong target for NEON
  const auto prepare = [&](Index row) HWY_ATTR {
    const Pair coefficients = scheme.coefficients(u, row);
    V* const slot = ring[(row + 1) & (ring_size - 1)];
    slot[0] = coefficients.a;
    if constexpr (Scheme::has_second_coefficient) slot[1] = coefficients.b;
  };
  const auto cell_at = [&](Index row) HWY_ATTR {
    const V* const slot = ring[(row + 1) & (ring_size - 1)];
    return Cell{{slot[0], Scheme::has_second_coefficient ? slot[1] : all(0)},
                {load(a, row), Scheme::has_third_field ? load(b, row) : all(0)}};
  };
  constexpr Index lead = 2 * Tile::block;
  for (Index row = -1; row < lead; ++row) prepare(row);

  Cell cell = cell_at(0);
  auto left = scheme.face(cell_at(-1), cell);
  const Index rows = tile.rows();
  for (Index first = 0; first < rows; first += Tile::block) {
    if (batch > 1 && first % batch == 0) {
      for (Index row = first; row < std::min(rows, first + batch); row += Tile::block) {
        REPROVE_UNROLL for (Index k = 0; k < Tile::block; ++k) prepare(row + k + lead);
      }
    }
    REPROVE_UNROLL for (Index k = 0; k < Tile::block; ++k) {
      const Index row = first + k;
      if constexpr (batch == 1) prepare(row + lead);
      const Cell next = cell_at(row + 1);
      const auto right = scheme.face(cell, next);
      const Pair rates = Scheme::rates(left, cell, right);
      Pair updated{update_a(row, cell.z.a, rates.a), all(0)};
      if constexpr (Scheme::has_third_field) updated.b = update_b(row, cell.z.b, rates.b);
      update_u(row, load(u, row), Scheme::u_rate(sequential_u ? updated : cell.z));
      cell = next;
      left = right;
    }
  }
}

template <class Scheme>
void run_scheme(std::span<const Stage> stages, Tile& tile) {
  for (const Stage& stage : stages) {
    tile.fill_ghosts(stage.source);
    if (stage.update == Update::accumulate) {
      sweep<Scheme, Update::accumulate, false>(stage, tile);
    } else if (stage.update == Update::step) {
      stage.sequential_u ? sweep<Scheme, Update::step, true>(stage, tile)
                         : sweep<Scheme, Update::step, false>(stage, tile);
    } else {
      stage.sequential_u ? sweep<Scheme, Update::blend, true>(stage, tile)
                         : sweep<Scheme, Update::blend, false>(stage, tile);
    }
  }
}

template <template <Viscosity> class Scheme>
void run_first_order_scheme(std::span<const Stage> stages, Tile& tile) {
  const Discretisation& d = tile.discretisation();
  if (!is_dissipative(d.scheme)) return run_scheme<Scheme<Viscosity::none>>(stages, tile);
  if (d.viscosity_speed) return run_scheme<Scheme<Viscosity::constant>>(stages, tile);
  run_scheme<Scheme<Viscosity::local>>(stages, tile);
}

void run_stages_on_target(std::span<const Stage> stages, Tile& tile) {
  const Discretisation& d = tile.discretisation();
  if (d.scheme == Scheme::hamiltonian) return run_scheme<HamiltonianScheme>(stages, tile);
  if (d.uses_riemann_invariants()) return run_first_order_scheme<RiemannScheme>(stages, tile);
  run_first_order_scheme<VwScheme>(stages, tile);
}

Index lanes_on_target() { return lanes; }

}  // namespace reprove::wave1d::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace reprove::wave1d::tuned {

HWY_EXPORT(lanes_on_target);
HWY_EXPORT(run_stages_on_target);

Index vector_lanes() { return HWY_DYNAMIC_DISPATCH(lanes_on_target)(); }

void run_stages(std::span<const Stage> stages, Tile& tile) {
  const FlushSubnormals flush;
  HWY_DYNAMIC_DISPATCH(run_stages_on_target)(stages, tile);
}

}  // namespace reprove::wave1d::tuned
#endif
