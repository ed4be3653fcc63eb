# These see every value, point or cell.
set(busy array.cpp closeness.cpp decoding.cpp mesh.cpp mesh_matching.cpp mesh_side.cpp sites.cpp
  value_comparison.cpp formats/vtk_arrays.cpp formats/vtk_encoding.cpp)
set_source_files_properties(${busy} TARGET_DIRECTORY reprove_harness
  PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)
target_sources(reprove_harness PRIVATE ${busy}
  bytes.cpp
  field_comparison.cpp
  field_file.cpp
  folder_comparison.cpp
  formats/npy.cpp
  formats/npz.cpp
  formats/on_demand.cpp
  formats/vtk_document.cpp
  formats/vtk_legacy.cpp
  formats/vtk_legacy_text.cpp
  formats/vtk_xml.cpp
  frame_comparison.cpp
  listing.cpp
  location.cpp
  model.cpp
  picture.cpp
  selection.cpp
  shape_matching.cpp
  snapshot.cpp
  write.cpp)
if(hdf5 IN_LIST reprove_on_demand)
  target_sources(reprove_harness PRIVATE
    formats/conventions.cpp
    formats/exodus.cpp
    formats/hdf5.cpp
    formats/hdf5_library.cpp
    formats/netcdf.cpp
    formats/netcdf_header.cpp)
else()
  target_sources(reprove_harness PRIVATE formats/without_hdf5.cpp)
endif()
if(REPROVE_TESTS)
  target_sources(harness_test PRIVATE array_test.cpp formats/vtk_test.cpp mesh_matching_test.cpp)
  add_library(without_hdf5 OBJECT formats/without_hdf5.cpp) # so that it keeps up
  target_link_libraries(without_hdf5 PRIVATE reprove::harness)
  reprove_configure(without_hdf5)
endif()
target_link_libraries(reprove_harness PRIVATE ${REPROVE_LIBDEFLATE} ${REPROVE_LIBLZ4} ${REPROVE_LIBLZMA}
  ${REPROVE_LIBPUGIXML} ${CMAKE_DL_LIBS})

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
  target_include_directories(reprove_harness SYSTEM PRIVATE ${reprove_${name}_INCLUDE_DIRS})
endforeach()
file(WRITE "${PROJECT_BINARY_DIR}/on_demand.txt" "${files}")
file(CONFIGURE OUTPUT ../generated/sonames.hpp @ONLY CONTENT "#pragma once\nnamespace sonames {\n@paths@}\n")
