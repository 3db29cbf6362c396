# How fgen's own libraries are built.

find_path(FGEN_BOOST_INCLUDE_DIR boost/container/small_vector.hpp)
if(NOT FGEN_BOOST_INCLUDE_DIR)
  message(FATAL_ERROR "fgen needs the headers of Boost.Container to build. Install libboost-dev, "
                      "or set FGEN_BOOST_INCLUDE_DIR.")
endif()

# Lets a target of this project include private headers, by their path from the root.
function(fgen_use_internals target)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
  target_include_directories(${target} SYSTEM PRIVATE "${FGEN_BOOST_INCLUDE_DIR}")
  target_compile_features(${target} PRIVATE cxx_std_20)
  # Whatever the project's flags say. Only the public headers must do without them.
  target_compile_options(${target} PRIVATE -fexceptions -frtti)
  target_compile_definitions(${target} PRIVATE FGEN_VERSION="${PROJECT_VERSION}")
endfunction()

# Keeps a target out of the coverage map and out of coverage reports, even if the caller's flags
# instrument everything. Three checks go too: hashes wrap around on purpose, a harness may declare
# its data as `const char*`, which libFuzzer allows, and a user's nodes may lack RTTI.
function(fgen_keep_uninstrumented target)
  _fgen_is_afl(is_afl)
  if(is_afl)
    target_compile_options(${target} PRIVATE --afl-noopt)
    target_link_options(${target} PRIVATE --afl-noopt)
  endif()
  if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
    target_compile_options(${target} PRIVATE
      -fno-sanitize=fuzzer,fuzzer-no-link,unsigned-integer-overflow,function,cfi-icall,vptr
      -fno-profile-instr-generate -fno-coverage-mapping
      -fno-sanitize-coverage=func,bb,edge,indirect-calls,trace-cmp,trace-div,trace-gep,trace-pc,trace-pc-guard,inline-8bit-counters,inline-bool-flag,pc-table,stack-depth)
  endif()
  target_compile_options(${target} PRIVATE -fno-profile-arcs -fno-test-coverage)
endfunction()

# fgen_library(NAME SOURCE...) makes a static library. `fgen_x` is known to users as `fgen::x`.
function(fgen_library name)
  add_library(${name} STATIC ${ARGN})
  string(REGEX REPLACE "^fgen_" "" short_name ${name})
  add_library(fgen::${short_name} ALIAS ${name})
  set_target_properties(${name} PROPERTIES EXPORT_NAME ${short_name} POSITION_INDEPENDENT_CODE ON)
  target_compile_features(${name} PUBLIC cxx_std_20)
  target_compile_options(${name} PRIVATE -fno-semantic-interposition)
  if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND CMAKE_SYSTEM_PROCESSOR MATCHES "86|AMD64")
    # The x87 unit rounds differently, so a seed would give other values. It also changes NaNs.
    target_compile_options(${name} PRIVATE -msse2 -mfpmath=sse)
    target_compile_definitions(${name} PRIVATE _FILE_OFFSET_BITS=64)
  endif()
  # A parent project with no build type would otherwise get a mutator ten times slower.
  if(NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
    target_compile_options(${name} PRIVATE $<$<CONFIG:>:-O2>)
  endif()
  # A parent project does not edit these sources, and batches compile much sooner.
  if(NOT PROJECT_IS_TOP_LEVEL AND NOT DEFINED CMAKE_UNITY_BUILD)
    set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 24)
  endif()
  fgen_use_internals(${name})
  fgen_keep_uninstrumented(${name})
  if(FGEN_INSTALL)
    install(TARGETS ${name} EXPORT fgen)
  endif()
endfunction()

# Gives a library the headers in the current folder's include/. To a parent project they are system
# headers, as installed ones are, so they stay out of its warnings and its coverage reports.
function(fgen_public_headers name)
  if(NOT PROJECT_IS_TOP_LEVEL)
    set(system SYSTEM)
  endif()
  target_include_directories(${name} ${system} PUBLIC
    "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
    "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  if(FGEN_INSTALL)
    install(DIRECTORY include/ DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
  endif()
endfunction()

# Sets up a program or a module of fgen's, which a parent project builds only if it asks.
function(fgen_tool name)
  fgen_use_internals(${name})
  fgen_keep_uninstrumented(${name})
  if(NOT PROJECT_IS_TOP_LEVEL AND NOT FGEN_INSTALL)
    set_target_properties(${name} PROPERTIES EXCLUDE_FROM_ALL ON)
  endif()
endfunction()

# Adds every folder here that has a CMakeLists.txt.
macro(fgen_add_subdirectories)
  file(GLOB fgen_lists CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/*/CMakeLists.txt")
  foreach(fgen_list IN LISTS fgen_lists)
    cmake_path(GET fgen_list PARENT_PATH fgen_folder)
    add_subdirectory("${fgen_folder}")
  endforeach()
endmacro()
