if(NOT TARGET scenario_fuzzer OR NOT TARGET embedded_fuzzer)
  message(STATUS "Skipping the tests of scale: they need the fuzzers of the end-to-end tests.")
  return()
endif()

add_library(bad_disk MODULE bad_disk.cpp)
target_compile_options(bad_disk PRIVATE -fno-sanitize=all)

fgen_test(scale_test SOURCES disk_test.cpp workers_test.cpp)
target_compile_definitions(scale_test PRIVATE BAD_DISK="$<TARGET_FILE:bad_disk>"
  TYPED_FUZZER="$<TARGET_FILE:scenario_fuzzer>" DROP_IN_FUZZER="$<TARGET_FILE:embedded_fuzzer>")
add_dependencies(scale_test bad_disk scenario_fuzzer embedded_fuzzer)
