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

fgen_plain_library(lua_harness harness.cpp)
target_link_libraries(lua_harness PRIVATE lua_library targets_sandbox)
fgen_real_target(lua HARNESS lua_harness GENERATOR generator.cpp library.cpp)
