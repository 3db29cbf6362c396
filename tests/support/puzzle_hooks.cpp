// Stands in for the hooks of an engine's adapter, so that the puzzles need no engine.
#include "fgen/core/feedback.hpp"
#include "tests/support/puzzles.hpp"

#ifdef __clang__
const bool puzzles::instrumented = true;
#else
const bool puzzles::instrumented = false;
#endif
bool puzzles::comparisons_heard = false;

bool puzzles::same_text(std::string_view a, std::string_view b) {
  fgen::detail::TextComparison texts{};
  texts.sizes[0] = static_cast<std::uint8_t>(a.copy(texts.bytes[0], texts.longest));
  texts.sizes[1] = static_cast<std::uint8_t>(b.copy(texts.bytes[1], texts.longest));
  auto* const sink = fgen::detail::listener.sink;
  if (sink != nullptr && comparisons_heard) {
    if (a != b) sink->add_texts(texts);
    sink->add({0, a != b, 0, 4, true});
  }
  return a == b;
}

namespace {

[[gnu::always_inline]] inline void hear(std::uint64_t left, std::uint64_t right, std::uint8_t width,
                                        bool constant) {
  auto* const sink = fgen::detail::listener.sink;
  if (sink == nullptr || !puzzles::comparisons_heard) return;
  const auto site = reinterpret_cast<std::uintptr_t>(__builtin_return_address(0));
  sink->add({left, right, static_cast<std::uint32_t>(site), width, constant});
}

}  // namespace

// NOLINTBEGIN
#define HOOKS(width, Type)                                                                       \
  extern "C" void __sanitizer_cov_trace_cmp##width(Type a, Type b) { hear(a, b, width, false); } \
  extern "C" void __sanitizer_cov_trace_const_cmp##width(Type a, Type b) {                       \
    hear(a, b, width, true);                                                                     \
  }
HOOKS(1, std::uint8_t)
HOOKS(2, std::uint16_t)
HOOKS(4, std::uint32_t)
HOOKS(8, std::uint64_t)

/// `cases` holds their number, the width in bits, and then the cases.
extern "C" void __sanitizer_cov_trace_switch(std::uint64_t value, std::uint64_t* cases) {
  hear(cases[2 + value % cases[0]], value, static_cast<std::uint8_t>((cases[1] + 7) / 8), true);
}
extern "C" void __sanitizer_cov_8bit_counters_init(char*, char*) {}
// NOLINTEND
