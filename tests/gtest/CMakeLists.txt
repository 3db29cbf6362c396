# Properties that fail on purpose, for gtest_test to run.
add_executable(sample_properties properties.cpp)
target_link_libraries(sample_properties PRIVATE fgen::gtest)
target_compile_options(sample_properties PRIVATE -O0)

fgen_test(gtest_test SOURCES gtest_test.cpp)
target_compile_definitions(gtest_test PRIVATE PROPERTIES="$<TARGET_FILE:sample_properties>")
add_dependencies(gtest_test sample_properties)

if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  fgen_add_fuzzer(assertion_fuzzer SOURCES assertion_fuzzer.cpp SANITIZERS none)
  target_link_libraries(assertion_fuzzer PRIVATE fgen::gtest)
  target_compile_options(assertion_fuzzer PRIVATE -O0)
  target_compile_definitions(gtest_test PRIVATE ASSERTION_FUZZER="$<TARGET_FILE:assertion_fuzzer>")
  add_dependencies(gtest_test assertion_fuzzer)
endif()
