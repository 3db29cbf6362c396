fgen_library(fgen_fuzzer
  corpus_start.cpp
  crash_report.cpp
  flags.cpp
  fuzzer.cpp)
target_link_libraries(fgen_fuzzer PUBLIC fgen::cli)

# fuzzer.cpp says why. The engine refers to its hooks weakly, which would not pull them from an
# archive, so one symbol is asked for outright.
set(fgen_link_flags "")
foreach(symbol LLVMFuzzerInitialize LLVMFuzzerTestOneInput _Exit __sanitizer_set_death_callback)
  list(APPEND fgen_link_flags "-Wl,--wrap=${symbol}")
endforeach()
list(APPEND fgen_link_flags "-Wl,--undefined=__wrap_LLVMFuzzerInitialize")
target_link_options(fgen_fuzzer INTERFACE ${fgen_link_flags})
target_compile_definitions(fgen_fuzzer INTERFACE FGEN_DETAIL_IN_FUZZER)

fgen_library(fgen_replay_main replay_main.cpp)
target_link_libraries(fgen_replay_main PUBLIC fgen::fuzzer)

# Only <fgen/gtest.hpp> includes GoogleTest, so fgen builds and installs without it.
fgen_library(fgen_gtest property_run.cpp)
target_link_libraries(fgen_gtest PUBLIC fgen::cli)
target_compile_definitions(fgen_gtest INTERFACE FGEN_DETAIL_IN_TEST)
cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL _fgen_link_googletest fgen_gtest)
