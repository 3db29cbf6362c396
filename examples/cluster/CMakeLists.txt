# A project with both kinds of fuzzer, ready for ClusterFuzzLite or OSS-Fuzz.
cmake_minimum_required(VERSION 3.21)
project(ranges C CXX)

# Built with the project, fgen gets the cluster's standard library and sanitizer.
if(EXISTS "${PROJECT_SOURCE_DIR}/third_party/fgen")
  add_subdirectory(third_party/fgen)
else()
  add_subdirectory(../.. fgen)  # The checkout that this example is in.
endif()
enable_testing()

fgen_add_fuzzer(count_fuzzer SOURCES count_fuzzer.cpp ranges.c OPTIONS max_len=256)
fgen_add_fuzzer(text_fuzzer SOURCES text_fuzzer.c ranges.c GRAMMAR Ranges.g4
                CORPUS corpus DICTIONARY ranges.dict)
