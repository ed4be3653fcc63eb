# tools/packages.txt names the Debian package of each of these.
find_package(Boost 1.74 REQUIRED CONFIG COMPONENTS iostreams filesystem)
find_package(CLI11 REQUIRED)
find_package(Eigen3 REQUIRED CONFIG) # asking for 3.4 would turn Eigen 5 away
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "reprove needs Eigen 3.4 or later, and found ${Eigen3_VERSION}")
endif()
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(reprove_httplib REQUIRED IMPORTED_TARGET cpp-httplib) # its flags decide its layout
find_path(REPROVE_GNUPLOT_IOSTREAM_DIR gnuplot-iostream.h REQUIRED)
find_library(REPROVE_LIBCSV csv REQUIRED)
find_library(REPROVE_LIBMUPARSER muparser REQUIRED)
find_library(REPROVE_LIBRE2 re2 REQUIRED)
find_library(REPROVE_LIBXXHASH xxhash REQUIRED)

if(REPROVE_TESTS)
  find_package(benchmark REQUIRED)
  find_package(GTest REQUIRED)
  find_package(rapidcheck REQUIRED)
elseif(NOT TARGET GTest::gmock)
  find_package(GTest CONFIG QUIET) # only reprove::gtest needs it
endif()
