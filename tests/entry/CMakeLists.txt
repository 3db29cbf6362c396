if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang OR NOT TARGET lambda_fuzzer)
  message(STATUS "Skipping the end-to-end tests: they need Clang and FGEN_BUILD_TARGETS.")
  return()
endif()

fgen_add_fuzzer(scenario_fuzzer SOURCES scenario_fuzzer.cpp)
target_compile_options(scenario_fuzzer PRIVATE -O1)

fgen_test(entry_test SOURCES fuzzer_test.cpp verbs_test.cpp)
foreach(fuzzer scenario_fuzzer lambda_fuzzer)
  string(TOUPPER ${fuzzer} macro)
  target_compile_definitions(entry_test PRIVATE ${macro}="$<TARGET_FILE:${fuzzer}>")
  add_dependencies(entry_test ${fuzzer})
endforeach()

# The same tests under a newer libFuzzer. The libraries need not be built again for that.
find_program(FGEN_NEWER_CLANG clang++-19)
if(NOT FGEN_NEWER_CLANG OR CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 19 OR CMAKE_CXX_FLAGS)
  return()
endif()
set(newer_fuzzer "${CMAKE_CURRENT_BINARY_DIR}/scenario_fuzzer_19")
set(libraries fgen_fuzzer fgen_cli fgen_corpora fgen_mutators fgen)
list(TRANSFORM libraries REPLACE ".+" "$<TARGET_FILE:\\0>" OUTPUT_VARIABLE archives)
add_custom_command(
  OUTPUT "${newer_fuzzer}"
  COMMAND "${FGEN_NEWER_CLANG}" -std=c++20 -O1 -g1 -fsanitize=fuzzer,address,undefined
          -fno-sanitize-recover=all "-I${PROJECT_SOURCE_DIR}/fgen/include"
          "-I${PROJECT_SOURCE_DIR}/mutators/include" "${CMAKE_CURRENT_SOURCE_DIR}/scenario_fuzzer.cpp"
          "$<TARGET_PROPERTY:fgen_fuzzer,INTERFACE_LINK_OPTIONS>" ${archives} -o "${newer_fuzzer}"
  DEPENDS scenario_fuzzer.cpp scenario_fuzzer ${libraries}
  COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(newer_scenario_fuzzer ALL DEPENDS "${newer_fuzzer}")
add_test(NAME Fuzzer.UnderClang19 COMMAND entry_test "--gtest_filter=*Fuzzer*:-*Demo*")
set_tests_properties(Fuzzer.UnderClang19 PROPERTIES ENVIRONMENT "SCENARIO_FUZZER=${newer_fuzzer}")
