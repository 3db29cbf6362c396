// State that the parts of a generator share while one value is built.
#pragma once

#include <fgen/combinators.hpp>
#include <fgen/detail/state.hpp>

namespace fgen {

/// A State that is passed along, left to right, while one value is built. The state changes what
/// choices mean, never which are made, so a mutated value still agrees with its state. State must
/// be copyable. Copies of a Context refer to the same state. `invert` cannot pass through its
/// `map`.
///
///     fgen::Context<int> clock;
///     auto time = clock.map([](int& now, int step) { return now += step; }, fgen::in_range(1, 9));
///     auto rising_times = clock.open(fgen::vector_of(time), 100);
///     fgen::decode(rising_times, ",3,4.");  // gives {103, 107}
template <class State>
class Context {
 public:
  Context() : Context("Context<" + std::string(detail::type_name<State>()) + ">::open") {}

  /// The generator, with each of its values built from a fresh copy of `initial`.
  template <class T>
  Gen<T> open(const Gen<T>& gen, State initial = {}) const {
    return opened(gen, std::move(initial), false);
  }

  /// As fgen::map, but the function takes a State& first, or it does not compile. It runs after its
  /// arguments are built, so it sees their changes to the state. Building a value throws Error
  /// unless an `open` is around this generator. The head of a `bind` cannot see an `open` outside
  /// the bind.
  template <class F, class... Args>
  auto map(F function, const Gen<Args>&... gens) const {
    constexpr bool fits = std::is_invocable_v<F&, State&, Args...>;
    static_assert(fits,
                  "Context::map: the function must take State&, then one value of each generator");
    if constexpr (fits) {
      return fgen::map(
          [function = std::move(function)](State* state, Args&&... args)
              FGEN_NO_COVERAGE mutable { return function(*state, std::move(args)...); },
          Gen<State*>(state_), gens...);
    }
  }

 private:
  template <class Kind>
  friend class Names;

  explicit Context(std::string opener)
      : key_(std::make_shared<const std::string>(std::move(opener))),
        state_(std::make_shared<detail::StateNode<State>>(key_)) {
    detail::init_pure(state_);
  }

  /// With `shares_outer`, a state that is already open is used in place of a fresh one.
  template <class T>
  Gen<T> opened(const Gen<T>& gen, State initial, bool shares_outer) const {
    return Gen<T>(detail::new_sequence(
        new detail::OpenNode<T, State>(key_, std::move(initial), shares_outer), {&gen.node()}));
  }

  detail::ContextKey key_;
  detail::NodePtr state_;
};

}  // namespace fgen
