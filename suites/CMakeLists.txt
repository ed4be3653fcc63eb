add_subdirectory(harness)
add_subdirectory(common)

reprove_library(suites INCLUDED_AS suites/registry.hpp
  FOLDER "${CMAKE_CURRENT_SOURCE_DIR}/registry.hpp" SOURCES registry.cpp)
foreach(family IN LISTS reprove_families)
  add_subdirectory(${family})
  target_link_libraries(reprove_suites PUBLIC reprove::${family}_suites)
endforeach()
reprove_gather(reprove_suites every_family Family family ${reprove_families})

list(TRANSFORM reprove_families APPEND /*_test.cpp OUTPUT_VARIABLE patterns)
file(GLOB family_tests CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${patterns})
reprove_test(published LABEL product LIBRARIES reprove::suites SOURCES registry_test.cpp ${family_tests})

if(REPROVE_TESTS)
  target_compile_definitions(published_test PRIVATE
    "REPROVE_REFERENCE=\"${PROJECT_SOURCE_DIR}/reference\"" "REPROVE_CACHE=\"${PROJECT_BINARY_DIR}/cache\"")
  set_tests_properties(published PROPERTIES FIXTURES_SETUP warm_cache PROCESSORS 2)

  list(TRANSFORM reprove_families APPEND /benchmarks.cpp OUTPUT_VARIABLE patterns)
  file(GLOB benchmarks CONFIGURE_DEPENDS ${patterns})
  add_executable(reprove-benchmarks benchmark_main.cpp machine_benchmarks.cpp ${benchmarks})
  target_link_libraries(reprove-benchmarks PRIVATE reprove::suites benchmark::benchmark TBB::tbb)
  reprove_configure(reprove-benchmarks)
  reprove_limit_optimisation(reprove-benchmarks -O1)  # what it times is in the solvers
endif()
