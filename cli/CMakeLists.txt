fgen_library(fgen_cli
  arguments.cpp
  convert.cpp
  embedding.cpp
  inspect.cpp
  judge.cpp
  minimize.cpp
  report.cpp
  sample.cpp
  seed.cpp
  tokens.cpp
  tune.cpp
  verbs.cpp)
target_link_libraries(fgen_cli PUBLIC fgen::crashes fgen::mutators)

add_executable(fgen_program program.cpp)
add_executable(fgen::program ALIAS fgen_program)
set_target_properties(fgen_program PROPERTIES
  OUTPUT_NAME fgen EXPORT_NAME program RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
target_link_libraries(fgen_program PRIVATE fgen::cli)
fgen_tool(fgen_program)
if(FGEN_INSTALL)
  install(TARGETS fgen_program EXPORT fgen)
endif()
