#pragma once

#include "phrases.hpp"

namespace targets {

/// Adds the rules and wrappers that know which tables, views, indexes, triggers and columns there
/// are; schema.cpp describes each. They work inside @database{...}.
void add_schema(Phrases& sql);

/// Adds @expr, @condition, @value, @aggregate and @window_call.
void add_expressions(Phrases& sql);

}  // namespace targets
