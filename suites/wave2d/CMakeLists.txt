reprove_glob(sources tests *.cpp)
reprove_library(wave2d_suites INCLUDED_AS suites/wave2d SOURCES ${sources})
target_link_libraries(reprove_wave2d_suites PUBLIC reprove::common_suites)

reprove_fingerprint(reprove_wave2d_suites wave2d suites/wave2d/jobs.cpp suites/wave2d/identities.cpp)
