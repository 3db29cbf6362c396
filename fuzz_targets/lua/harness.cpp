// Compiles and runs Lua in a fresh state that has the safe part of the standard library.
#include "harness.hpp"

#include <cstdlib>
#include <initializer_list>
#include <lua.hpp>

#include "sandbox.hpp"

namespace targets {
namespace {

constexpr int step_cap = 2000;

unsigned random_state = 0;

void* allocate(void* /*user*/, void* block, std::size_t /*old_size*/, std::size_t size) {
  return reallocate(block, size);
}

// From here on every step fails, so that pcall cannot carry on.
void stop(lua_State* lua, lua_Debug* /*where*/) {
  lua_sethook(lua, stop, LUA_MASKCOUNT, 1);
  luaL_error(lua, "too many steps");
}

int print_nothing(lua_State* lua) {
  for (int i = lua_gettop(lua); i > 0; --i) {
    luaL_tolstring(lua, i, nullptr);
    lua_pop(lua, 1);
  }
  return 0;
}

// Calls the wrapped function in the wrapper's own frame. From a frame that lua_call made, a program
// could take the function with debug.getinfo, and then call it with no wrapper.
int call_original(lua_State* lua) { return lua_tocfunction(lua, lua_upvalueindex(1))(lua); }

// Lua trusts bytecode, so `load` takes only what string.dump last gave.
int dump_and_remember(lua_State* lua) {
  const int results = call_original(lua);
  lua_pushvalue(lua, -1);
  lua_setfield(lua, LUA_REGISTRYINDEX, "dumped");
  return results;
}

int load_text_or_dump(lua_State* lua) {
  if (lua_gettop(lua) < 3) lua_settop(lua, 3);
  lua_getfield(lua, LUA_REGISTRYINDEX, "dumped");
  const bool dumped = lua_rawequal(lua, 1, -1) != 0;
  lua_pop(lua, 1);
  if (!dumped) {
    lua_pushliteral(lua, "t");
    lua_replace(lua, 3);
  }
  return call_original(lua);
}

void wrap(lua_State* lua, const char* name, lua_CFunction wrapper) {
  lua_getfield(lua, -1, name);
  lua_pushcclosure(lua, wrapper, 1);
  lua_setfield(lua, -2, name);
}

/// Leaves the library's table on the stack.
void open(lua_State* lua, const char* name, lua_CFunction library,
          std::initializer_list<const char*> unsafe = {}) {
  luaL_requiref(lua, name, library, 1);
  for (const char* function : unsafe) {
    lua_pushnil(lua);
    lua_setfield(lua, -2, function);
  }
}

void open_safe_libraries(lua_State* lua) {
  open(lua, "_G", luaopen_base, {"dofile", "loadfile"});
  wrap(lua, "load", load_text_or_dump);
  lua_register(lua, "print", print_nothing);
  open(lua, "string", luaopen_string);
  wrap(lua, "dump", dump_and_remember);
  open(lua, "coroutine", luaopen_coroutine);
  open(lua, "table", luaopen_table);
  open(lua, "math", luaopen_math);
  open(lua, "bit32", luaopen_bit32);
  // These read stdin, lift the step cap, or reach into the frames and upvalues of C functions.
  open(lua, "debug", luaopen_debug,
       {"debug", "sethook", "getregistry", "setlocal", "getupvalue", "setupvalue"});
  lua_settop(lua, 0);
}

}  // namespace

// Lua seeds its hashes from the clock and from addresses. The seed sets the order in which the
// collector meets objects, so a crash would not repeat from its input.
extern "C" unsigned fixed_hash_seed(const char* /*entropy*/, std::size_t /*size*/,
                                    unsigned /*time*/) {
  return 0;
}

// A run abandoned inside the C library's rand would keep its lock, and a later run would hang.
extern "C" int unlocked_rand() { return rand_r(&random_state); }
extern "C" void unlocked_srand(unsigned seed) { random_state = seed; }

Outcome run_input(std::string_view input) {
  random_state = 0;
  Outcome outcome;
  run_sandboxed([&] {
    lua_State* lua = lua_newstate(allocate, nullptr);
    if (luaL_loadbufferx(lua, input.data(), input.size(), "=input", "t") == LUA_OK) {
      outcome.accepted = 1;
      lua_setfield(lua, LUA_REGISTRYINDEX, "program");
      open_safe_libraries(lua);
      lua_getfield(lua, LUA_REGISTRYINDEX, "program");
      lua_sethook(lua, stop, LUA_MASKCOUNT, step_cap);
      lua_pcall(lua, 0, 0, 0);
    }
    lua_close(lua);
  });
  return outcome;
}

}  // namespace targets
