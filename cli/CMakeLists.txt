fgen_library(fgen_cli
  arguments.cpp
  convert.cpp
  display.cpp
  embedding.cpp
  guard.cpp
  inspect.cpp
  report.cpp
  sample.cpp
  seed.cpp
  verbs.cpp)
target_link_libraries(fgen_cli PUBLIC fgen::corpora fgen::mutators)

fgen_add_subdirectories()
