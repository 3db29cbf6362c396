include(Targets.cmake)
fgen_only_with_real_targets()

fgen_plain_library(targets_phrases phrases.cpp variables.cpp)
fgen_plain_library(targets_sandbox sandbox.cpp)

add_library(targets_replay OBJECT replay.cpp)
add_library(targets_bytes_entry OBJECT bytes_entry.cpp)
foreach(entry targets_replay targets_bytes_entry)
  target_compile_features(${entry} PRIVATE cxx_std_20)
endforeach()
