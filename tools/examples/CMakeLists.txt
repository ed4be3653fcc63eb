# Runs the examples as part of reprove's own tests.
include(../cmake/reprove_add_suite.cmake)

add_subdirectory(cpp)
reprove_add_suite(python/heat.toml PREFIX example/)
reprove_add_suite(freefem/poisson.toml PREFIX example/)
foreach(name plate taylor-green vortex)
  reprove_add_suite(equations/${name}.toml PREFIX example/)
endforeach()
reprove_add_suite(tree PREFIX example/)
add_test(NAME example/ci-files COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/ci/ci_test" "$<TARGET_FILE:reprove>")

# The same benchmark with its usual work, and with a tenth more.
add_custom_target(example_benchmarks)
foreach(work 100 110)
  add_executable(kernels-${work} EXCLUDE_FROM_ALL bench/kernels.cpp)
  target_compile_definitions(kernels-${work} PRIVATE WORK=${work})
  target_compile_options(kernels-${work} PRIVATE ${reprove_warnings})
  target_link_libraries(kernels-${work} PRIVATE benchmark::benchmark)
  add_dependencies(example_benchmarks kernels-${work})
endforeach()
add_executable(example-solver EXCLUDE_FROM_ALL bench/solver.cpp)
target_compile_options(example-solver PRIVATE ${reprove_warnings})
add_dependencies(example_benchmarks example-solver)
