reprove_glob(sources tests *.cpp)
reprove_library(wave1d_suites INCLUDED_AS suites/wave1d SOURCES ${sources})
target_link_libraries(reprove_wave1d_suites PUBLIC reprove::common_suites)

reprove_fingerprint(reprove_wave1d_suites wave1d suites/wave1d/jobs.cpp suites/wave1d/theorems.cpp)
