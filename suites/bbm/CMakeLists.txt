reprove_library(bbm_suites INCLUDED_AS suites/bbm SOURCES
  collision_claims.cpp
  departures.cpp
  experiments.cpp
  family.cpp
  figures.cpp
  jobs.cpp
  soliton_claims.cpp
  tables.cpp)
target_link_libraries(reprove_bbm_suites PUBLIC reprove::common_suites)
reprove_limit_optimisation(reprove_bbm_suites -Og)

reprove_fingerprint(reprove_bbm_suites bbm suites/bbm/jobs.cpp)
