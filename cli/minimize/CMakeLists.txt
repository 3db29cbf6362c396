target_sources(fgen_cli PRIVATE
  child.cpp
  failure.cpp
  minimizer.cpp
  outputs.cpp
  runner.cpp
  search.cpp
  summary.cpp
  symbolizer.cpp
  target.cpp
  verb.cpp)
target_link_libraries(fgen_cli PRIVATE ${CMAKE_DL_LIBS})
