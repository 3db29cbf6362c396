#pragma once

#include "phrases.hpp"

namespace targets {

/// Calls of Lua's standard library, by the type that they return: @number_call, @string_call,
/// @table_call and @any_call, and @iterator for a generic `for`.
void add_lua_library(Phrases& lua);

}  // namespace targets
