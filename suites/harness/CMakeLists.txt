reprove_library(harness INCLUDED_AS harness SOURCES
  base/cgroup.cpp
  base/cleanup.cpp
  base/encoding.cpp
  base/file_text.cpp
  base/files.cpp
  base/hash.cpp
  base/memory.cpp
  base/own_program.cpp
  base/parallel.cpp
  base/process.cpp
  base/text.cpp
  bench/build.cpp
  bench/change_points.cpp
  bench/formats/benchmark_tools.cpp
  bench/formats/catch2.cpp
  bench/formats/google_benchmark.cpp
  bench/formats/hyperfine.cpp
  bench/formats/pytest_benchmark.cpp
  bench/gate.cpp
  bench/history.cpp
  bench/json.cpp
  bench/program.cpp
  bench/recording.cpp
  bench/repository.cpp
  bench/rows.cpp
  bench/sampling.cpp
  bench/statistics.cpp
  bench/timings.cpp
  bench/trends.cpp
  bisect/search.cpp
  bisect/speed_probe.cpp
  bisect/suite_probe.cpp
  calibrate/calibrate.cpp
  calibrate/field_readings.cpp
  calibrate/findings.cpp
  calibrate/spread.cpp
  calibrate/study.cpp
  calibrate/table_readings.cpp
  calibrate/writing.cpp
  check/accept.cpp
  check/baseline.cpp
  check/check.cpp
  check/claim.cpp
  check/column_tolerance.cpp
  check/coverage.cpp
  check/field_verdicts.cpp
  check/figure.cpp
  check/golden.cpp
  check/headings.cpp
  check/judge.cpp
  check/provenance.cpp
  check/results.cpp
  check/results_json.cpp
  check/round_off.cpp
  check/suite.cpp
  check/table_plot.cpp
  check/trace.cpp
  explain/conclusions.cpp
  explain/evidence.cpp
  explain/explain.cpp
  jobs/cache.cpp
  jobs/job.cpp
  jobs/packing.cpp
  jobs/progress.cpp
  jobs/runner.cpp
  jobs/shards.cpp
  jobs/slurm/answers.cpp
  jobs/slurm/cluster.cpp
  jobs/slurm/commands.cpp
  jobs/slurm/submitter.cpp
  jobs/slurm/task.cpp
  jobs/stored.cpp
  reading/aligned.cpp
  reading/aligned_header.cpp
  reading/block.cpp
  reading/decimal_mark.cpp
  reading/delimited.cpp
  reading/document.cpp
  reading/latex_cells.cpp
  reading/layout.cpp
  reading/lines.cpp
  reading/lookalikes.cpp
  reading/named_file.cpp
  reading/pick.cpp
  reading/plain_columns.cpp
  reading/plain_header.cpp
  reading/preamble.cpp
  reading/row_groups.cpp
  reading/shape.cpp
  reading/split_bars.cpp
  reading/split_displays.cpp
  reading/split_html.cpp
  reading/split_latex.cpp
  reading/split_plain.cpp
  suite_file/deck.cpp
  suite_file/declaration.cpp
  suite_file/document.cpp
  suite_file/editing.cpp
  suite_file/expression.cpp
  suite_file/extractor.cpp
  suite_file/extrapolations.cpp
  suite_file/field_suite.cpp
  suite_file/formula.cpp
  suite_file/inputs.cpp
  suite_file/json_field.cpp
  suite_file/mpi.cpp
  suite_file/orders.cpp
  suite_file/output_table.cpp
  suite_file/placeholders.cpp
  suite_file/plots.cpp
  suite_file/printed_orders.cpp
  suite_file/program.cpp
  suite_file/properties.cpp
  suite_file/rounding.cpp
  suite_file/run.cpp
  suite_file/sheet.cpp
  suite_file/studies.cpp
  suite_file/suite_file.cpp
  suite_file/sweep.cpp
  suite_file/swept_suite.cpp
  suite_file/tolerances.cpp
  suite_file/whole_table_suite.cpp
  tables/cell.cpp
  tables/cell_comparison.cpp
  tables/comparison.cpp
  tables/convergence.cpp
  tables/csv.cpp
  tables/difference.cpp
  tables/extrapolation.cpp
  tables/file_comparison.cpp
  tables/golden_file.cpp
  tables/interpolation.cpp
  tables/labels.cpp
  tables/left_out.cpp
  tables/norms.cpp
  tables/number.cpp
  tables/order.cpp
  tables/precision.cpp
  tables/row_matching.cpp
  tables/rows.cpp
  tables/settle.cpp
  tables/spelling.cpp
  tables/table.cpp
  tables/table_data.cpp
  tables/text_comparison.cpp
  tables/tolerance.cpp
  tables/versioned.cpp
  tables/word_table.cpp
  tables/words.cpp)
target_link_libraries(reprove_harness
  PUBLIC fmt::fmt
  PRIVATE $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
    tomlplusplus::tomlplusplus TBB::tbb ${REPROVE_LIBCSV} ${REPROVE_LIBMUPARSER}
    ${REPROVE_LIBRE2} ${REPROVE_LIBXXHASH})
reprove_limit_optimisation(reprove_harness -Og)

# These see every cell of a large table.
set_source_files_properties(base/text.cpp reading/aligned.cpp reading/delimited.cpp reading/lines.cpp
  reading/plain_columns.cpp reading/split_plain.cpp tables/cell.cpp tables/cell_comparison.cpp
  tables/difference.cpp tables/number.cpp tables/precision.cpp tables/row_matching.cpp
  tables/rows.cpp tables/table.cpp tables/text_comparison.cpp tables/tolerance.cpp tables/words.cpp
  PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)
# This sees every byte, and only -O3 vectorises it.
set_source_files_properties(base/encoding.cpp PROPERTIES COMPILE_OPTIONS -O3 SKIP_PRECOMPILE_HEADERS ON)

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
add_dependencies(reprove_harness reprove_build_info)
add_dependencies(reprove_generated reprove_build_info)
target_include_directories(reprove_harness PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/generated")

# The matcher is a header, and needs GoogleTest only where it is used.
add_library(reprove_gtest INTERFACE)
add_library(reprove::gtest ALIAS reprove_gtest)
set_target_properties(reprove_gtest PROPERTIES EXPORT_NAME gtest)
target_link_libraries(reprove_gtest INTERFACE reprove::harness $<TARGET_NAME_IF_EXISTS:GTest::gmock>)

reprove_test(harness LABEL unit LIBRARIES reprove::gtest rapidcheck SOURCES
  base/base_test.cpp
  base/cgroup_test.cpp
  bench/formats/formats_test.cpp
  bench/gate_test.cpp
  bench/history_test.cpp
  bench/program_test.cpp
  bench/recording_test.cpp
  bisect/search_test.cpp
  calibrate/spread_test.cpp
  check/check_test.cpp
  check/figure_test.cpp
  check/golden_test.cpp
  check/provenance_test.cpp
  check/table_plot_test.cpp
  explain/explain_test.cpp
  gtest_test.cpp
  jobs/packing_test.cpp
  jobs/runner_test.cpp
  jobs/slurm/answers_test.cpp
  jobs/slurm/cluster_test.cpp
  reading/document_test.cpp
  reading/forms_test.cpp
  reading/whole_file_test.cpp
  suite_file/deck_test.cpp
  suite_file/editing_test.cpp
  suite_file/field_suite_test.cpp
  suite_file/orders_test.cpp
  suite_file/plots_test.cpp
  suite_file/properties_test.cpp
  suite_file/suite_file_test.cpp
  suite_file/tolerances_test.cpp
  tables/cell_test.cpp
  tables/comparison_test.cpp
  tables/convergence_test.cpp
  tables/extrapolation_test.cpp
  tables/interpolation_test.cpp
  tables/number_test.cpp
  tables/table_test.cpp
  tables/text_comparison_test.cpp
  tables/tolerance_test.cpp)

if(REPROVE_TESTS)
  add_executable(oddities EXCLUDE_FROM_ALL bench/oddities_benchmark.cpp)
  target_link_libraries(oddities PRIVATE benchmark::benchmark)
  reprove_configure(oddities)
  add_dependencies(harness_test oddities)
  target_compile_definitions(harness_test PRIVATE "REPROVE_ODDITIES=\"$<TARGET_FILE:oddities>\"")
endif()

add_subdirectory(fields)
add_subdirectory(reading/pdf)
if(REPROVE_TESTS OR REPROVE_FUZZ)
  add_subdirectory(reading/fuzz)
endif()
