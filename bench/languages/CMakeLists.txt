add_executable(shared_alternatives shared_alternatives.cpp ../grammar/coverage.cpp)
fgen_use_internals(shared_alternatives)
target_link_libraries(shared_alternatives PRIVATE fgen::fgen fgen::corpora)
