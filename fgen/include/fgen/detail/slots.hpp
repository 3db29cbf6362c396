// Finds the members of an aggregate by trying to initialise it from values that convert to any
// type. Each such value fills one slot: a base class, a member, or one element of a C array.
#pragma once

#include <fgen/detail/arity.hpp>
#include <fgen/detail/reflect.hpp>

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#pragma GCC diagnostic ignored "-Wmissing-braces"
#ifdef __clang__
#pragma GCC diagnostic ignored "-Wbraced-scalar-init"
#pragma GCC diagnostic ignored "-Wundefined-internal"
#else
#pragma GCC diagnostic ignored "-Wnon-template-friend"
#endif

namespace fgen::detail {

/// Each slot costs the compiler time.
inline constexpr std::size_t max_slots = 20'000;
/// A member with no default constructor must lie within this many slots of the start.
inline constexpr std::size_t max_needed_slots = 320;

struct AnyField {
  template <class T>
  operator T() const;
};
template <std::size_t>
using AnyAt = AnyField;
template <class T>
T any_value();

template <class T, class Before, class After>
struct Around;
template <class T, std::size_t... I, std::size_t... J>
struct Around<T, std::index_sequence<I...>, std::index_sequence<J...>> {
  template <class... Probes>
  static constexpr bool fits = requires {
    T{AnyAt<I>{}..., Probes{}..., AnyAt<J>{}...};
  };
  /// A value in braces fills a whole array, or else one slot.
  template <class U>
  static constexpr bool fits_in_braces = requires {
    T{AnyAt<I>{}..., {any_value<U>()}, AnyAt<J>{}...};
  };
};
/// Tries initialisers of T, between this many slots that take any value.
template <class T, std::size_t Before, std::size_t After = 0>
using Between = Around<T, std::make_index_sequence<Before>, std::make_index_sequence<After>>;

/// The largest n with `Test::holds<n>`, where that is true from Known up to it.
template <class Test, std::size_t Known, std::size_t Step = 1, bool Growing = true>
constexpr std::size_t largest() {
  if constexpr (Step == 0 || Known > max_slots) {
    return Known;
  } else if constexpr (Test::template holds<Known + Step>) {
    return largest < Test, Known + Step, Growing ? 2 * Step : Step / 2, Growing > ();
  } else {
    return largest<Test, Known, Step / 2, false>();
  }
}

template <class T>
struct Filled {
  template <std::size_t N>
  static constexpr bool holds = Between<T, N>::template fits<>;
};

/// The fewest slots that must be filled. Above max_slots if no number of values will do.
template <class T, std::size_t N = 0>
constexpr std::size_t needed_slots() {
  if constexpr (Filled<T>::template holds<N>) {
    return N;
  } else if constexpr (N == max_needed_slots || N > 8 * sizeof(T)) {
    return max_slots + 1;
  } else {
    return needed_slots<T, N + 1>();
  }
}
template <class T>
inline constexpr std::size_t slot_count = largest<Filled<T>, needed_slots<T>()>();

// A Spy notes each type that the compiler considers converting it to, by defining a friend
// function that returns it. The slot's own type is considered last: an optional<int> first asks
// whether the Spy converts to int.

template <class Owner, int Number>
struct Note {
  friend auto noted_type(Note);
};
template <class Key, class U>
struct WriteNote {
  friend auto noted_type(Key /*note*/) { return std::type_identity<U>{}; }
};
/// Asker keeps the compiler from using an earlier answer.
template <class Owner, class Asker, int Number = 0>
constexpr int note_count() {
  if constexpr (requires { noted_type(Note<Owner, Number>{}); }) {
    return note_count<Owner, Asker, Number + 1>();
  } else {
    return Number;
  }
}
template <class Owner, class U>
struct NextNote : WriteNote<Note<Owner, note_count<Owner, U>()>, U> {};
template <class T, std::size_t At>
struct Spy {
  template <class U, std::size_t = sizeof(NextNote<Spy, U>)>
  operator U() const;
};

template <class T, std::size_t At>
auto slot_type() {
  using Owner = Spy<T, At>;
  static_assert(Between<T, At, slot_count<T> - At - 1>::template fits<Owner>);
  return noted_type(Note<Owner, note_count<Owner, void>() - 1>{});
}

template <class T, class U, std::size_t At>
struct FilledAfter {
  template <std::size_t N>
  static constexpr bool holds = Between<T, At, N>::template fits_in_braces<U>;
};

/// The slots of the member that starts at a slot of type U. 0 if that is in an array whose
/// elements have no default constructor.
template <class T, class U, std::size_t At, std::size_t After = slot_count<T> - At - 1>
constexpr std::size_t extent_at() {
  // Slots at the end may be left out, so this many values of After in a row compile. A search in
  // steps of this size cannot miss them all.
  constexpr std::size_t step = slot_count<T> - needed_slots<T>() + 1;
  if constexpr (FilledAfter<T, U, At>::template holds<After>) {
    return slot_count<T> - At - largest<FilledAfter<T, U, At>, After>();
  } else if constexpr (After == 0) {
    return 0;
  } else {
    return extent_at<T, U, At, (After > step ? After - step : 0)>();
  }
}

/// Stands for one element of such an array, which counts as a member of its own.
template <class U>
using LoneElement = U[1];

/// The types of the bases and members. An array of arrays is taken for one array.
template <class T, std::size_t At = 0, class... Found>
auto members_by_slots() {
  if constexpr (At == slot_count<T> || sizeof...(Found) > max_fields) {
    return Types<Found...>{};
  } else {
    using U = std::remove_cv_t<typename decltype(slot_type<T, At>())::type>;
    constexpr std::size_t extent = extent_at<T, U, At>();
    if constexpr (extent > 1) {
      return members_by_slots<T, At + extent, Found..., U[extent]>();
    } else {
      using Member = std::conditional_t<extent == 1, U, LoneElement<U>>;
      return members_by_slots<T, At + 1, Found..., Member>();
    }
  }
}

}  // namespace fgen::detail

#pragma GCC diagnostic pop
