reprove_glob(sources tests *.cpp)
reprove_library(burgers_suites INCLUDED_AS suites/burgers SOURCES ${sources})
target_link_libraries(reprove_burgers_suites PUBLIC reprove::common_suites)

reprove_fingerprint(reprove_burgers_suites burgers suites/burgers/jobs.cpp solvers/formulas/*pp)
