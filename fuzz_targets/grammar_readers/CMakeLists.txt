# fgen's own copy of the grammar code is uninstrumented, and here it generates the inputs. So the
# code under test is a second copy, in another namespace. That is slow to compile: build the target
# by name.
file(GLOB_RECURSE code_under_test "${PROJECT_SOURCE_DIR}/fgen/grammar/*.cpp")
list(FILTER code_under_test EXCLUDE REGEX "/(grammar|make_table)\\.cpp$")
list(APPEND code_under_test laws.cpp)
set_source_files_properties(${code_under_test} PROPERTIES
  COMPILE_DEFINITIONS grammar=grammar_under_test)

fgen_add_fuzzer(grammar_readers_fuzzer SOURCES grammar_readers_fuzzer.cpp ${code_under_test})
fgen_use_internals(grammar_readers_fuzzer)
target_compile_options(grammar_readers_fuzzer PRIVATE -O1 -D_GLIBCXX_ASSERTIONS
  $<$<CXX_COMPILER_ID:Clang>:-fno-sanitize-coverage=trace-cmp>)
set_target_properties(grammar_readers_fuzzer PROPERTIES
  EXCLUDE_FROM_ALL ON EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)
