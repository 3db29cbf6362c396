add_executable(grammar_bench collection.cpp coverage.cpp import_speed.cpp main.cpp)
fgen_use_internals(grammar_bench)
target_link_libraries(grammar_bench PRIVATE fgen::fgen fgen::corpora)
target_compile_definitions(grammar_bench PRIVATE
  FGEN_DATA_DIR="${FGEN_DATA_DIR}" FGEN_ANTLR_ACCEPTS="${FGEN_ANTLR_ACCEPTS}")
