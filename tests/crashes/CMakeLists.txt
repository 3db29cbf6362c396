fgen_add_fuzzer(planted_sanitized SOURCES planted.cpp)
fgen_add_fuzzer(planted_bare SOURCES planted.cpp SANITIZERS none)
target_link_options(planted_bare PRIVATE -s)
fgen_add_fuzzer(planted_drop_in SOURCES drop_in.cpp SANITIZERS none GRAMMAR Sums.g4)
target_compile_features(planted_drop_in PRIVATE cxx_std_20)

fgen_test(minimize_test LIBRARIES fgen::cli SOURCES
  failure_test.cpp
  grammar_test.cpp
  verb_test.cpp)
foreach(program planted_sanitized planted_bare planted_drop_in fgen_program)
  string(TOUPPER ${program} macro)
  target_compile_definitions(minimize_test PRIVATE ${macro}="$<TARGET_FILE:${program}>")
  add_dependencies(minimize_test ${program})
endforeach()
foreach(fuzzer planted_sanitized planted_bare)
  target_include_directories(${fuzzer} PRIVATE "${PROJECT_SOURCE_DIR}")
endforeach()
target_compile_definitions(minimize_test PRIVATE
  COMPILER="${CMAKE_CXX_COMPILER} ${CMAKE_CXX_FLAGS}" FGEN_LIBRARY="$<TARGET_FILE:fgen>")
