# fgen_add_fuzzer(NAME SOURCES file...
#                 [SANITIZERS name... | none]     # address undefined, by default
#                 [GRAMMAR file... [START rule]]) # for a harness with its own LLVMFuzzerTestOneInput
#
# Makes an ordinary executable. Under Clang it is a libFuzzer fuzzer; under a compiler with no
# libFuzzer it replays files and runs the verbs.
function(fgen_add_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "START" "SOURCES;SANITIZERS;GRAMMAR")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "fgen_add_fuzzer(${name}): '${arg_UNPARSED_ARGUMENTS}' follows no keyword. "
                        "Write fgen_add_fuzzer(${name} SOURCES file...).")
  endif()
  if(NOT arg_SOURCES)
    message(FATAL_ERROR "fgen_add_fuzzer(${name}): SOURCES is missing.")
  endif()
  if(arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "fgen_add_fuzzer(${name}): ${arg_KEYWORDS_MISSING_VALUES} needs a value.")
  endif()
  if(NOT arg_SANITIZERS)
    set(arg_SANITIZERS address undefined)
  endif()
  list(REMOVE_ITEM arg_SANITIZERS none)

  add_executable(${name} ${arg_SOURCES})
  if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
    list(PREPEND arg_SANITIZERS fuzzer)
    target_link_libraries(${name} PRIVATE fgen::fuzzer)
  else()
    message(STATUS "${name}: ${CMAKE_CXX_COMPILER_ID} has no libFuzzer, so it will only replay files "
                   "and run the verbs. To fuzz, configure with -DCMAKE_CXX_COMPILER=clang++.")
    target_link_libraries(${name} PRIVATE fgen::replay_main)
  endif()
  if(arg_SANITIZERS)
    list(JOIN arg_SANITIZERS "," sanitizers)
    target_compile_options(${name} PRIVATE -fsanitize=${sanitizers} -fno-sanitize-recover=all)
    target_link_options(${name} PRIVATE -fsanitize=${sanitizers})
  endif()
  # Assertions stay on and reports name lines, whatever the build type.
  target_compile_options(${name} PRIVATE
    -UNDEBUG -fno-omit-frame-pointer $<$<CONFIG:>:-O1> $<$<CONFIG:,Release,MinSizeRel>:-g1>)
endfunction()
