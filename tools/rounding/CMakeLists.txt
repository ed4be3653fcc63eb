# What `reprove calibrate` preloads. It runs inside other people's programs, and from the tarball
# beside an older C library than ours. So it takes no sanitizers, and is not linked to libc, which
# would tie it to today's versions of the symbols. Before glibc 2.34, dlsym is in libdl.
add_library(reprove-rounding MODULE preload.cpp)
set_target_properties(reprove-rounding PROPERTIES PREFIX "" OUTPUT_NAME rounding
  LIBRARY_OUTPUT_DIRECTORY "${libexec}")
target_include_directories(reprove-rounding PRIVATE "${PROJECT_BINARY_DIR}/include/harness")
target_compile_features(reprove-rounding PRIVATE cxx_std_20)
target_compile_options(reprove-rounding PRIVATE ${reprove_warnings} -fno-exceptions -fno-sanitize=all)
target_link_options(reprove-rounding PRIVATE -nostdlib LINKER:--no-as-needed)
target_link_libraries(reprove-rounding PRIVATE m)
find_library(REPROVE_LIBDL libdl.so.2)
if(REPROVE_LIBDL)
  target_link_libraries(reprove-rounding PRIVATE "${REPROVE_LIBDL}")
endif()
