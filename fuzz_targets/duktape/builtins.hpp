#pragma once

#include "phrases.hpp"

namespace targets {

/// Calls of Duktape's built-in objects, by the type that they return: @number_call, @string_call,
/// @array_call, @object_call, @buffer_call and @any_call, and @regexp_literal and @date_call.
void add_builtins(Phrases& js);

}  // namespace targets
