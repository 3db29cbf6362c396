set(sources bst.cpp generators.cpp hard.cpp rbt.cpp stlc.cpp tree.cpp)
list(TRANSFORM sources PREPEND "${PROJECT_SOURCE_DIR}/bench/bugs/")
fgen_test(bugs_test SOURCES workloads_test.cpp ${sources})
target_sources(bugs_test PRIVATE "${PROJECT_SOURCE_DIR}/fuzz_targets/demo/lambda.cpp")

fgen_test(ordinary_bugs_test
  SOURCES ordinary_test.cpp "${PROJECT_SOURCE_DIR}/bench/bugs/ordinary/ordinary.cpp")
