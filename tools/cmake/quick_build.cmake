# What keeps the build short. Most of a small file's time would go into the same headers and
# templates as its neighbours', so headers are precompiled and files are compiled together.

# GCC would spend a tenth of its time collecting garbage that fits in memory.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  set(reprove_quick_flags --param=ggc-min-heapsize=524288 -pipe)
endif()

# With paths relative to the checkout, all checkouts share one cache. A build that began without
# ccache goes on without it, or else it would start over.
if(NOT DEFINED REPROVE_CCACHE)
  find_program(REPROVE_CCACHE ccache)
endif()
if(REPROVE_CCACHE AND PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" CCACHE_DEPEND=1
    CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime "${REPROVE_CCACHE}")
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    list(APPEND CMAKE_CXX_COMPILE_OPTIONS_USE_PCH -fpch-preprocess)
  else()
    list(APPEND CMAKE_CXX_COMPILE_OPTIONS_CREATE_PCH -Xclang -fno-pch-timestamp)
  endif()
endif()

# Code that only runs for moments is built for a short build, not for speed.
function(reprove_limit_optimisation target level)
  target_compile_options(${target} PRIVATE $<$<NOT:$<CONFIG:Debug>>:${level}>)
endfunction()

function(reprove_precompile target)
  file(CONFIGURE OUTPUT empty.cpp CONTENT "")
  add_library(${target} OBJECT "${PROJECT_BINARY_DIR}/empty.cpp")
  target_link_libraries(${target} PRIVATE fmt::fmt)
  target_precompile_headers(${target} PRIVATE <algorithm> <charconv> <chrono> <cmath> <filesystem> <fstream>
    <functional> <map> <memory> <mutex> <numeric> <optional> <random> <set> <span> <string> <thread>
    <variant> <vector> <fmt/format.h> ${ARGN})
  reprove_configure(${target})
endfunction()

reprove_precompile(reprove_common_headers)
reprove_limit_optimisation(reprove_common_headers -Og)
if(REPROVE_TESTS)
  reprove_precompile(reprove_test_headers <gmock/gmock.h>)
  target_link_libraries(reprove_test_headers PRIVATE GTest::gmock)
  target_compile_options(reprove_test_headers PRIVATE -O0)
endif()

# For code that only runs for moments: one precompiled header, and little optimisation.
function(reprove_use_common_headers target)
  target_link_libraries(${target} PRIVATE fmt::fmt)
  target_precompile_headers(${target} REUSE_FROM reprove_common_headers)
  reprove_limit_optimisation(${target} -Og)
endfunction()

# reprove_join(LIST NAME FOLDER MOST) replaces the files in LIST by files that each include up to
# MOST of them, from one folder: the part of the path that the pattern FOLDER matches. So two files
# in a folder cannot give one name to two things, even in unnamed namespaces. CMake's own unity
# builds would take no options for a group, and their absolute paths would defeat ccache.
function(reprove_join list name folder_pattern most)
  if(NOT REPROVE_UNITY)
    return()
  endif()
  set(joined "")
  set(folders "")
  foreach(file IN LISTS ${list})
    get_source_file_property(is_alone ${file} SKIP_UNITY_BUILD_INCLUSION)
    if(is_alone)
      list(APPEND joined ${file})
      continue()
    endif()
    string(REGEX MATCH "${folder_pattern}" folder "./${file}")
    string(REGEX REPLACE "[./]+" "." folder "${name}${folder}")
    file(RELATIVE_PATH path "${CMAKE_CURRENT_BINARY_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}/${file}")
    list(APPEND folders ${folder})
    list(APPEND lines_of_${folder} "#include \"${path}\"\n")
  endforeach()
  list(REMOVE_DUPLICATES folders)
  foreach(folder IN LISTS folders)
    list(LENGTH lines_of_${folder} count)
    math(EXPR parts "(${count} + ${most} - 1) / ${most}")
    foreach(part RANGE 1 ${parts})
      math(EXPR first "(${part} - 1) * ${count} / ${parts}")
      math(EXPR length "${part} * ${count} / ${parts} - ${first}")
      list(SUBLIST lines_of_${folder} ${first} ${length} lines)
      string(JOIN "" text ${lines})
      file(CONFIGURE OUTPUT ${folder}${part}.cpp CONTENT "${text}")
      list(APPEND joined "${CMAKE_CURRENT_BINARY_DIR}/${folder}${part}.cpp")
    endforeach()
  endforeach()
  set(${list} ${joined} PARENT_SCOPE)
endfunction()

# reprove_sources(TARGET FILE...) adds code that only runs for moments.
function(reprove_sources target)
  set(files ${ARGN})
  reprove_join(files ${target} "^.*/" 12)
  target_sources(${target} PRIVATE ${files})
  reprove_use_common_headers(${target})
endfunction()

# reprove_hot_sources(TARGET FILE...) adds code whose speed matters.
function(reprove_hot_sources target)
  set(files ${ARGN})
  reprove_join(files ${target}_hot "^\\./([^/]*/)?" 6)
  target_sources(${target} PRIVATE ${files})
  set_source_files_properties(${files} PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)
endfunction()

# reprove_test_sources(TARGET FILE...) adds tests.
function(reprove_test_sources target)
  set(files ${ARGN})
  reprove_join(files ${target} "^\\./([^/]*/)?" 6)
  target_sources(${target} PRIVATE ${files})
  target_link_libraries(${target} PRIVATE fmt::fmt)
  target_precompile_headers(${target} REUSE_FROM reprove_test_headers)
  target_compile_options(${target} PRIVATE -O0)
endfunction()
