fgen_add_fuzzer(shapes_fuzzer SOURCES shapes_fuzzer.cpp SANITIZERS none)
target_compile_options(shapes_fuzzer PRIVATE -O0)

fgen_test(report_test SOURCES edits_test.cpp report_test.cpp)
target_compile_definitions(report_test PRIVATE
  SHAPES_FUZZER="$<TARGET_FILE:shapes_fuzzer>" PROGRAM="$<TARGET_FILE:fgen_program>")
add_dependencies(report_test shapes_fuzzer fgen_program)
