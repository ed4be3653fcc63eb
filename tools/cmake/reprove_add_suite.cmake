# reprove_add_suite(FILE | FOLDER [PREFIX text] [SET name=value...] [ARGS argument...])
#
# Adds a CTest case for each test of a TOML suite or of a tree, named PREFIX + its id. SET replaces
# variables, and may use generator expressions: SET solver=$<TARGET_FILE:heat>. ARGS go to
# `reprove check`. Reports and the cache are kept in reprove-out/ of the current build folder.
function(reprove_add_suite file)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "PREFIX" "SET;ARGS")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "reprove_add_suite: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  get_filename_component(file "${file}" ABSOLUTE)
  if(NOT EXISTS "${file}")
    message(FATAL_ERROR "reprove_add_suite: ${file} does not exist")
  endif()
  cmake_path(GET file STEM LAST_ONLY stem)
  list(TRANSFORM arg_SET PREPEND "--set=")
  string(SHA1 id "${file} ${arg_PREFIX}")

  # The tables are listed when CTest starts, so editing the file needs no new configuration.
  set(script "${CMAKE_CURRENT_BINARY_DIR}/reprove_suite_${id}")
  file(GENERATE OUTPUT "${script}-$<CONFIG>.cmake" CONTENT "
set(program [==[$<TARGET_FILE:reprove::reprove>]==])
set(file [==[${file}]==])
set(prefix [==[${arg_PREFIX}]==])
set(stem [==[${stem}]==])
set(variables [==[${arg_SET}]==])
set(arguments [==[${arg_ARGS}]==])
set(out [==[${CMAKE_CURRENT_BINARY_DIR}/reprove-out]==])
include([==[${CMAKE_CURRENT_FUNCTION_LIST_DIR}/reprove_discover_tables.cmake]==])
")
  get_property(many_configurations GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
  set(configuration "${CMAKE_BUILD_TYPE}")
  if(many_configurations)
    set(configuration "\${CTEST_CONFIGURATION_TYPE}")
  endif()
  file(WRITE "${script}.cmake" "include(\"${script}-${configuration}.cmake\")\n")
  set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES "${script}.cmake")
endfunction()
