reprove_glob(sources tests *.cpp)
reprove_library(bbm_suites INCLUDED_AS suites/bbm SOURCES ${sources})
target_link_libraries(reprove_bbm_suites PUBLIC reprove::common_suites)

reprove_fingerprint(reprove_bbm_suites bbm suites/bbm/jobs.cpp)
