fgen_library(fgen_fuzzer
  adapter.cpp
  assertions.cpp
  flags.cpp
  hooks.cpp
  seeding.cpp
  start.cpp)
target_link_libraries(fgen_fuzzer PUBLIC fgen::cli)
target_compile_definitions(fgen_fuzzer INTERFACE FGEN_DETAIL_IN_FUZZER)

# hooks.cpp and assertions.cpp say why these are wrapped.
foreach(symbol LLVMFuzzerInitialize LLVMFuzzerTestOneInput LLVMFuzzerCustomMutator
        LLVMFuzzerCustomCrossOver LLVMFuzzerRunDriver _Exit __sanitizer_set_death_callback
        _ZNK7testing8internal12AssertHelperaSERKNS_7MessageE)
  target_link_options(fgen_fuzzer INTERFACE "-Wl,--wrap=${symbol}")
endforeach()
# A weak reference pulls nothing from an archive. The engine's to its hooks are weak, and so are
# fgen's to the harness and to the engine's driver.
foreach(symbol __wrap_LLVMFuzzerInitialize LLVMFuzzerTestOneInput LLVMFuzzerRunDriver)
  target_link_options(fgen_fuzzer INTERFACE "-Wl,--undefined=${symbol}")
endforeach()

fgen_library(fgen_replay_main replay_main.cpp)
target_link_libraries(fgen_replay_main PUBLIC fgen::fuzzer)
