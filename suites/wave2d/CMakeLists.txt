reprove_library(wave2d_suites INCLUDED_AS suites/wave2d SOURCES
  accuracy_claims.cpp
  departures.cpp
  experiments.cpp
  family.cpp
  figures.cpp
  identities.cpp
  jobs.cpp
  limit_claims.cpp
  pictures.cpp
  tables.cpp)
target_link_libraries(reprove_wave2d_suites PUBLIC reprove::common_suites)
reprove_limit_optimisation(reprove_wave2d_suites -Og)

reprove_fingerprint(reprove_wave2d_suites wave2d suites/wave2d/jobs.cpp suites/wave2d/identities.cpp)
