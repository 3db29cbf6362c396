fgen_test(types_test SOURCES enums_test.cpp records_test.cpp scalars_test.cpp story_test.cpp)
