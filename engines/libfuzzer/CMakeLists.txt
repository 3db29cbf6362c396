fgen_library(fgen_fuzzer
  ../afl/adapter.cpp
  ../afl/service.cpp
  adapter.cpp
  assertions.cpp
  binary_constants.cpp
  choosing.cpp
  comparison_hooks.cpp
  drop_in.cpp
  flags.cpp
  hooks.cpp
  modules.cpp
  own_main.cpp
  run_watch.cpp
  seeding.cpp
  start.cpp
  tour.cpp)
set_source_files_properties(comparison_hooks.cpp own_main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(fgen_fuzzer PUBLIC fgen::cli)
target_compile_definitions(fgen_fuzzer INTERFACE FGEN_DETAIL_IN_FUZZER)

# hooks.cpp and assertions.cpp say why these are wrapped.
foreach(symbol LLVMFuzzerInitialize LLVMFuzzerTestOneInput LLVMFuzzerCustomMutator
        LLVMFuzzerCustomCrossOver LLVMFuzzerRunDriver _Exit __sanitizer_set_death_callback
        _ZNK7testing8internal12AssertHelperaSERKNS_7MessageE)
  target_link_options(fgen_fuzzer INTERFACE "-Wl,--wrap=${symbol}")
endforeach()
# And comparison_hooks.cpp these.
set(compared cmp1 cmp2 cmp4 cmp8 const_cmp1 const_cmp2 const_cmp4 const_cmp8 switch)
list(TRANSFORM compared PREPEND __sanitizer_cov_trace_)
foreach(symbol ${compared} memcmp bcmp wmemcmp strcmp strncmp strcasecmp strncasecmp strstr memmem
        memcpy __asan_memcpy)
  target_link_options(fgen_fuzzer INTERFACE "-Wl,--wrap=${symbol}")
endforeach()
# Nothing else may pull these from their archives: the engine refers to its hooks weakly, and the
# linker may pass the engine before fgen asks for its driver.
foreach(symbol __wrap_LLVMFuzzerInitialize __wrap_memcmp LLVMFuzzerRunDriver)
  target_link_options(fgen_fuzzer INTERFACE "-Wl,--undefined=${symbol}")
endforeach()

fgen_library(fgen_no_harness no_harness.cpp)

fgen_library(fgen_replay_main replay_main.cpp)
target_link_libraries(fgen_replay_main PUBLIC fgen::fuzzer)
