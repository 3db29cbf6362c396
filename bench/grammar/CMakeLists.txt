add_executable(grammar_bench collection.cpp coverage.cpp import_speed.cpp main.cpp)
fgen_use_internals(grammar_bench)
target_link_libraries(grammar_bench PRIVATE fgen::fgen fgen::corpora)
