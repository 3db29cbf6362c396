// Builds a struct that has C arrays. No value initialises a whole one, so each element is passed.
#pragma once

#include <fgen/detail/makers.hpp>

namespace fgen::detail {

/// The value that stands for a member: for a C array, the std::array with the same layout.
template <class Member>
struct Holding {
  using type = Member;
};
template <class Element, std::size_t N>
struct Holding<Element[N]> {
  using type = std::array<typename Holding<Element>::type, N>;
};
template <class Element>
struct Holding<LoneElement<Element>> : Holding<Element> {};
template <class Member>
using Held = typename Holding<Member>::type;

template <class Member>
inline constexpr std::size_t slots_in = sizeof(Member) / sizeof(std::remove_all_extents_t<Member>);

template <class T, class... Members>
struct MakeWithArrays : Undoable {
  static constexpr std::size_t slots = (slots_in<Members> + ...);
  struct Place {
    std::size_t member;
    std::size_t element;
  };
  static constexpr auto places = [] {
    std::array<Place, slots> all{};
    Place* next = all.data();
    std::size_t member = 0;
    for (const std::size_t size : {slots_in<Members>...}) {
      for (std::size_t element = 0; element < size; ++element) *next++ = {member, element};
      ++member;
    }
    return all;
  }();
  template <std::size_t Index>
  using Element = std::tuple_element_t<Index, std::tuple<std::remove_all_extents_t<Members>...>>;

  FGEN_NO_COVERAGE T operator()(Held<Members>&&... parts) const {
    void* const starts[] = {__builtin_addressof(parts)...};
    return spread(starts, std::make_index_sequence<slots>{});
  }
  template <Record Same>
  FGEN_COLD static bool undo(const Same& record, Splitter& splitter) {
    return detail::split_record(record, splitter);
  }

  template <std::size_t... I>
  static T spread(void* const* starts, std::index_sequence<I...> /*slots*/) {
    return take(starts, std::index_sequence<places[I].member...>{},
                std::index_sequence<places[I].element...>{});
  }
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-braces"
  // It may make thousands of copies, each of which would be checked.
  template <std::size_t... Member, std::size_t... I>
  [[gnu::noinline]] __attribute__((no_sanitize("address", "undefined"))) FGEN_NO_COVERAGE static T
  take(void* const* starts, std::index_sequence<Member...> /*members*/,
       std::index_sequence<I...> /*elements*/) {
    return T{static_cast<Element<Member>&&>(static_cast<Element<Member>*>(starts[Member])[I])...};
  }
#pragma GCC diagnostic pop
};

}  // namespace fgen::detail
