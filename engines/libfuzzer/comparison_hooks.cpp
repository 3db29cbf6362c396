// Instrumented code reports each comparison to a hook of the engine's. These stand in front of
// those hooks, and of the C library's comparisons of texts, by --wrap as in hooks.cpp. Calls from a
// shared library are bound at run time, and so go to the engine alone.
#include <cstring>

#include "engines/libfuzzer/adapter.hpp"
#include "fgen/core/feedback.hpp"

namespace {

using fgen::detail::listener;
using fgen::detail::TextComparison;

/// The same in every process, wherever the program is loaded.
std::uint32_t site_at(const void* address) {
  return static_cast<std::uint32_t>(reinterpret_cast<std::uintptr_t>(address) -
                                    reinterpret_cast<std::uintptr_t>(&listener));
}

/// Holds the sink, or null in a nested call. With no inlining, the linker may give a sink the
/// target's instrumented copy of a standard function, which then calls a hook again.
class Noting {
 public:
  FGEN_UNCHECKED Noting() : sink(busy ? nullptr : listener.sink) { busy |= sink != nullptr; }
  Noting(const Noting&) = delete;
  Noting& operator=(const Noting&) = delete;
  FGEN_UNCHECKED ~Noting() { busy &= sink == nullptr; }

  fgen::detail::ComparisonSink* const sink;

 private:
  static inline thread_local bool busy = false;
};

[[gnu::noinline]] FGEN_UNCHECKED void note(const void* caller, std::uint64_t left,
                                           std::uint64_t right, std::uint8_t width, bool constant) {
  const Noting noting;
  if (noting.sink != nullptr) noting.sink->add({left, right, site_at(caller), width, constant});
}

/// `cases` holds their number, the width in bits, and then the cases.
[[gnu::noinline]] FGEN_UNCHECKED void note_switch(const void* caller, std::uint64_t value,
                                                  const std::uint64_t* cases) {
  const Noting noting;
  auto* const sink = noting.sink;
  if (sink == nullptr || cases[0] == 0) return;
  const auto width = static_cast<std::uint8_t>((cases[1] + 7) / 8);
  const std::uint32_t site = site_at(caller);
  if (!sink->wants_every_case(site)) {
    return sink->add({cases[2 + listener.comparisons % cases[0]], value, site, width, true});
  }
  for (std::uint32_t i = 0; i < cases[0]; ++i) {
    sink->add({cases[2 + i], value, site + i * 0x9e3779b9, width, true});
  }
}

struct Operand {
  const void* bytes;
  std::size_t size;
};

[[gnu::noinline]] FGEN_UNCHECKED void note_texts(const void* caller, bool ends_at_null,
                                                 std::initializer_list<Operand> operands) {
  const Noting noting;
  if (noting.sink == nullptr) return;
  TextComparison comparison{.bytes = {}, .sizes = {}, .site = site_at(caller)};
  for (std::size_t side = 0; side < 2; ++side) {
    const Operand& operand = operands.begin()[side];
    const auto* const bytes = static_cast<const volatile char*>(operand.bytes);
    std::uint8_t& size = comparison.sizes[side];
    for (; size < operand.size && size < TextComparison::longest; ++size) {
      if ((comparison.bytes[side][size] = bytes[size]) == '\0' && ends_at_null) break;
    }
  }
  noting.sink->add_texts(comparison);
}

[[gnu::noinline]] FGEN_UNCHECKED void note_copy(const void* bytes, std::size_t size) {
  const Noting noting;
  if (noting.sink != nullptr) noting.sink->add_copy({static_cast<const char*>(bytes), size});
}

constexpr std::size_t whole = TextComparison::longest;

}  // namespace

// NOLINTBEGIN
#define FGEN_CALLER __builtin_return_address(0)

// The engine tells comparisons apart by the caller's address, so it is reached by a tail call.
#define FGEN_HOOK(name, parameters, arguments, noting)                                     \
  extern "C" [[gnu::weak]] void __real___sanitizer_cov_trace_##name parameters;            \
  extern "C" FGEN_UNCHECKED void __wrap___sanitizer_cov_trace_##name parameters {          \
    ++listener.comparisons;                                                                \
    if (listener.sink != nullptr) [[unlikely]]                                             \
      noting;                                                                              \
    if (!listener.engine_hears || &__real___sanitizer_cov_trace_##name == nullptr) return; \
    FGEN_TAIL_CALL return __real___sanitizer_cov_trace_##name arguments;                   \
  }
#define FGEN_NUMBER_HOOKS(width, Type)                                                   \
  FGEN_HOOK(cmp##width, (Type a, Type b), (a, b), note(FGEN_CALLER, a, b, width, false)) \
  FGEN_HOOK(const_cmp##width, (Type a, Type b), (a, b), note(FGEN_CALLER, a, b, width, true))

FGEN_NUMBER_HOOKS(1, std::uint8_t)
FGEN_NUMBER_HOOKS(2, std::uint16_t)
FGEN_NUMBER_HOOKS(4, std::uint32_t)
FGEN_NUMBER_HOOKS(8, std::uint64_t)
FGEN_HOOK(switch, (std::uint64_t value, std::uint64_t* cases), (value, cases),
          note_switch(FGEN_CALLER, value, cases))

// The real function comes first, so that a bad pointer is reported there and not in fgen.
#define FGEN_TEXT_HOOK(Result, name, parameters, arguments, is_miss, ...)        \
  extern "C" Result __real_##name parameters;                                    \
  extern "C" FGEN_UNCHECKED Result __wrap_##name parameters {                    \
    if (listener.sink == nullptr) FGEN_TAIL_CALL return __real_##name arguments; \
    const auto result = __real_##name arguments;                                 \
    if (is_miss) note_texts(FGEN_CALLER, __VA_ARGS__);                           \
    return result;                                                               \
  }

FGEN_TEXT_HOOK(int, memcmp, (const void* a, const void* b, std::size_t n), (a, b, n), result != 0,
               false, {{a, n}, {b, n}})
FGEN_TEXT_HOOK(int, bcmp, (const void* a, const void* b, std::size_t n), (a, b, n), result != 0,
               false, {{a, n}, {b, n}})
FGEN_TEXT_HOOK(int, wmemcmp, (const wchar_t* a, const wchar_t* b, std::size_t n), (a, b, n),
               result != 0, false, {{a, n * sizeof *a}, {b, n * sizeof *b}})
FGEN_TEXT_HOOK(int, strncmp, (const char* a, const char* b, std::size_t n), (a, b, n), result != 0,
               true, {{a, n}, {b, n}})
FGEN_TEXT_HOOK(int, strncasecmp, (const char* a, const char* b, std::size_t n), (a, b, n),
               result != 0, true, {{a, n}, {b, n}})
FGEN_TEXT_HOOK(int, strcmp, (const char* a, const char* b), (a, b), result != 0, true,
               {{a, whole}, {b, whole}})
FGEN_TEXT_HOOK(int, strcasecmp, (const char* a, const char* b), (a, b), result != 0, true,
               {{a, whole}, {b, whole}})
FGEN_TEXT_HOOK(char*, strstr, (const char* a, const char* b), (a, b), result == nullptr, true,
               {{a, whole}, {b, whole}})
FGEN_TEXT_HOOK(void*, memmem, (const void* a, std::size_t n, const void* b, std::size_t m),
               (a, n, b, m), result == nullptr, false, {{a, n}, {b, m}})

// A target whose words are compressed in its binary shows them only at run time, when it copies
// each into a table. So short copies are logged as possible words.
#define FGEN_COPY_HOOK(name)                                                                     \
  extern "C" [[gnu::weak]] void* __real_##name(void* to, const void* from, std::size_t n);       \
  extern "C" FGEN_UNCHECKED void* __wrap_##name(void* to, const void* from, std::size_t n) {     \
    if (listener.sink == nullptr || n > whole) FGEN_TAIL_CALL return __real_##name(to, from, n); \
    __real_##name(to, from, n);                                                                  \
    note_copy(to, n);                                                                            \
    return to;                                                                                   \
  }
FGEN_COPY_HOOK(memcpy)
FGEN_COPY_HOOK(__asan_memcpy)
// NOLINTEND
