include(../support/Targets.cmake)
fgen_only_with_real_targets()
file(GLOB packaged "/usr/share/cargo/registry/lua52-sys-*/lua/src")
fgen_find_sources(FGEN_LUA_DIR lapi.c "Install librust-lua52-sys-dev" ${packaged})
enable_language(C)

file(GLOB sources "${FGEN_LUA_DIR}/l*.c")
list(FILTER sources EXCLUDE REGEX "/(lua|luac|linit|liolib|loslib|loadlib)\\.c$")
fgen_instrumented_library(lua_library ${sources})
target_include_directories(lua_library SYSTEM PUBLIC "${FGEN_LUA_DIR}")
target_compile_options(lua_library PRIVATE -w)
# The _longjmp that this selects does not touch the signal mask.
target_compile_definitions(lua_library PRIVATE LUA_USE_ULONGJMP)
# harness.cpp defines these, so that a program runs the same way each time.
set_source_files_properties("${FGEN_LUA_DIR}/lstate.c" PROPERTIES
  COMPILE_DEFINITIONS luaS_hash=fixed_hash_seed)
target_compile_definitions(lua_library PRIVATE rand=unlocked_rand srand=unlocked_srand)
# Lua casts numbers before it checks their range, and overflows in hashes, shifts and exponents.
# Either would end every run.
target_compile_options(lua_library PRIVATE
  -fno-sanitize=float-cast-overflow,signed-integer-overflow)

fgen_plain_library(lua_harness harness.cpp)
target_link_libraries(lua_harness PRIVATE lua_library targets_sandbox)
fgen_real_target(lua HARNESS lua_harness GENERATOR generator.cpp library.cpp
                 GRAMMAR lua/LuaLexer.g4 lua/LuaParser.g4 START start_)

if(FGEN_BUILD_TESTS)
  find_package(GTest REQUIRED)
  add_executable(lua_harness_test harness_test.cpp)
  target_link_libraries(lua_harness_test PRIVATE lua_harness lua_library GTest::gtest_main)
  # The tests need a sanitizer's runtime, whatever FGEN_TARGET_SANITIZERS is.
  target_link_options(lua_harness_test PRIVATE -fsanitize=undefined)
  add_test(NAME lua_harness_test COMMAND lua_harness_test)
  set_tests_properties(lua_harness_test PROPERTIES TIMEOUT 120)
endif()
