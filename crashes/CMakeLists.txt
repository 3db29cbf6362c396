fgen_library(fgen_crashes
  byte_search.cpp
  child.cpp
  explanation.cpp
  failure.cpp
  minimizer.cpp
  outputs.cpp
  reporter.cpp
  runner.cpp
  sanitizers.cpp
  search.cpp
  signals.cpp
  summary.cpp
  symbolizer.cpp
  target.cpp
  trial.cpp
  vain_edits.cpp)
target_link_libraries(fgen_crashes PUBLIC fgen::corpora PRIVATE ${CMAKE_DL_LIBS})
