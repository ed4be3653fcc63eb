cmake_minimum_required(VERSION 3.25)
project(reprove VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Verification and benchmark harness for numerical PDE schemes")

option(REPROVE_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(REPROVE_INSTALL "Make install rules and the Debian package" ${PROJECT_IS_TOP_LEVEL})
option(REPROVE_HDF5 "Read HDF5, NetCDF and Exodus, if their libraries are found" ON)
option(REPROVE_UNITY "Compile the files of a folder together, which is much quicker" ON)
option(REPROVE_WERROR "Treat warnings as errors" OFF)
option(REPROVE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(REPROVE_FUZZ "Build the libFuzzer targets; needs clang" OFF)

# The papers, in the order of the reports. Each has a folder of this name; see docs/architecture.md.
set(reprove_families wave1d wave2d bbm burgers)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")

include(GNUInstallDirs)
include(tools/cmake/dependencies.cmake)
include(tools/cmake/targets.cmake)
include(tools/cmake/quick_build.cmake)
if(REPROVE_TESTS)
  enable_testing()
endif()

add_subdirectory(solvers)
add_subdirectory(suites)
add_subdirectory(reports)
add_subdirectory(tools)

include(tools/cmake/reprove_add_suite.cmake)
if(REPROVE_INSTALL)
  include(tools/cmake/package.cmake)
endif()
