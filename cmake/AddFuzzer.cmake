include("${CMAKE_CURRENT_LIST_DIR}/EmbedGrammar.cmake")

set(FGEN_FUZZING_ENGINE "$ENV{LIB_FUZZING_ENGINE}" CACHE STRING
    "Link fuzzers with this engine, and leave instrumentation to CMAKE_CXX_FLAGS")
set(FGEN_OUT "$ENV{OUT}" CACHE PATH
    "With FGEN_FUZZING_ENGINE: where each fuzzer goes, with its seed corpus and options")

# fgen_add_fuzzer(NAME SOURCES file...
#                 [SANITIZERS name... | none]     # address undefined, by default
#                 [GRAMMAR file... [START rule]]  # for a harness with its own LLVMFuzzerTestOneInput
#                 [ODDS file]                     # for a grammar, as `tune` wrote them
#                 [CORPUS path...]                # replayed by the CTest test NAME.corpus
#                 [DICTIONARY file]               # for a cluster
#                 [OPTIONS flag=value...])        # for a cluster
#
# Makes an ordinary executable. Under Clang it is a libFuzzer fuzzer, and under afl-clang-fast a
# target for AFL++. Under a compiler with no engine it replays files and runs the verbs.
# docs/scale.md describes builds for a cluster.
function(fgen_add_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "START;DICTIONARY;ODDS"
                        "SOURCES;SANITIZERS;GRAMMAR;CORPUS;OPTIONS")
  _fgen_check_arguments(${name})
  add_executable(${name} ${arg_SOURCES})

  set(runtime fgen::fuzzer)
  _fgen_is_afl(is_afl)
  if(FGEN_FUZZING_ENGINE)
    separate_arguments(engine UNIX_COMMAND "${FGEN_FUZZING_ENGINE}")
    target_link_libraries(${name} PRIVATE ${engine})
  elseif(is_afl)
    # AFL++'s compilers take this flag for their own driver, but only if it stands alone.
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
    _fgen_instrument(${name} ${arg_SANITIZERS})
    set(mutator "$<TARGET_FILE:${name}>.fgen_afl.so")
    add_custom_command(TARGET ${name} POST_BUILD VERBATIM
      COMMAND "${CMAKE_COMMAND}" -E copy "$<TARGET_FILE:fgen::afl>" "${mutator}"
      COMMAND "${CMAKE_COMMAND}" -E echo "fgen: give afl-fuzz AFL_CUSTOM_MUTATOR_LIBRARY=${mutator}")
    add_dependencies(${name} fgen::afl)
  elseif(CMAKE_CXX_COMPILER_ID MATCHES Clang)
    _fgen_instrument(${name} fuzzer ${arg_SANITIZERS})
  else()
    message(STATUS "${name}: ${CMAKE_CXX_COMPILER_ID} has no libFuzzer, so it will only replay files "
                   "and run the verbs. To fuzz, configure with -DCMAKE_CXX_COMPILER=clang++.")
    _fgen_instrument(${name} ${arg_SANITIZERS})
    set(runtime fgen::replay_main)
  endif()
  if(arg_GRAMMAR OR arg_ODDS)
    _fgen_embed_grammar(${name} "${arg_GRAMMAR}" "${arg_START}" "${arg_ODDS}")
  endif()
  if(arg_GRAMMAR)
    # A drop-in harness includes at most <fgen/guide.hpp>, so the project may choose an older standard.
    if(NOT DEFINED CMAKE_CXX_STANDARD AND NOT CMAKE_CXX_FLAGS MATCHES "-std=")
      set_target_properties(${name} PROPERTIES CXX_STANDARD 20)
    endif()
    add_library(${name}_fgen_runtime INTERFACE)
    target_link_libraries(${name}_fgen_runtime INTERFACE $<LINK_ONLY:${runtime}>)
    target_include_directories(${name} SYSTEM PRIVATE $<TARGET_PROPERTY:fgen::fgen,INTERFACE_INCLUDE_DIRECTORIES>)
    set(runtime ${name}_fgen_runtime)
  endif()
  target_link_libraries(${name} PRIVATE ${runtime})
  target_compile_options(${name} PRIVATE -UNDEBUG)

  set(script "${CMAKE_COMMAND}" "-DFUZZER=$<TARGET_FILE:${name}>")
  list(JOIN arg_CORPUS "$<SEMICOLON>" corpus)
  if(arg_CORPUS)
    add_test(NAME ${name}.corpus COMMAND ${script} "-DCORPUS=${corpus}"
             -P "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/ReplayCorpus.cmake")
    set_tests_properties(${name}.corpus PROPERTIES SKIP_REGULAR_EXPRESSION "the corpus has no files")
  endif()
  if(FGEN_FUZZING_ENGINE AND FGEN_OUT)
    list(JOIN arg_OPTIONS "$<SEMICOLON>" options)
    add_custom_command(TARGET ${name} POST_BUILD VERBATIM
      COMMAND ${script} "-DCORPUS=${corpus}" "-DDICTIONARY=${arg_DICTIONARY}" "-DOPTIONS=${options}"
              "-DOUT=${FGEN_OUT}" -P "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/ShipFuzzer.cmake")
  endif()
endfunction()

function(_fgen_is_afl result)
  string(REGEX MATCH "(^|/)afl-[^/]*$" matched "${CMAKE_CXX_COMPILER}")
  set(${result} "${matched}" PARENT_SCOPE)
endfunction()

# Refuses a wrong call, fills in the default sanitizers and makes paths absolute.
function(_fgen_check_arguments name)
  set(call "fgen_add_fuzzer(${name})")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "${call}: '${arg_UNPARSED_ARGUMENTS}' follows no keyword. "
                        "Write fgen_add_fuzzer(${name} SOURCES file...).")
  elseif(NOT arg_SOURCES)
    message(FATAL_ERROR "${call}: SOURCES is missing.")
  elseif(arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "${call}: ${arg_KEYWORDS_MISSING_VALUES} needs a value.")
  elseif(DEFINED arg_START AND NOT arg_GRAMMAR)
    message(FATAL_ERROR "${call}: START names a rule, but GRAMMAR is missing.")
  elseif(NOT CMAKE_CXX_COMPILER_LOADED)
    message(FATAL_ERROR "${call}: fgen is linked as C++. Add CXX to the languages of project().")
  elseif(arg_SOURCES MATCHES "\\.c(;|$)" AND NOT CMAKE_C_COMPILER_ID STREQUAL CMAKE_CXX_COMPILER_ID)
    message(FATAL_ERROR "${call}: C sources need C among the languages of project(), and a C "
                        "compiler to match the C++ one, as in CC=clang CXX=clang++.")
  endif()
  foreach(option IN LISTS arg_OPTIONS)
    if(NOT option MATCHES "^[a-z_]+=")
      message(FATAL_ERROR "${call}: OPTIONS takes libFuzzer's flags with no dash, as in "
                          "max_len=1024, not '${option}'.")
    endif()
  endforeach()

  foreach(keyword CORPUS DICTIONARY ODDS)
    set(paths "")
    foreach(path IN LISTS arg_${keyword})
      cmake_path(ABSOLUTE_PATH path NORMALIZE)
      list(APPEND paths "${path}")
    endforeach()
    set(arg_${keyword} "${paths}" PARENT_SCOPE)
  endforeach()
  if(NOT arg_SANITIZERS)
    set(arg_SANITIZERS address undefined PARENT_SCOPE)
  endif()
endfunction()

# _fgen_instrument(TARGET SANITIZER...)
function(_fgen_instrument name)
  list(REMOVE_ITEM ARGN none)
  # These two misreport memory that code built without them has written.
  if(memory IN_LIST ARGN AND NOT CMAKE_CXX_FLAGS MATCHES "sanitize=[^ ]*memory")
    message(FATAL_ERROR "fgen_add_fuzzer(${name}): MemorySanitizer must also instrument fgen and "
                        "the standard library. Build them all with CXXFLAGS=-fsanitize=memory.")
  elseif(address IN_LIST ARGN AND CMAKE_CXX_FLAGS MATCHES "libc\\+\\+"
         AND NOT CMAKE_CXX_FLAGS MATCHES "sanitize=[^ ]*address")
    message(WARNING "fgen_add_fuzzer(${name}): with libc++, add -fsanitize=address to CXXFLAGS, "
                    "or AddressSanitizer may report container overflows that are not there.")
  endif()
  if(ARGN)
    list(JOIN ARGN "," sanitizers)
    target_compile_options(${name} PRIVATE -fsanitize=${sanitizers} -fno-sanitize-recover=all)
    target_link_options(${name} PRIVATE -fsanitize=${sanitizers})
  endif()
  # Reports name lines, whatever the build type.
  target_compile_options(${name} PRIVATE -fno-omit-frame-pointer $<$<CONFIG:,Release,MinSizeRel>:-g1>)
  # Compilers would merge a function's calls of abort, and `minimize` would take two bugs for one.
  target_compile_options(${name} PRIVATE
    "$<$<COMPILE_LANG_AND_ID:CXX,GNU>:-fno-crossjumping;-fno-tree-tail-merge>"
    "$<$<COMPILE_LANG_AND_ID:CXX,Clang>:SHELL:-mllvm -enable-tail-merge=false>")
  if(NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
    target_compile_options(${name} PRIVATE $<$<CONFIG:>:-O1>)
  endif()
endfunction()
