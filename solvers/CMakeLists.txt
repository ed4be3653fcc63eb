add_subdirectory(formulas)

reprove_glob(sources tests *.cpp)
list(FILTER sources EXCLUDE REGEX ^formulas/)
reprove_library(solvers INCLUDED_AS solvers)
target_sources(reprove_solvers PRIVATE ${sources})
target_precompile_headers(reprove_solvers PRIVATE <algorithm> <cmath> <filesystem> <functional> <map> <memory>
  <optional> <string> <vector> <fmt/format.h>)
target_link_libraries(reprove_solvers PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:Eigen3::Eigen>
  fmt::fmt hwy::hwy TBB::tbb reprove::formulas)
set_source_files_properties(burgers/stiff_orbit.cpp PROPERTIES
  COMPILE_OPTIONS "-std=c++17;-O1;-Wno-deprecated-declarations" COMPILE_DEFINITIONS BOOST_UBLAS_NDEBUG
  SKIP_PRECOMPILE_HEADERS ON)

# A project that takes reprove in without choosing a build type should still get fast solvers.
target_compile_options(reprove_solvers PRIVATE $<$<CONFIG:>:-O3>)

# The same targets with every release of Highway. The others add nothing for doubles, or have vectors
# of unknown size, which cannot be members of a class.
target_compile_definitions(reprove_solvers PRIVATE HWY_COMPILE_ALL_ATTAINABLE
  "HWY_DISABLED_TARGETS=(~(HWY_AVX3|HWY_AVX2|HWY_SSE4|HWY_NEON|HWY_EMU128|HWY_SCALAR))")

reprove_test(solvers LABEL unit LIBRARIES reprove::solvers TBB::tbb SOURCES ${tests})
