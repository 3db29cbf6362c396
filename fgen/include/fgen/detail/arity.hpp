// The two things that C++20 can only spell out for each number of members.
#pragma once

#include <cstddef>

namespace fgen::detail {

inline constexpr std::size_t max_fields = 64;

/// `fits` says whether N pairs of empty braces, and then the Extras, can initialise a T.
/// `bind` calls a function with the N members of a struct.
template <std::size_t N>
struct Arity {
  template <class T, class... Extras>
  static constexpr bool fits = N == 0 && requires {
    T{Extras{}...};
  };
  template <class T, class F>
  static constexpr auto bind(const T& /*record*/, const F& function) {
    return function();
  }
};

// clang-format off
#define FGEN_DETAIL_NAME(name) name
#define FGEN_DETAIL_BRACES(name) {}
#define FGEN_DETAIL_TAKE_1(X, group) X(group##1)
#define FGEN_DETAIL_TAKE_2(X, group) FGEN_DETAIL_TAKE_1(X, group), X(group##2)
#define FGEN_DETAIL_TAKE_3(X, group) FGEN_DETAIL_TAKE_2(X, group), X(group##3)
#define FGEN_DETAIL_TAKE_4(X, group) FGEN_DETAIL_TAKE_3(X, group), X(group##4)
#define FGEN_DETAIL_TAKE_5(X, group) FGEN_DETAIL_TAKE_4(X, group), X(group##5)
#define FGEN_DETAIL_TAKE_6(X, group) FGEN_DETAIL_TAKE_5(X, group), X(group##6)
#define FGEN_DETAIL_TAKE_7(X, group) FGEN_DETAIL_TAKE_6(X, group), X(group##7)
#define FGEN_DETAIL_TAKE_8(X, group) FGEN_DETAIL_TAKE_7(X, group), X(group##8)
#define FGEN_DETAIL_GROUPS_0(X)
#define FGEN_DETAIL_GROUPS_1(X) FGEN_DETAIL_TAKE_8(X, m0),
#define FGEN_DETAIL_GROUPS_2(X) FGEN_DETAIL_GROUPS_1(X) FGEN_DETAIL_TAKE_8(X, m1),
#define FGEN_DETAIL_GROUPS_3(X) FGEN_DETAIL_GROUPS_2(X) FGEN_DETAIL_TAKE_8(X, m2),
#define FGEN_DETAIL_GROUPS_4(X) FGEN_DETAIL_GROUPS_3(X) FGEN_DETAIL_TAKE_8(X, m3),
#define FGEN_DETAIL_GROUPS_5(X) FGEN_DETAIL_GROUPS_4(X) FGEN_DETAIL_TAKE_8(X, m4),
#define FGEN_DETAIL_GROUPS_6(X) FGEN_DETAIL_GROUPS_5(X) FGEN_DETAIL_TAKE_8(X, m5),
#define FGEN_DETAIL_GROUPS_7(X) FGEN_DETAIL_GROUPS_6(X) FGEN_DETAIL_TAKE_8(X, m6),
// X of each of 8 * groups + more names, with commas between them.
#define FGEN_DETAIL_LIST(X, groups, more) FGEN_DETAIL_GROUPS_##groups(X) FGEN_DETAIL_TAKE_##more(X, m##groups)

#define FGEN_DETAIL_ARITY(groups, more)                                                                  \
  template <>                                                                                     \
  struct Arity<8 * (groups) + (more)> {                                                           \
    template <class T, class... Extras>                                                           \
    static constexpr bool fits = requires { T{FGEN_DETAIL_LIST(FGEN_DETAIL_BRACES, groups, more), Extras{}...}; }; \
    template <class T, class F>                                                                   \
    __attribute__((no_sanitize("undefined"))) static constexpr auto bind(const T& record, const F& function) { \
      const auto& [FGEN_DETAIL_LIST(FGEN_DETAIL_NAME, groups, more)] = record;                                  \
      return function(FGEN_DETAIL_LIST(FGEN_DETAIL_NAME, groups, more));                                        \
    }                                                                                             \
  };
#define FGEN_DETAIL_ARITIES(groups)                                                          \
  FGEN_DETAIL_ARITY(groups, 1) FGEN_DETAIL_ARITY(groups, 2) FGEN_DETAIL_ARITY(groups, 3) FGEN_DETAIL_ARITY(groups, 4) \
  FGEN_DETAIL_ARITY(groups, 5) FGEN_DETAIL_ARITY(groups, 6) FGEN_DETAIL_ARITY(groups, 7) FGEN_DETAIL_ARITY(groups, 8)

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#pragma GCC diagnostic ignored "-Wmissing-braces"
FGEN_DETAIL_ARITIES(0) FGEN_DETAIL_ARITIES(1) FGEN_DETAIL_ARITIES(2) FGEN_DETAIL_ARITIES(3)
FGEN_DETAIL_ARITIES(4) FGEN_DETAIL_ARITIES(5) FGEN_DETAIL_ARITIES(6) FGEN_DETAIL_ARITIES(7)
#pragma GCC diagnostic pop
// clang-format on

}  // namespace fgen::detail
