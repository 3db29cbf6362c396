// Keeps alive the arguments that a value may view, as a string_view member views a drawn string.
#pragma once

#include <fgen/detail/typed.hpp>

namespace fgen::detail {

/// Whether T is a view, or has one within a few levels of containers and plain structs.
template <class T, int Levels = 4>
constexpr bool holds_view();

template <int Levels, class... Ts>
constexpr bool any_holds_view(Types<Ts...> /*parts*/) {
  return (holds_view<Ts, Levels>() || ...);
}

template <class T, int Levels>
constexpr bool holds_view() {
  if constexpr (is_view<T> || Levels == 0) {
    return is_view<T>;
  } else {
    return any_holds_view<Levels - 1>(PartTypes<T>{});
  }
}

/// A string, vector or array.
template <class T>
concept Buffer = !is_view<T> && requires(const T& buffer) {
  static_cast<const void*>(buffer.data());
  buffer.size();
};

/// Whether a T that is made from these arguments may point into them.
template <class T, class... Args>
concept MayView = ((std::is_class_v<Args> && !is_view<Args>) || ...) && holds_view<T>();

/// Moves what `from` keeps alive to `to`.
void take_owners(Owners& from, Owners& to);
/// A pointer to the same node that also keeps the owners alive.
NodePtr with_owners(NodePtr node, Owners& owners);
/// For a value that is returned to the user, whose lifetime fgen cannot know: keeps its owners
/// until this thread has made 64 more such values, and warns of that once.
void hand_over(Owners& owners);
/// Warns that a function took a string or vector by value and returned a view of it.
void warn_of_dangling(std::string_view result, std::size_t position, std::string_view argument);

/// Lives around a call of the function under test, and keeps alive the strings and vectors that its
/// arguments view.
class HeldArguments {
 public:
  /// Stores the owners of arguments that were just read, for this thread's next HeldArguments.
  static void offer(Owners& owners);
  HeldArguments();
  HeldArguments(const HeldArguments&) = delete;
  HeldArguments& operator=(const HeldArguments&) = delete;
  ~HeldArguments();

 private:
  Owners owners_;
};

/// Watches one argument of a user's function that may return a view of it. The constructor notes
/// where the argument's buffer is, and `settle` looks again after the call. If the buffer is gone,
/// the function took it by value, so a view of it dangles and fgen warns.
template <class T, class Arg>
class Loan {
 public:
  FGEN_NO_COVERAGE explicit Loan([[maybe_unused]] Arg& argument) {
    if constexpr (Buffer<Arg>) {
      // A short string is stored inside the object, so moving it changes the address of its text.
      // Reserving puts the text on the heap, where `settle` can recognise a view of it.
      if constexpr (is_view<T> && is_a<Arg, std::basic_string>) argument.reserve(sizeof argument);
      begin_ = reinterpret_cast<std::uintptr_t>(argument.data());
      size_ = argument.size() * sizeof(*argument.data());
    }
  }

  template <class Result>
  FGEN_NO_COVERAGE void settle([[maybe_unused]] const Arg& argument,
                               [[maybe_unused]] const Result& result,
                               [[maybe_unused]] std::size_t position,
                               [[maybe_unused]] Owners& owners) const {
    if constexpr (Buffer<Arg>) {
      // An emptied argument was moved from. If the result has no destructor, it cannot be the new
      // owner of the buffer, so the buffer has been freed.
      bool dangles = size_ > 0 && argument.size() == 0 && std::is_trivially_destructible_v<Result>;
      bool views = size_ > 0;
      if constexpr (is_view<Result>) {
        views = reinterpret_cast<std::uintptr_t>(result.data()) - begin_ < size_;
      }
      if (views && dangles) warn_of_dangling(type_name<T>(), position, type_name<Arg>());
      if (views && argument.size() > 0) owners.borrower = type_name<T>();
    }
  }

 private:
  std::uintptr_t begin_ = 0;
  std::size_t size_ = 0;
};

/// Calls the function of a map or bind whose value, a T, may view the arguments. They are first
/// moved into the reader's owners, so that they outlive the call.
template <class T, class F, class... Args, std::size_t... I>
FGEN_NO_COVERAGE auto call_lending(Reader& reader, F& function,
                                   std::index_sequence<I...> /*positions*/, Args&... arguments) {
  const auto kept = std::make_shared<std::tuple<Args...>>(std::move(arguments)...);
  reader.owners.kept.push_back(kept);
  const std::tuple<Loan<T, Args>...> loans{Loan<T, Args>(std::get<I>(*kept))...};
  auto result = function(std::move(std::get<I>(*kept))...);
  (std::get<I>(loans).settle(std::get<I>(*kept), result, I, reader.owners), ...);
  return result;
}

}  // namespace fgen::detail
