# What `cmake --install` and the packages hold: the command, and what development against it needs.
include(CMakePackageConfigHelpers)

block()
  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME command)
  set(share "${CMAKE_INSTALL_DATADIR}")
  install(TARGETS reprove EXPORT reproveTargets)
  install(TARGETS reprove-rounding LIBRARY DESTINATION "${CMAKE_INSTALL_LIBEXECDIR}/reprove")
  install(DIRECTORY reference DESTINATION "${share}/reprove")
  install(FILES "${reprove_chart_js_link}" DESTINATION "${share}/reprove")
  install(FILES README.md DESTINATION "${share}/doc/reprove")
  install(DIRECTORY docs DESTINATION "${share}/doc/reprove")
  install(DIRECTORY tools/examples DESTINATION "${share}/doc/reprove/tools" USE_SOURCE_PERMISSIONS
    PATTERN reprove-out EXCLUDE PATTERN build EXCLUDE)
  if(NOT CMAKE_CROSSCOMPILING)
    install(FILES "${PROJECT_BINARY_DIR}/tools/reprove.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
    install(FILES "${PROJECT_BINARY_DIR}/tools/reprove.bash" RENAME reprove
      DESTINATION "${share}/bash-completion/completions")
  endif()
endblock()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME dev)

# The public headers. Every other header may change from one release to the next.
foreach(header
    solvers/bbm/band_solver.hpp
    solvers/bbm/case.hpp
    solvers/bbm/cubic.hpp
    solvers/bbm/gradients.hpp
    solvers/bbm/mesh.hpp
    solvers/bbm/soliton.hpp
    solvers/bbm/solve.hpp
    solvers/bbm/space.hpp
    solvers/bbm/transfer.hpp
    solvers/burgers/case.hpp
    solvers/burgers/exact.hpp
    solvers/burgers/history.hpp
    solvers/burgers/model.hpp
    solvers/burgers/solve.hpp
    solvers/errors.hpp
    solvers/execution.hpp
    solvers/kernel.hpp
    solvers/wave1d/case.hpp
    solvers/wave1d/solve.hpp
    solvers/wave2d/case.hpp
    solvers/wave2d/grid.hpp
    solvers/wave2d/solve.hpp
    suites/harness/analysis/order.hpp
    suites/harness/base/error.hpp
    suites/harness/compare/comparison.hpp
    suites/harness/compare/golden_file.hpp
    suites/harness/compare/tolerance.hpp
    suites/harness/data/table.hpp
    suites/harness/data/text/number.hpp
    suites/harness/gtest.hpp
    suites/harness/tables/comparison.hpp
    suites/harness/tables/golden_file.hpp
    suites/harness/tables/number.hpp
    suites/harness/tables/order.hpp
    suites/harness/tables/table.hpp
    suites/harness/tables/tolerance.hpp)
  cmake_path(GET header PARENT_PATH folder)
  string(REGEX REPLACE "^suites/" "" folder "${folder}")
  install(FILES ${header} DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/reprove/${folder}")
endforeach()

set(config_folder "${CMAKE_INSTALL_LIBDIR}/cmake/reprove")
install(TARGETS reprove_formulas reprove_solvers reprove_harness reprove_gtest EXPORT reproveTargets
  INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(EXPORT reproveTargets NAMESPACE reprove:: DESTINATION "${config_folder}")
write_basic_package_version_file(reproveConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES
  "${PROJECT_BINARY_DIR}/reproveConfigVersion.cmake"
  tools/cmake/reproveConfig.cmake
  tools/cmake/reprove_add_suite.cmake
  tools/cmake/reprove_discover_tables.cmake
  DESTINATION "${config_folder}")

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The reprove maintainers")
  set(CPACK_PACKAGE_DESCRIPTION "Recomputes published tables, compares them with golden files and writes reports.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEB_COMPONENT_INSTALL ON)
  set(CPACK_DEBIAN_COMMAND_PACKAGE_NAME reprove)
  set(CPACK_DEBIAN_COMMAND_PACKAGE_DEPENDS "gnuplot-nox | gnuplot, libjs-chart.js")
  # dpkg-shlibdeps does not see what is loaded on demand.
  file(STRINGS "${PROJECT_BINARY_DIR}/on_demand.txt" libraries)
  execute_process(COMMAND dpkg-query --search ${libraries} OUTPUT_VARIABLE owners ERROR_QUIET)
  string(REGEX REPLACE ":[^\n]*\n" ", " owners "${owners}")
  set(CPACK_DEBIAN_COMMAND_PACKAGE_RECOMMENDS "${owners}mupdf-tools, poppler-utils")
  set(CPACK_DEBIAN_COMMAND_PACKAGE_SUGGESTS "binutils, git, linux-perf, reprove-dev, slurm-client, valgrind")
  # The libraries are static, so linking to them needs those that they use.
  set(CPACK_DEBIAN_DEV_PACKAGE_DEPENDS "reprove (= ${PROJECT_VERSION}), libcsv-dev, libdeflate-dev, libfmt-dev, \
libhwy-dev, libicu-dev, liblz4-dev, liblzma-dev, libmd-dev, libpugixml-dev, libre2-dev, \
libtbb-dev, libtomlplusplus-dev, libxxhash-dev")
  set(CPACK_DEBIAN_DEV_PACKAGE_SUGGESTS "cmake, libgmock-dev")
  include(CPack)
endif()
