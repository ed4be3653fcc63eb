reprove_glob(sources tests *.cpp)
reprove_library(reports INCLUDED_AS reports SOURCES ${sources})
target_link_libraries(reprove_reports PUBLIC reprove::harness PRIVATE Boost::iostreams Boost::filesystem
  nlohmann_json::nlohmann_json)
target_include_directories(reprove_reports SYSTEM PRIVATE "${REPROVE_GNUPLOT_IOSTREAM_DIR}")
reprove_embed(reprove_reports report_style "${CMAKE_CURRENT_SOURCE_DIR}/html/style.css")

reprove_test(reports LABEL unit LIBRARIES reprove::reports SOURCES ${tests})
