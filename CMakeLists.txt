cmake_minimum_required(VERSION 3.21)
project(fgen VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Structure-aware, coverage-guided fuzzing with free generators")

option(FGEN_BUILD_TESTS "Build fgen's tests" ${PROJECT_IS_TOP_LEVEL})
option(FGEN_BUILD_TARGETS "Build the demo and the other fuzz targets" ${PROJECT_IS_TOP_LEVEL})
option(FGEN_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(FGEN_STRICT "Treat warnings in fgen's own code as errors" OFF)
option(FGEN_INSTALL "Install fgen with this project" ${PROJECT_IS_TOP_LEVEL})

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
if(FGEN_STRICT)
  add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:-Wall;-Wextra;-Wpedantic;-Wshadow;-Werror>")
endif()

include(GNUInstallDirs)
include(cmake/Library.cmake)

add_subdirectory(fgen)
add_subdirectory(corpora)

if(FGEN_BUILD_TESTS)
  enable_testing()
endif()
if(FGEN_BUILD_TESTS)
  add_subdirectory(tests)
endif()
if(FGEN_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
