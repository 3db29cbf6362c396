// The harness and its sandbox must neither hide a failure nor cause one.
#include "harness.hpp"

#include <gtest/gtest.h>
#include <sanitizer/common_interface_defs.h>

#include <csignal>
#include <cstdlib>
#include <lua.hpp>
#include <string>

#include "sandbox.hpp"

extern "C" int unlocked_rand();

namespace targets {
namespace {

bool finished = false;

/// Stands in for 100 ms of CPU time.
void outlast_the_cap(int /*signal*/ = 0) {
  finished = false;
  for (int i = 0; i < 10; ++i) std::raise(SIGVTALRM);
  finished = true;
}

TEST(Sandbox, AbandonsLongWork) {
  run_sandboxed([] { outlast_the_cap(); });
  EXPECT_FALSE(finished);
}

TEST(Sandbox, LetsASanitizerFinishItsReport) {
  run_sandboxed([] {
    __sanitizer_print_stack_trace();
    outlast_the_cap();
  });
  EXPECT_TRUE(finished);
}

TEST(Sandbox, LetsACrashHandlerFinish) {
  const auto previous = std::signal(SIGABRT, outlast_the_cap);
  run_sandboxed([] { std::raise(SIGABRT); });
  std::signal(SIGABRT, previous);
  EXPECT_TRUE(finished);
}

TEST(LuaHarness, StaysOutOfTheCLibrarysRand) {
  std::srand(1);
  const int first = std::rand();
  std::srand(1);
  ASSERT_EQ(run_input("math.randomseed(2) math.random()").accepted, 1);
  EXPECT_EQ(std::rand(), first);
}

// A program's only output is the seed of its random numbers.
bool ends_with_true(const std::string& program) {
  run_input("math.randomseed((function() " + program + " end)() and 2 or 3)");
  const int drawn = unlocked_rand();
  run_input("math.randomseed(2)");
  return drawn == unlocked_rand();
}

TEST(LuaHarness, LoadsOnlyTheBytecodeThatItLastDumped) {
  const std::string dump = "local code = string.dump(function() return true end) ";
  EXPECT_TRUE(ends_with_true(dump + "return load(code)()"));
  EXPECT_TRUE(ends_with_true(dump + "return not load(code .. ' ')"));
  // A reader function can see its caller, which must not be Lua's own `load`.
  EXPECT_TRUE(ends_with_true(dump + "local caller "
                                    "load(function() caller = debug.getinfo(2, 'f').func end) "
                                    "return not caller(code .. ' ')"));
}

std::string order_of_keys(lua_State* lua) {
  std::string keys;
  lua_settop(lua, 0);
  luaopen_math(lua);
  for (lua_pushnil(lua); lua_next(lua, 1) != 0; lua_pop(lua, 1)) keys += lua_tostring(lua, -2);
  return keys;
}

TEST(LuaHarness, StatesAtDifferentAddressesHashAlike) {
  lua_State* one = luaL_newstate();
  lua_State* other = luaL_newstate();
  EXPECT_EQ(order_of_keys(one), order_of_keys(other));
  lua_close(one);
  lua_close(other);
}

}  // namespace
}  // namespace targets
