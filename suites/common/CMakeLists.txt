reprove_glob(sources tests *.cpp)
reprove_library(common_suites INCLUDED_AS suites/common SOURCES ${sources})
target_link_libraries(reprove_common_suites PUBLIC reprove::harness reprove::solvers)

reprove_test(common LABEL unit LIBRARIES reprove::common_suites SOURCES ${tests})
