add_subdirectory(harness)
add_subdirectory(common)
add_subdirectory(wave1d)
add_subdirectory(wave2d)
add_subdirectory(bbm)
add_subdirectory(burgers)

reprove_library(suites INCLUDED_AS suites/registry.hpp
  FOLDER "${CMAKE_CURRENT_SOURCE_DIR}/registry.hpp" SOURCES registry.cpp)
target_link_libraries(reprove_suites PUBLIC
  reprove::wave1d_suites reprove::wave2d_suites reprove::bbm_suites reprove::burgers_suites)
reprove_limit_optimisation(reprove_suites -Og)

reprove_test(published LABEL product LIBRARIES reprove::suites SOURCES registry_test.cpp)

if(REPROVE_TESTS)
  target_compile_definitions(published_test PRIVATE
    "REPROVE_REFERENCE=\"${PROJECT_SOURCE_DIR}/reference\"" "REPROVE_CACHE=\"${PROJECT_BINARY_DIR}/cache\"")
  set_tests_properties(published PROPERTIES FIXTURES_SETUP warm_cache PROCESSORS 2)

  add_executable(reprove-benchmarks benchmark_main.cpp
    wave1d/benchmarks.cpp wave2d/benchmarks.cpp bbm/benchmarks.cpp burgers/benchmarks.cpp)
  target_link_libraries(reprove-benchmarks PRIVATE reprove::suites benchmark::benchmark TBB::tbb)
  reprove_configure(reprove-benchmarks)
  reprove_limit_optimisation(reprove-benchmarks -O1)  # what it times is in the solvers
endif()
