# A library of its own, since the harness uses it too.
reprove_glob(sources tests *.cpp)
reprove_library(formulas INCLUDED_AS solvers/formulas)
list(REMOVE_ITEM sources evaluator.cpp)
reprove_sources(reprove_formulas ${sources})
reprove_hot_sources(reprove_formulas evaluator.cpp)
target_link_libraries(reprove_formulas PRIVATE $<BUILD_INTERFACE:Boost::headers>)
