reprove_library(solvers INCLUDED_AS solvers SOURCES
  bbm/band_solver.cpp
  bbm/case.cpp
  bbm/dg1.cpp
  bbm/dg2.cpp
  bbm/explicit_steppers.cpp
  bbm/gradients.cpp
  bbm/implicit_midpoint.cpp
  bbm/mesh.cpp
  bbm/simulation.cpp
  bbm/soliton.cpp
  bbm/solve.cpp
  bbm/space.cpp
  bbm/transfer.cpp
  bbm/trapezoidal.cpp
  burgers/case.cpp
  burgers/characteristics.cpp
  burgers/diffusion.cpp
  burgers/exact.cpp
  burgers/expression.cpp
  burgers/finite_volumes.cpp
  burgers/formula.cpp
  burgers/grid_scheme.cpp
  burgers/history.cpp
  burgers/interface_lax_wendroff.cpp
  burgers/lax_wendroff.cpp
  burgers/simulation.cpp
  burgers/solve.cpp
  burgers/stiff_orbit.cpp
  burgers/vocabulary.cpp
  errors.cpp
  kernel.cpp
  marching.cpp
  wave1d/case.cpp
  wave1d/hamiltonian.cpp
  wave1d/plain_integrator.cpp
  wave1d/problems.cpp
  wave1d/riemann_conservative.cpp
  wave1d/riemann_dissipative.cpp
  wave1d/schemes.cpp
  wave1d/solve.cpp
  wave1d/tuned/stage.cpp
  wave1d/tuned/sweep.cpp
  wave1d/tuned/tile.cpp
  wave1d/tuned/tuned_integrator.cpp
  wave1d/viscosity.cpp
  wave1d/vw_conservative.cpp
  wave1d/vw_dissipative.cpp
  wave2d/basis.cpp
  wave2d/case.cpp
  wave2d/dg_cells.cpp
  wave2d/dg_faces.cpp
  wave2d/finite_differences.cpp
  wave2d/grid.cpp
  wave2d/hamiltonian.cpp
  wave2d/plain_integrator.cpp
  wave2d/problems.cpp
  wave2d/schemes.cpp
  wave2d/solve.cpp
  wave2d/tuned/pipeline.cpp
  wave2d/tuned/program.cpp
  wave2d/tuned/rows.cpp
  wave2d/tuned/tuned_integrator.cpp)
target_link_libraries(reprove_solvers PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen>
  fmt::fmt hwy::hwy TBB::tbb ${REPROVE_LIBMUPARSER})
set_source_files_properties(burgers/stiff_orbit.cpp PROPERTIES
  COMPILE_OPTIONS "-std=c++17;-O1;-Wno-deprecated-declarations" COMPILE_DEFINITIONS BOOST_UBLAS_NDEBUG
  SKIP_PRECOMPILE_HEADERS ON)

# A project that takes reprove in without choosing a build type should still get fast solvers.
target_compile_options(reprove_solvers PRIVATE $<$<CONFIG:>:-O3>)

# The same targets with every release of Highway. The others add nothing for doubles, or have vectors
# of unknown size, which cannot be members of a class.
target_compile_definitions(reprove_solvers PRIVATE HWY_COMPILE_ALL_ATTAINABLE
  "HWY_DISABLED_TARGETS=(~(HWY_AVX3|HWY_AVX2|HWY_SSE4|HWY_NEON|HWY_EMU128|HWY_SCALAR))")

reprove_test(solvers LABEL unit LIBRARIES reprove::solvers TBB::tbb SOURCES
  allocation_test.cpp
  bbm/parts_test.cpp
  bbm/solve_test.cpp
  burgers/exact_test.cpp
  burgers/expression_test.cpp
  burgers/solve_test.cpp
  marching_test.cpp
  stepping/stepping_test.cpp
  wave1d/solve_test.cpp
  wave1d/tuned/tuned_test.cpp
  wave2d/solve_test.cpp
  wave2d/tuned/tuned_test.cpp)
