# How every library, program and test of this project is built.

# Contraction is off so that a multiply-add is fused only where the source says so: the same
# expression then gives the same bits in every loop that it is inlined into.
set(reprove_numeric_flags -fno-math-errno -ffp-contract=off)
set(reprove_warnings -Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor
  -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  list(APPEND reprove_warnings -Wno-restrict)  # false alarms in std::string, GCC bug 105329
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  list(APPEND reprove_warnings -Wno-subobject-linkage)  # takes a .cpp file that is included for a header
endif()
if(REPROVE_WERROR)
  list(APPEND reprove_warnings -Werror)
endif()
if(REPROVE_SANITIZE)
  set(reprove_sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
endif()

function(reprove_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE
    ${reprove_numeric_flags} ${reprove_quick_flags} ${reprove_warnings} ${reprove_sanitizers})
  target_link_options(${target} PRIVATE ${reprove_sanitizers})
endfunction()

# reprove_glob(SOURCES TESTS PATTERN...) lists the files below this folder, the tests apart.
function(reprove_glob sources tests)
  file(GLOB_RECURSE all CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${ARGN})
  set(of_tests ${all})
  list(FILTER of_tests INCLUDE REGEX "_test\\.cpp$")
  list(FILTER all EXCLUDE REGEX "(_test|^benchmarks)\\.cpp$")
  set(${sources} ${all} PARENT_SCOPE)
  set(${tests} ${of_tests} PARENT_SCOPE)
endfunction()

# The folder's headers become <reprove/PATH/...> for this target and those that link to it, and
# for nobody else. An include against the direction of the dependencies does not compile.
function(reprove_show_headers target folder path)
  string(REGEX REPLACE "^reprove_" "" name ${target})
  set(root "${PROJECT_BINARY_DIR}/include/${name}")
  cmake_path(GET path PARENT_PATH parent)
  file(REMOVE_RECURSE "${root}")  # else a new link could be made through an old one, in the sources
  file(MAKE_DIRECTORY "${root}/reprove/${parent}")
  file(CREATE_LINK "${folder}" "${root}/reprove/${path}" SYMBOLIC)
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${root}>")
endfunction()

# reprove_library(NAME INCLUDED_AS path [FOLDER dir] [SOURCES ...])
function(reprove_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "INCLUDED_AS;FOLDER" "SOURCES")
  if(NOT arg_FOLDER)
    set(arg_FOLDER "${CMAKE_CURRENT_SOURCE_DIR}")
  endif()
  add_library(reprove_${name} STATIC)
  add_library(reprove::${name} ALIAS reprove_${name})
  set_target_properties(reprove_${name} PROPERTIES EXPORT_NAME ${name})
  reprove_show_headers(reprove_${name} "${arg_FOLDER}" ${arg_INCLUDED_AS})
  reprove_configure(reprove_${name})
  if(arg_SOURCES)
    reprove_sources(reprove_${name} ${arg_SOURCES})
  endif()
endfunction()

# reprove_test(NAME LABEL unit|product SOURCES ... LIBRARIES ...)
function(reprove_test name)
  if(NOT REPROVE_TESTS)
    return()
  endif()
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "LABEL" "SOURCES;LIBRARIES")
  add_executable(${name}_test EXCLUDE_FROM_ALL)
  set_target_properties(${name}_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")
  target_link_libraries(${name}_test PRIVATE ${arg_LIBRARIES} GTest::gmock_main)
  reprove_configure(${name}_test)
  reprove_test_sources(${name}_test ${arg_SOURCES})
  add_dependencies(reprove_${arg_LABEL}_tests ${name}_test)
  add_test(NAME ${name} COMMAND ${name}_test --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES LABELS ${arg_LABEL} TIMEOUT 1200)
endfunction()

add_custom_target(reprove_generated)  # the headers that are made at build time
if(REPROVE_TESTS)
  add_custom_target(reprove_unit_tests ALL)
  add_custom_target(reprove_product_tests ALL)
endif()

# reprove_fingerprint(TARGET FAMILY FILE...) gives the target FAMILY_fingerprint.hpp, for its cache
# keys: a hash of the family's solvers, of what they share, and of the files that define its jobs.
function(reprove_fingerprint target family)
  set(header ${family}_fingerprint.hpp)
  set(patterns ${ARGN} tools/cmake/targets.cmake suites/common/built_in.cpp
    solvers/CMakeLists.txt solvers/*pp solvers/simd/*pp
    solvers/stepping/*pp solvers/${family}/*pp solvers/${family}/*/*pp)
  list(TRANSFORM patterns PREPEND "${PROJECT_SOURCE_DIR}/")
  file(GLOB files CONFIGURE_DEPENDS ${patterns})
  list(FILTER files EXCLUDE REGEX "(_test\\.cpp|testing\\.hpp)$")
  set(output "${CMAKE_CURRENT_BINARY_DIR}/generated/${header}")
  set(script "${PROJECT_SOURCE_DIR}/tools/cmake/fingerprint.cmake")
  add_custom_command(OUTPUT "${output}" DEPENDS ${files} "${script}" VERBATIM
    COMMAND "${CMAKE_COMMAND}" "-DFILES=${files}" "-DOUTPUT=${output}"
      "-DLIBRARIES=Boost ${Boost_VERSION}, Eigen ${Eigen3_VERSION}, Highway ${hwy_VERSION}" -P "${script}")
  add_custom_target(${target}_fingerprint DEPENDS "${output}")
  add_dependencies(${target} ${target}_fingerprint)
  add_dependencies(reprove_generated ${target}_fingerprint)
  target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
endfunction()

# reprove_embed(TARGET NAME FILE) gives the target NAME.hpp, with the file's text as NAME.
function(reprove_embed target name file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
  file(READ "${file}" text)
  file(CONFIGURE OUTPUT "generated/${name}.hpp" @ONLY CONTENT
    "#pragma once\ninline constexpr const char* @name@ = R\"embedded(@text@)embedded\";\n")
  target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
endfunction()

# reprove_embed_files(TARGET NAME FILE...) does the same for several: NAME pairs their names and texts.
function(reprove_embed_files target name)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  foreach(file IN LISTS ARGN)
    cmake_path(GET file FILENAME file_name)
    file(READ "${file}" text)
    string(APPEND pairs "{\"${file_name}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT "generated/${name}.hpp" @ONLY CONTENT "#pragma once\n#include <string_view>\n#include <utility>
inline constexpr std::pair<std::string_view, std::string_view> @name@[] = {\n@pairs@};\n")
  target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
endfunction()

# reprove_gather(TARGET NAME TYPE FUNCTION FAMILY...) gives the target NAME.hpp, in which NAME()
# returns what each family's FUNCTION() does.
function(reprove_gather target name type function)
  foreach(family IN LISTS ARGN)
    string(APPEND declarations "namespace ${family} { ${type} ${function}(); }\n")
    string(APPEND calls "${family}::${function}(), ")
  endforeach()
  file(CONFIGURE OUTPUT "generated/${name}.hpp" @ONLY CONTENT "#pragma once\n#include <vector>\nnamespace reprove {
@declarations@inline std::vector<@type@> @name@() { return {@calls@}; }\n}\n")
  target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
endfunction()
