reprove_glob(sources tests command/*.cpp)
list(REMOVE_ITEM sources command/main.cpp)
set_property(SOURCE command/installation.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON) # for its definitions
reprove_library(subcommands INCLUDED_AS tools/command FOLDER "${CMAKE_CURRENT_SOURCE_DIR}/command" SOURCES ${sources})
target_link_libraries(reprove_subcommands PUBLIC reprove::suites reprove::reports
  PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json PkgConfig::reprove_httplib)
foreach(family IN LISTS reprove_families)
  if(command/${family}/solve.cpp IN_LIST sources)
    list(APPEND solvable ${family})
  endif()
endforeach()
reprove_gather(reprove_subcommands solve_commands cli::Subcommand solve_command ${solvable})
reprove_embed(reprove_subcommands starter_suite "${CMAKE_CURRENT_SOURCE_DIR}/command/suites/starter_suite.toml")
reprove_embed(reprove_subcommands completion_script "${CMAKE_CURRENT_SOURCE_DIR}/command/completion.bash")
file(GLOB page CONFIGURE_DEPENDS command/lab/page/*.html command/lab/page/*.css command/lab/page/*.js)
reprove_embed_files(reprove_subcommands lab_page ${page})

add_executable(reprove)
add_executable(reprove::reprove ALIAS reprove)
target_link_libraries(reprove PRIVATE reprove::subcommands)
reprove_configure(reprove)
reprove_sources(reprove command/main.cpp)
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(TARGET reprove POST_BUILD
    COMMAND reprove manual >reprove.1
    COMMAND reprove completion >reprove.bash)
endif()

# The command finds its data relative to itself, in the build tree as in an installation.
file(RELATIVE_PATH data_from_bin "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/reprove")
file(RELATIVE_PATH libexec_from_bin "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBEXECDIR}/reprove")
set_property(SOURCE command/installation.cpp PROPERTY COMPILE_DEFINITIONS
  "REPROVE_DATA_FROM_BIN=\"${data_from_bin}\"" "REPROVE_LIBEXEC_FROM_BIN=\"${libexec_from_bin}\"")
set(REPROVE_CHART_JS /usr/share/javascript/chart.js/chart.min.js CACHE FILEPATH "Chart.js 3, which the lab reads when it starts")
cmake_path(SET data NORMALIZE "${PROJECT_BINARY_DIR}/bin/${data_from_bin}")
file(MAKE_DIRECTORY "${data}")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/reference" "${data}/reference" SYMBOLIC)
file(CREATE_LINK "${REPROVE_CHART_JS}" "${data}/chart.min.js" SYMBOLIC)
set(reprove_chart_js_link "${data}/chart.min.js" PARENT_SCOPE)
cmake_path(SET libexec NORMALIZE "${PROJECT_BINARY_DIR}/bin/${libexec_from_bin}")
add_subdirectory(rounding)
add_dependencies(reprove reprove-rounding)

# The tarball's bin/reprove. It takes one header from the harness, and must link to nothing of it.
add_executable(reprove-launcher EXCLUDE_FROM_ALL launcher/main.cpp)
target_include_directories(reprove-launcher PRIVATE "${PROJECT_BINARY_DIR}/include/harness")
target_link_options(reprove-launcher PRIVATE -static)
reprove_configure(reprove-launcher)

reprove_test(command LABEL product LIBRARIES reprove::subcommands nlohmann_json::nlohmann_json
  SOURCES ${tests} library_test.cpp)
if(REPROVE_TESTS)
  add_dependencies(command_test reprove example_benchmarks)
  target_compile_definitions(command_test PRIVATE
    "REPROVE_PROGRAM=\"$<TARGET_FILE:reprove>\"" "REPROVE_SOURCE=\"${PROJECT_SOURCE_DIR}\""
    "REPROVE_CACHE=\"${PROJECT_BINARY_DIR}/cache\""
    "REPROVE_EXAMPLE_BENCHMARK=\"${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/kernels-\"")
  set_tests_properties(command PROPERTIES FIXTURES_REQUIRED warm_cache)
  add_test(NAME setup COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/setup_test")
  add_test(NAME lab COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/command/lab/lab_test.py" "$<TARGET_FILE:reprove>")
  # Debian's modules are for Debian's Python.
  add_test(NAME manual COMMAND /usr/bin/python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/command/manual_test.py" "$<TARGET_FILE:reprove>")
  add_test(NAME languages COMMAND /usr/bin/python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/command/equations/languages_test.py" "$<TARGET_FILE:reprove>")
  add_test(NAME plots COMMAND /usr/bin/python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/command/tables/plots_test.py" "$<TARGET_FILE:reprove>")
  if(hdf5 IN_LIST reprove_on_demand)
    foreach(name fields libraries solver_formats)
      add_test(NAME ${name} COMMAND /usr/bin/python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/command/fields/${name}_test.py" "$<TARGET_FILE:reprove>")
    endforeach()
  endif()
  add_subdirectory(examples)
endif()
