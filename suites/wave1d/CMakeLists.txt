reprove_library(wave1d_suites INCLUDED_AS suites/wave1d SOURCES
  claims.cpp
  experiments.cpp
  family.cpp
  figures.cpp
  jobs.cpp
  tables.cpp
  theorems.cpp)
target_link_libraries(reprove_wave1d_suites PUBLIC reprove::harness reprove::solvers)
reprove_limit_optimisation(reprove_wave1d_suites -Og)

# Everything that a job's output can depend on. The rest of this folder only reads outputs.
reprove_fingerprint(reprove_wave1d_suites wave1d_fingerprint.hpp
  tools/cmake/targets.cmake solvers/CMakeLists.txt solvers/*pp
  solvers/stepping/*pp solvers/wave1d/*pp solvers/wave1d/tuned/*pp
  suites/wave1d/jobs.cpp suites/wave1d/theorems.cpp)
