# The harness is a stack of floors. Each sees the headers of those below it, and no others.

# These see every cell, value, point or byte of a large file, so they are fully optimised.
set(hot
  analysis/errors/error_field.cpp
  analysis/errors/point_lists.cpp
  analysis/errors/quadrature.cpp
  analysis/errors/sampler.cpp
  base/text.cpp
  compare/difference.cpp
  compare/fields/value_comparison.cpp
  compare/meshes/closeness.cpp
  compare/meshes/mesh_matching.cpp
  compare/meshes/mesh_side.cpp
  compare/meshes/sites.cpp
  compare/tables/cell_comparison.cpp
  compare/tables/row_matching.cpp
  compare/text/text_comparison.cpp
  compare/text/word_lines.cpp
  compare/tolerance.cpp
  data/fields/array.cpp
  data/fields/decoding.cpp
  data/fields/lists.cpp
  data/fields/mesh.cpp
  data/fields/solids.cpp
  data/precision.cpp
  data/rows.cpp
  data/table.cpp
  data/text/cell.cpp
  data/text/dates.cpp
  data/text/number.cpp
  data/text/words.cpp
  formats/plain/aligned.cpp
  formats/plain/plain_columns.cpp
  formats/plain/repeats.cpp
  formats/plain/split_plain.cpp
  formats/text/delimited.cpp
  formats/text/lines.cpp
  formats/vtk/vtk_arrays.cpp
  formats/vtk/vtk_encoding.cpp
  formats/vtk/vtk_piece.cpp)
foreach(file IN LISTS hot)
  if(NOT EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${file}")
    message(FATAL_ERROR "${file} is listed as hot, but does not exist")
  endif()
endforeach()
set_source_files_properties(base/encoding.cpp PROPERTIES
  COMPILE_OPTIONS -O3 SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
set_property(SOURCE base/provenance.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON) # changes with each commit

# reprove_floor(NAME [ABOVE floor...]) builds the folder NAME, with the folders in it.
function(reprove_floor name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" ABOVE)
  reprove_glob(sources tests ${name}/*.cpp)
  set(hot_here ${hot})
  list(FILTER hot_here INCLUDE REGEX "^${name}/")
  list(REMOVE_ITEM sources ${left_out} ${hot_here} bench/oddities_benchmark.cpp)
  set(target reprove_harness_${name})
  add_library(${target} OBJECT)
  reprove_show_headers(${target} "${CMAKE_CURRENT_SOURCE_DIR}/${name}" harness/${name})
  list(TRANSFORM arg_ABOVE PREPEND reprove_harness_)
  target_link_libraries(${target} PUBLIC ${arg_ABOVE}
    PRIVATE fmt::fmt Boost::headers nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus TBB::tbb)
  target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")
  reprove_configure(${target})
  reprove_sources(${target} ${sources})
  reprove_hot_sources(${target} ${hot_here})
  target_sources(reprove_harness PRIVATE $<TARGET_OBJECTS:${target}>)
endfunction()

if(hdf5 IN_LIST reprove_on_demand)
  set(left_out formats/hdf5/without_hdf5.cpp)
else()
  file(GLOB left_out RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" formats/hdf5/*.cpp)
  list(REMOVE_ITEM left_out formats/hdf5/without_hdf5.cpp)
endif()

reprove_library(harness INCLUDED_AS harness)
target_link_libraries(reprove_harness
  PUBLIC fmt::fmt reprove::formulas
  PRIVATE tomlplusplus::tomlplusplus TBB::tbb ${REPROVE_LIBCSV} ${REPROVE_LIBDEFLATE} ${REPROVE_LIBLZ4}
    ${REPROVE_LIBLZMA} ${REPROVE_LIBMD} ${REPROVE_LIBPUGIXML} ${REPROVE_LIBRE2} ${REPROVE_LIBXXHASH}
    ${REPROVE_LIBICUI18N} ${REPROVE_LIBICUUC} ${CMAKE_DL_LIBS})

reprove_floor(base)
reprove_floor(data ABOVE base)
reprove_floor(formats ABOVE data)
reprove_floor(compare ABOVE formats)
reprove_floor(analysis ABOVE compare)
target_link_libraries(reprove_harness_analysis PUBLIC reprove::formulas)
reprove_floor(run ABOVE analysis)
reprove_floor(check ABOVE run)
reprove_floor(suite_file ABOVE check)
reprove_floor(audit ABOVE suite_file)
reprove_floor(bench ABOVE check)
reprove_floor(bisect ABOVE bench)
reprove_floor(calibrate ABOVE suite_file)
reprove_floor(explain ABOVE calibrate)
target_link_libraries(reprove_harness_explain PRIVATE Eigen3::Eigen)

string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
get_directory_property(inherited_flags COMPILE_OPTIONS)
string(JOIN " " flags ${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}} ${inherited_flags}
  ${reprove_numeric_flags} ${reprove_sanitizers})
set(build_info "${CMAKE_CURRENT_BINARY_DIR}/generated/build_info.hpp")
add_custom_target(reprove_build_info BYPRODUCTS "${build_info}" VERBATIM
  COMMAND "${CMAKE_COMMAND}" "-DOUTPUT=${build_info}" "-DSOURCE=${PROJECT_SOURCE_DIR}"
    "-DVERSION=${PROJECT_VERSION}" "-DFLAGS=${flags}"
    "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
    -P "${PROJECT_SOURCE_DIR}/tools/cmake/build_info.cmake")
add_dependencies(reprove_harness_base reprove_build_info)
add_dependencies(reprove_generated reprove_build_info)

# A library that is loaded on demand is asked for by its soname, which says that it fits the header.
# tools/package and the Debian package take their files from on_demand.txt.
foreach(name IN LISTS reprove_on_demand)
  list(GET reprove_${name}_LINK_LIBRARIES 0 file)
  file(REAL_PATH "${file}" file)
  execute_process(COMMAND "${CMAKE_OBJDUMP}" -p "${file}" OUTPUT_VARIABLE headers COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCH "SONAME +([^\n]+)" _ "${headers}")
  cmake_path(REPLACE_FILENAME file "${CMAKE_MATCH_1}")
  string(APPEND files "${file}\n")
  string(APPEND paths "inline constexpr const char* ${name} = \"${file}\";\n")
  target_include_directories(reprove_harness_formats SYSTEM PRIVATE ${reprove_${name}_INCLUDE_DIRS})
endforeach()
file(WRITE "${PROJECT_BINARY_DIR}/on_demand.txt" "${files}")
file(CONFIGURE OUTPUT generated/sonames.hpp @ONLY CONTENT "#pragma once\nnamespace sonames {\n@paths@}\n")

# The matcher is a header, and needs GoogleTest only where it is used.
add_library(reprove_gtest INTERFACE)
add_library(reprove::gtest ALIAS reprove_gtest)
set_target_properties(reprove_gtest PROPERTIES EXPORT_NAME gtest)
target_link_libraries(reprove_gtest INTERFACE reprove::harness $<TARGET_NAME_IF_EXISTS:GTest::gmock>)

if(REPROVE_TESTS)
  reprove_glob(sources tests *_test.cpp)
  reprove_test(harness LABEL unit LIBRARIES reprove::gtest rapidcheck SOURCES ${tests})

  add_executable(oddities EXCLUDE_FROM_ALL bench/oddities_benchmark.cpp)
  target_link_libraries(oddities PRIVATE benchmark::benchmark)
  reprove_configure(oddities)
  add_dependencies(harness_test oddities)
  set_target_properties(oddities PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/tests")

  add_library(without_hdf5 OBJECT formats/hdf5/without_hdf5.cpp) # so that it keeps up
  target_link_libraries(without_hdf5 PRIVATE reprove::harness)
  reprove_configure(without_hdf5)
  reprove_use_common_headers(without_hdf5)
endif()
if(REPROVE_TESTS OR REPROVE_FUZZ)
  add_subdirectory(fuzz)
endif()
