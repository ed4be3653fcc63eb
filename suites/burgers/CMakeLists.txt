reprove_library(burgers_suites INCLUDED_AS suites/burgers SOURCES
  experiments.cpp
  family.cpp
  jobs.cpp
  phase_figures.cpp
  run_figures.cpp
  scheme_claims.cpp
  stability_claims.cpp
  stream_claims.cpp
  tables.cpp
  wave_claims.cpp)
target_link_libraries(reprove_burgers_suites PUBLIC reprove::common_suites)
reprove_limit_optimisation(reprove_burgers_suites -Og)

reprove_fingerprint(reprove_burgers_suites burgers suites/burgers/jobs.cpp)
