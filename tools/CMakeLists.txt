reprove_library(subcommands INCLUDED_AS tools FOLDER "${CMAKE_CURRENT_SOURCE_DIR}/command" SOURCES
  command/accept.cpp
  command/check.cpp
  command/command_line.cpp
  command/compare.cpp
  command/explain.cpp
  command/init.cpp
  command/list.cpp
  command/order.cpp
  command/solve.cpp
  command/solve_bbm.cpp
  command/solve_burgers.cpp
  command/solve_wave1d.cpp
  command/solve_wave2d.cpp
  command/suite_options.cpp)
target_link_libraries(reprove_subcommands PUBLIC reprove::suites reprove::reports PRIVATE CLI11::CLI11)
reprove_embed(reprove_subcommands starter_suite "${CMAKE_CURRENT_SOURCE_DIR}/command/starter_suite.toml")
reprove_limit_optimisation(reprove_subcommands -Og)

add_executable(reprove command/main.cpp)
add_executable(reprove::reprove ALIAS reprove)
target_link_libraries(reprove PRIVATE reprove::subcommands)
reprove_configure(reprove)

# The command finds its data relative to itself, in the build tree as in an installation.
file(RELATIVE_PATH reference_from_bin
  "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/reprove/reference")
target_compile_definitions(reprove_subcommands PRIVATE "REPROVE_REFERENCE_FROM_BIN=\"${reference_from_bin}\"")
cmake_path(SET link NORMALIZE "${PROJECT_BINARY_DIR}/bin/${reference_from_bin}")
cmake_path(GET link PARENT_PATH link_folder)
file(MAKE_DIRECTORY "${link_folder}")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/reference" "${link}" SYMBOLIC)

reprove_test(command LABEL product LIBRARIES reprove::subcommands nlohmann_json::nlohmann_json
  PRECOMPILE <nlohmann/json.hpp> SOURCES
  command/browser_test.cpp
  command/check_test.cpp
  command/own_tables_test.cpp
  command/solve_test.cpp)
if(REPROVE_TESTS)
  add_dependencies(command_test reprove)
  target_compile_definitions(command_test PRIVATE
    "REPROVE_PROGRAM=\"$<TARGET_FILE:reprove>\"" "REPROVE_SOURCE=\"${PROJECT_SOURCE_DIR}\""
    "REPROVE_CACHE=\"${PROJECT_BINARY_DIR}/cache\"")
  set_tests_properties(command PROPERTIES FIXTURES_REQUIRED warm_cache)
  add_test(NAME setup COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/setup_test")
  add_subdirectory(examples)
endif()
