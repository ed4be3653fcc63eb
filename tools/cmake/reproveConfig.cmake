include(CMakeFindDependencyMacro)
find_dependency(fmt)
find_dependency(hwy)
find_dependency(TBB)
find_dependency(tomlplusplus)
if(NOT TARGET GTest::gmock)
  find_package(GTest CONFIG QUIET) # only reprove::gtest needs it
endif()

include("${CMAKE_CURRENT_LIST_DIR}/reproveTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/reprove_add_suite.cmake")
