# How the targets on real libraries are built. docs/targets.md describes them.
include_guard(GLOBAL)

option(FGEN_BUILD_REAL_TARGETS "Build the fuzzers of Lua, Duktape, SQLite and other libraries" OFF)
set(FGEN_TARGET_SANITIZERS "address" CACHE STRING "Sanitizers of the real targets, or none")
set(FGEN_GRAMMAR_DIR "" CACHE PATH
    "A folder of ANTLR grammars for the drop-in fuzzers, if they are not in FGEN_DATA_DIR")

# Leaves the calling folder unless real targets are wanted and can be built.
macro(fgen_only_with_real_targets)
  if(NOT FGEN_BUILD_REAL_TARGETS OR NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
    return()
  endif()
endmacro()

# fgen_find_sources(VARIABLE FILE HOW_TO_GET [HINT...]) finds the folder that holds FILE, or leaves
# the calling folder with a message.
macro(fgen_find_sources variable file how_to_get)
  find_path(${variable} ${file} PATHS ${ARGN} DOC "The folder that holds ${file}")
  if(NOT EXISTS "${${variable}}/${file}")
    cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME fgen_skipped)
    message(STATUS "Skipping the ${fgen_skipped} target: ${file} was not found. "
                   "${how_to_get}, or set ${variable}.")
    return()
  endif()
endmacro()

function(fgen_sanitize target)
  if(NOT FGEN_TARGET_SANITIZERS STREQUAL none)
    list(JOIN FGEN_TARGET_SANITIZERS "," sanitizers)
    # UBSan would otherwise print a line and carry on, and no input would be saved.
    target_compile_options(${target} PRIVATE
      -fsanitize=${sanitizers} -fno-sanitize-recover=all -gline-tables-only)
    target_link_options(${target} PUBLIC -fsanitize=${sanitizers})
  endif()
endfunction()

# The code under test, and the only code whose edges count.
function(fgen_instrumented_library name)
  add_library(${name} STATIC ${ARGN})
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
  target_compile_features(${name} PRIVATE cxx_std_20)
  target_compile_options(${name} PRIVATE -O1 -fsanitize=fuzzer-no-link)
  target_include_directories(${name} PUBLIC "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  fgen_sanitize(${name})
endfunction()

# Generators and harnesses, which stay out of the coverage map.
function(fgen_plain_library name)
  add_library(${name} STATIC ${ARGN})
  target_compile_options(${name} PRIVATE -O2)
  target_link_libraries(${name} PUBLIC fgen::fgen)
  target_include_directories(${name} PUBLIC "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  fgen_keep_uninstrumented(${name})
endfunction()

# Replays corpora/regression/NAME in NAME_fuzzer, and checks that it still parses strictly.
function(fgen_regression_test name)
  set(corpus "${PROJECT_SOURCE_DIR}/corpora/regression/${name}")
  if(FGEN_BUILD_TESTS)
    file(GLOB files CONFIGURE_DEPENDS "${corpus}/*")
    add_test(NAME ${name}_corpus_parses COMMAND ${name}_fuzzer --fgen check "${corpus}")
    add_test(NAME ${name}_corpus_replays COMMAND ${name}_fuzzer -runs=1 ${files})
  endif()
endfunction()

# fgen_real_target(NAME HARNESS library [GENERATOR file...] [GRAMMAR file... START rule])
# makes, on one harness:
#   NAME_fuzzer         fgen with the typed generator, which defines targets::inputs
#   NAME_dropin_fuzzer  fgen with the grammar. A relative path is in FGEN_GRAMMAR_DIR or FGEN_DATA_DIR
#   NAME_bytes_fuzzer   libFuzzer alone
#   NAME_replay         the count of edges that they are compared by
function(fgen_real_target name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "HARNESS;START" "GENERATOR;GRAMMAR")
  set(support "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")

  add_executable(${name}_replay)
  target_link_libraries(${name}_replay PRIVATE targets_replay ${arg_HARNESS})
  add_executable(${name}_bytes_fuzzer)
  target_link_libraries(${name}_bytes_fuzzer PRIVATE targets_bytes_entry ${arg_HARNESS})
  target_link_options(${name}_bytes_fuzzer PRIVATE -fsanitize=fuzzer)

  if(arg_GENERATOR)
    fgen_plain_library(${name}_generator ${arg_GENERATOR})
    target_link_libraries(${name}_generator PUBLIC targets_phrases)
    fgen_add_fuzzer(${name}_fuzzer SOURCES "${support}/typed_entry.cpp"
                    SANITIZERS ${FGEN_TARGET_SANITIZERS})
    target_link_libraries(${name}_fuzzer PRIVATE ${name}_generator ${arg_HARNESS})
    fgen_regression_test(${name})
  endif()

  if(NOT arg_GRAMMAR)
    return()
  endif()
  list(GET arg_GRAMMAR 0 grammar)
  if(NOT IS_ABSOLUTE "${grammar}")
    find_path(folder "${grammar}" NO_CACHE NO_DEFAULT_PATH
              PATHS "${FGEN_GRAMMAR_DIR}" "${FGEN_DATA_DIR}/antlr" "${FGEN_DATA_DIR}/languages")
    if(NOT folder)
      message(STATUS "Skipping ${name}_dropin_fuzzer: ${grammar} was not found. Set FGEN_DATA_DIR; "
                     "see docs/test-data.md.")
      return()
    endif()
    list(TRANSFORM arg_GRAMMAR PREPEND "${folder}/")
  endif()
  fgen_real_dropin(${name}_dropin_fuzzer ${arg_HARNESS} GRAMMAR ${arg_GRAMMAR} START ${arg_START})
endfunction()

# fgen_real_dropin(NAME HARNESS GRAMMAR file... START rule)
function(fgen_real_dropin name harness)
  fgen_add_fuzzer(${name} SOURCES "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/bytes_entry.cpp"
                  SANITIZERS ${FGEN_TARGET_SANITIZERS} ${ARGN})
  target_compile_features(${name} PRIVATE cxx_std_20)
  target_link_libraries(${name} PRIVATE ${harness})
  target_link_options(${name} PRIVATE -Wl,--undefined=fgen_accepted)
endfunction()
