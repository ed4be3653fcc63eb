add_subdirectory(harness)
add_subdirectory(wave1d)

reprove_library(suites INCLUDED_AS suites/registry.hpp
  FOLDER "${CMAKE_CURRENT_SOURCE_DIR}/registry.hpp" SOURCES registry.cpp)
target_link_libraries(reprove_suites PUBLIC reprove::wave1d_suites)

reprove_test(published LABEL product LIBRARIES reprove::suites SOURCES registry_test.cpp)

if(REPROVE_TESTS)
  target_compile_definitions(published_test PRIVATE
    "REPROVE_REFERENCE=\"${PROJECT_SOURCE_DIR}/reference\"" "REPROVE_CACHE=\"${PROJECT_BINARY_DIR}/cache\"")
  set_tests_properties(published PROPERTIES FIXTURES_SETUP warm_cache PROCESSORS 2)

  add_executable(reprove-benchmarks benchmark_main.cpp wave1d/benchmarks.cpp)
  target_link_libraries(reprove-benchmarks PRIVATE reprove::suites benchmark::benchmark TBB::tbb)
  reprove_configure(reprove-benchmarks)
endif()
