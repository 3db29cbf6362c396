# A standalone project. On Debian it needs an installed fgen, and pkg-config, libgtest-dev,
# liblz4-dev, libtinyxml2-dev and libsnappy-dev.
cmake_minimum_required(VERSION 3.21)
project(fgen_ports CXX)

find_package(fgen REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(lz4 REQUIRED IMPORTED_TARGET liblz4)
find_package(tinyxml2 REQUIRED)
find_package(Snappy REQUIRED)

# Packaged libraries have no coverage instrumentation. For deep fuzzing, build them from source
# with -fsanitize=fuzzer-no-link,address.
fgen_add_fuzzer(lz4_fuzzer SOURCES lz4_frame.cpp)
target_link_libraries(lz4_fuzzer PRIVATE fgen::gtest PkgConfig::lz4)

fgen_add_fuzzer(tinyxml2_fuzzer SOURCES tinyxml2_fixture.cpp)
target_link_libraries(tinyxml2_fuzzer PRIVATE fgen::gtest tinyxml2::tinyxml2)

fgen_add_fuzzer(snappy_fuzzers SOURCES snappy_fuzzers.cpp)
target_compile_options(snappy_fuzzers PRIVATE -fno-rtti -fno-exceptions)
target_link_libraries(snappy_fuzzers PRIVATE Snappy::snappy)

enable_testing()
add_executable(ports_test lz4_frame.cpp tinyxml2_fixture.cpp)
target_link_libraries(ports_test PRIVATE fgen::gtest PkgConfig::lz4 tinyxml2::tinyxml2)
add_test(NAME ports_test COMMAND ports_test)
