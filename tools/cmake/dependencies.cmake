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

# For fields. The static ones are small, and each shared library slows every start.
find_library(REPROVE_LIBDEFLATE NAMES libdeflate.a deflate REQUIRED)
find_library(REPROVE_LIBLZ4 NAMES liblz4.a lz4 REQUIRED)
find_library(REPROVE_LIBLZMA lzma REQUIRED)
find_library(REPROVE_LIBPUGIXML NAMES libpugixml.a pugixml REQUIRED)
pkg_check_modules(reprove_zip REQUIRED libzip)
set(reprove_on_demand zip) # these are not linked, but loaded when a file needs them
if(REPROVE_HDF5)
  pkg_search_module(reprove_hdf5 hdf5-serial hdf5)
  pkg_check_modules(reprove_netcdf netcdf)
endif()
if(REPROVE_HDF5 AND reprove_hdf5_FOUND AND reprove_netcdf_FOUND)
  list(APPEND reprove_on_demand hdf5 netcdf)
else()
  message(STATUS "reprove is built without HDF5, NetCDF and Exodus")
endif()

if(REPROVE_TESTS)
  find_package(benchmark REQUIRED)
  find_package(GTest REQUIRED)
  find_package(rapidcheck REQUIRED)
elseif(NOT TARGET GTest::gmock)
  find_package(GTest CONFIG QUIET) # only reprove::gtest needs it
endif()
