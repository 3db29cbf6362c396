// Compiles and runs JavaScript in a fresh Duktape heap, which has no input or output of its own.
#include "harness.hpp"

#include <duktape.h>

#include "sandbox.hpp"

// Duktape asks once in so many steps (see CMakeLists.txt), and throws for as long as it hears yes.
int out_of_steps(void* checks_left) { return --*static_cast<int*>(checks_left) < 0 ? 1 : 0; }

namespace targets {

Outcome run_input(std::string_view input) {
  Outcome outcome;
  run_sandboxed([&] {
    int checks_left = 4;
    duk_context* context = duk_create_heap(
        [](void* /*user*/, duk_size_t size) { return reallocate(nullptr, size); },
        [](void* /*user*/, void* block, duk_size_t size) { return reallocate(block, size); },
        [](void* /*user*/, void* block) { reallocate(block, 0); }, &checks_left, nullptr);
    if (duk_pcompile_lstring(context, 0, input.empty() ? "" : input.data(), input.size()) == 0) {
      outcome.accepted = 1;
      duk_pcall(context, 0);
    }
    duk_safe_to_string(context, -1);
    duk_destroy_heap(context);
  });
  return outcome;
}

}  // namespace targets
