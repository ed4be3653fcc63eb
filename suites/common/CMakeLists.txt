reprove_library(common_suites INCLUDED_AS suites/common SOURCES
  built_in.cpp
  measured.cpp
  quantity.cpp)
target_link_libraries(reprove_common_suites PUBLIC reprove::harness reprove::solvers)
reprove_limit_optimisation(reprove_common_suites -Og)

reprove_test(common LABEL unit LIBRARIES reprove::common_suites SOURCES measured_test.cpp)
