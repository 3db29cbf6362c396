# Only <fgen/gtest.hpp> includes GoogleTest, so fgen builds and installs without it.
fgen_library(fgen_gtest death_tests.cpp property.cpp property_run.cpp)
target_link_libraries(fgen_gtest PUBLIC fgen::crashes)
target_compile_definitions(fgen_gtest INTERFACE FGEN_DETAIL_IN_TEST)
cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL _fgen_link_googletest fgen_gtest)
