# A project of its own: copy this folder, then
#   cmake -B build && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.25)
project(advection LANGUAGES CXX)

# An installed reprove, or with -DREPROVE_GIT_URL=... one fetched and built here.
if(REPROVE_GIT_URL)
  set(REPROVE_GIT_TAG main CACHE STRING "The commit, tag or branch of reprove")
  include(FetchContent)
  FetchContent_Declare(reprove GIT_REPOSITORY "${REPROVE_GIT_URL}" GIT_TAG "${REPROVE_GIT_TAG}")
  FetchContent_MakeAvailable(reprove)
elseif(NOT TARGET reprove::reprove)
  find_package(reprove 0.1 REQUIRED)
endif()
find_package(GTest REQUIRED)
enable_testing()

# The solver in a unit test, against a golden table.
add_executable(advection_test advection_test.cpp)
target_link_libraries(advection_test PRIVATE reprove::gtest reprove::solvers GTest::gtest_main)
add_test(NAME advection/unit COMMAND advection_test WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")

# The solver as a program, through a suite file: a CTest case for each table.
add_executable(advection main.cpp)
target_compile_features(advection PRIVATE cxx_std_20)
reprove_add_suite(advection.toml SET solver=$<TARGET_FILE:advection>)
