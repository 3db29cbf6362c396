// State that the parts of a generator share while one value is built.
#pragma once

#include <fgen/combinators.hpp>
#include <fgen/detail/state.hpp>

namespace fgen {

/// A State that is passed along, left to right, while a value is built. It decides what choices
/// mean and never which are made, so every mutation of a value is a value that fits its state.
///
///     fgen::Context<int> clock;
///     auto time = clock.map([](int& now, int step) { return now += step; }, fgen::in_range(1, 9));
///     auto rising_times = clock.open(fgen::vector_of(time));
template <class State>
class Context {
 public:
  Context() : Context("Context<" + std::string(detail::type_name<State>()) + ">::open") {}

  /// Builds each value of the generator with its own copy of `initial`.
  template <class T>
  Gen<T> open(const Gen<T>& gen, State initial = {}) const {
    return opened(gen, std::move(initial), false);
  }

  /// As fgen::map, but the function first takes the State&, as its arguments left it.
  /// Building the value throws Error if no `open` is around it.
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

  template <class T>
  Gen<T> opened(const Gen<T>& gen, State initial, bool shares_outer) const {
    const detail::NodePtr node =
        std::make_shared<detail::OpenNode<T, State>>(key_, std::move(initial), shares_outer);
    return detail::sequence_of<T>(node, {gen.node()});
  }

  detail::ContextKey key_;
  detail::NodePtr state_;
};

}  // namespace fgen
