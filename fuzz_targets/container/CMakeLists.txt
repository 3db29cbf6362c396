include(../support/Targets.cmake)

fgen_add_fuzzer(container_fuzzer SOURCES container_fuzzer.cpp)
target_include_directories(container_fuzzer SYSTEM PRIVATE "${FGEN_BOOST_INCLUDE_DIR}")
fgen_regression_test(container)
