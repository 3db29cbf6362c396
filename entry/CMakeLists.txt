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

add_executable(fgen_program program.cpp)
add_executable(fgen::program ALIAS fgen_program)
set_target_properties(fgen_program PROPERTIES
  OUTPUT_NAME fgen EXPORT_NAME program RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
target_link_libraries(fgen_program PRIVATE fgen::cli)

add_library(fgen_afl MODULE afl_library.cpp)
set_target_properties(fgen_afl PROPERTIES
  CXX_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
target_link_libraries(fgen_afl PRIVATE fgen::corpora fgen::mutators)
target_link_options(fgen_afl PRIVATE -Wl,--exclude-libs,ALL)

foreach(target fgen_program fgen_afl)
  fgen_use_internals(${target})
  fgen_keep_uninstrumented(${target})
  # A parent project builds them only if it asks.
  if(NOT PROJECT_IS_TOP_LEVEL AND NOT FGEN_INSTALL)
    set_target_properties(${target} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endforeach()
if(FGEN_INSTALL)
  install(TARGETS fgen_program EXPORT fgen)
  install(TARGETS fgen_afl LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}")
endif()
