fgen_test(edits_test SOURCES predicate_edits_test.cpp)
