target_sources(reprove_harness PRIVATE
  captions.cpp
  cells.cpp
  descent.cpp
  grid.cpp
  image.cpp
  lines.cpp
  margins.cpp
  order.cpp
  parts.cpp
  pdf.cpp
  regions.cpp
  words.cpp)
if(REPROVE_TESTS)
  target_sources(harness_test PRIVATE layout_test.cpp pdf_test.cpp regions_test.cpp)
endif()
