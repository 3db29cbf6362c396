// State that the parts of a generator share while one value is built.
#pragma once

#include <fgen/combinators.hpp>

namespace fgen {
namespace detail {

/// Tells one Context from another. Its copies and its nodes share it.
using ContextKey = std::shared_ptr<const std::string>;

/// A link in the reader's list of open contexts, for as long as it lives.
struct ReaderState {
  ReaderState(Reader& its_reader, const ContextKey& its_key)
      : reader(its_reader), key(its_key.get()), outer(std::exchange(reader.state, this)) {}
  ReaderState(const ReaderState&) = delete;
  ReaderState& operator=(const ReaderState&) = delete;
  ~ReaderState() { reader.state = outer; }

  Reader& reader;
  const std::string* key;
  ReaderState* outer;
};

template <class State>
struct OpenState : ReaderState {
  OpenState(Reader& its_reader, const ContextKey& its_key, State initial)
      : ReaderState(its_reader, its_key), state(std::move(initial)) {}
  State state;
};

FGEN_NO_COVERAGE inline ReaderState* find_state(const Reader& reader, const ContextKey& key) {
  ReaderState* open = reader.state;
  while (open != nullptr && open->key != key.get()) open = open->outer;
  return open;
}

[[noreturn]] void throw_not_open(const ContextKey& key);

/// Gives the open state, with no choice.
template <class State>
struct StateNode final : Typed<State*> {
  explicit StateNode(ContextKey its_key) : key(std::move(its_key)) {}
  FGEN_NO_COVERAGE std::optional<State*> read(Reader& reader) const override {
    ReaderState* found = find_state(reader, key);
    if (found == nullptr) throw_not_open(key);
    return &static_cast<OpenState<State>*>(found)->state;
  }
  ContextKey key;
};

template <class T, class State>
struct OpenNode final : WrapNode<T> {
  OpenNode(ContextKey its_key, State state, bool shares)
      : key(std::move(its_key)), initial(std::move(state)), shares_outer(shares) {}
  FGEN_NO_COVERAGE std::optional<T> read(Reader& reader) const override {
    if (shares_outer && find_state(reader, key) != nullptr) return WrapNode<T>::read(reader);
    OpenState<State> while_read(reader, key, initial);
    return WrapNode<T>::read(reader);
  }
  ContextKey key;
  State initial;
  bool shares_outer;
};

}  // namespace detail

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
    detail::init_sequence(node, {gen.node()});
    return detail::finished<T>(node);
  }

  detail::ContextKey key_;
  detail::NodePtr state_;
};

}  // namespace fgen
