# A user's project. The tests copy it out of the checkout, and reach fgen by each route.
cmake_minimum_required(VERSION 3.16)
project(user C CXX)

if(FGEN_SOURCE)
  add_subdirectory("${FGEN_SOURCE}" fgen)
elseif(FGEN_URL)
  include(FetchContent)
  FetchContent_Declare(fgen GIT_REPOSITORY "${FGEN_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(fgen)
else()
  find_package(fgen 0.1 REQUIRED)
endif()
enable_testing()

fgen_add_fuzzer(typed SOURCES typed.cpp CORPUS corpus)

fgen_add_fuzzer(kinds SOURCES kinds.cpp SANITIZERS none CORPUS by_name)

fgen_add_fuzzer(optimized SOURCES typed.cpp SANITIZERS none)
target_compile_options(optimized PRIVATE -flto -ffunction-sections -fvisibility=hidden)
target_link_options(optimized PRIVATE -flto -Wl,--gc-sections)

fgen_add_fuzzer(drop_in SOURCES harness.c GRAMMAR Digits.g4 CORPUS texts)

fgen_add_fuzzer(old_drop_in SOURCES old_harness.cc SANITIZERS none GRAMMAR Digits.g4 START list)
set_target_properties(old_drop_in PROPERTIES CXX_STANDARD 98)
target_compile_options(old_drop_in PRIVATE -flto)
target_link_options(old_drop_in PRIVATE -flto -Wl,--gc-sections)

add_executable(library library.cpp)
target_link_libraries(library PRIVATE fgen::fgen)

add_executable(property property.cpp)
target_link_libraries(property PRIVATE fgen::gtest)
