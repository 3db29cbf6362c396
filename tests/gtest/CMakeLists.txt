# Properties that fail on purpose, for gtest_test to run.
add_executable(sample_properties properties.cpp)
target_link_libraries(sample_properties PRIVATE fgen::gtest)
target_compile_options(sample_properties PRIVATE -O0)

fgen_test(gtest_test SOURCES gtest_test.cpp many_fuzzers_test.cpp)
target_compile_definitions(gtest_test PRIVATE PROPERTIES="$<TARGET_FILE:sample_properties>")
add_dependencies(gtest_test sample_properties)

if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  foreach(fuzzer assertion_fuzzer many_fuzzers)
    fgen_add_fuzzer(${fuzzer} SOURCES ${fuzzer}.cpp SANITIZERS none)
    target_link_libraries(${fuzzer} PRIVATE fgen::gtest)
    target_compile_options(${fuzzer} PRIVATE -O0)
    string(TOUPPER ${fuzzer} macro)
    target_compile_definitions(gtest_test PRIVATE ${macro}="$<TARGET_FILE:${fuzzer}>")
    add_dependencies(gtest_test ${fuzzer})
  endforeach()
endif()
