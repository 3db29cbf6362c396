set(sources bst.cpp generators.cpp rbt.cpp stlc.cpp tree.cpp)
list(TRANSFORM sources PREPEND "${PROJECT_SOURCE_DIR}/bench/bugs/")
fgen_test(bugs_test SOURCES workloads_test.cpp ${sources})
