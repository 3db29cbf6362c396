find_package(GTest REQUIRED)
include(GoogleTest)

# fgen_test(NAME SOURCES file... [LIBRARIES library...]) makes a GoogleTest binary.
function(fgen_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  fgen_use_internals(${name})
  target_include_directories(${name} PRIVATE "${PROJECT_SOURCE_DIR}/engines/include")
  # Tests spend longer compiling than running.
  target_compile_options(${name} PRIVATE -O0)
  target_compile_definitions(${name} PRIVATE
    FGEN_SOURCE_DIR="${PROJECT_SOURCE_DIR}" FGEN_DATA_DIR="${FGEN_DATA_DIR}")
  target_link_libraries(${name} PRIVATE fgen::fgen ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 600)
endfunction()

fgen_add_subdirectories()
