reprove_library(reports INCLUDED_AS reports SOURCES
  bench.cpp
  bench_outcome.cpp
  console.cpp
  escape.cpp
  figure_files.cpp
  gnuplot.cpp
  html/calibration.cpp
  html/history_page.cpp
  html/markup.cpp
  html/overview.cpp
  html/page.cpp
  html/results_table.cpp
  html/suite_section.cpp
  junit.cpp
  junit_writer.cpp
  latex.cpp
  latex_signs.cpp
  markdown.cpp
  report.cpp
  table_files.cpp
  wording.cpp)
target_link_libraries(reprove_reports PUBLIC reprove::harness PRIVATE Boost::iostreams Boost::filesystem
  nlohmann_json::nlohmann_json)
target_include_directories(reprove_reports SYSTEM PRIVATE "${REPROVE_GNUPLOT_IOSTREAM_DIR}")
reprove_limit_optimisation(reprove_reports -Og)
reprove_embed(reprove_reports report_style "${CMAKE_CURRENT_SOURCE_DIR}/html/style.css")

reprove_test(reports LABEL unit LIBRARIES reprove::reports SOURCES latex_test.cpp report_test.cpp)
