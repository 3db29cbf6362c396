add_library(random_generators STATIC random_generators.cpp)
fgen_use_internals(random_generators)
target_compile_options(random_generators PRIVATE -O0)
target_link_libraries(random_generators PUBLIC fgen::fgen)

add_library(puzzles STATIC puzzles.cpp puzzle_hooks.cpp)
fgen_use_internals(puzzles)
target_compile_options(puzzles PRIVATE -O1)
target_link_libraries(puzzles PUBLIC fgen::fgen)
set_source_files_properties(puzzles.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS
  $<$<CXX_COMPILER_ID:Clang>:-fsanitize-coverage=inline-8bit-counters$<COMMA>trace-cmp>)
