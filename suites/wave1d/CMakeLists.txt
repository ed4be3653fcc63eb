reprove_library(wave1d_suites INCLUDED_AS suites/wave1d SOURCES
  claims.cpp
  departures.cpp
  experiments.cpp
  family.cpp
  figures.cpp
  jobs.cpp
  stepper_claims.cpp
  tables.cpp
  theorems.cpp)
target_link_libraries(reprove_wave1d_suites PUBLIC reprove::common_suites)
reprove_limit_optimisation(reprove_wave1d_suites -Og)

reprove_fingerprint(reprove_wave1d_suites wave1d suites/wave1d/jobs.cpp suites/wave1d/theorems.cpp)
