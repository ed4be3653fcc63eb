# Runs the examples as part of reprove's own tests.
include(../cmake/reprove_add_suite.cmake)

add_subdirectory(cpp)
reprove_add_suite(python/heat.toml PREFIX example/)
add_test(NAME example/ci-files COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/ci/ci_test" "$<TARGET_FILE:reprove>")
