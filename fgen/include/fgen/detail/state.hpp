// The state behind Context and Names, which exists only while a value is read.
#pragma once

#include <limits>

#include <fgen/detail/typed.hpp>

namespace fgen::detail {

/// Identifies a Context by its address, which the Context's copies and nodes share. The string
/// names the function that opens it, for the error when none has.
using ContextKey = std::shared_ptr<const std::string>;

/// An entry in the reader's list of open contexts, innermost first. It links itself in when it is
/// constructed, and out when it is destroyed.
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

/// Gives a pointer to the Context's open state, and makes no choice.
template <class State>
struct StateNode final : Typed<State*> {
  explicit StateNode(ContextKey its_key) : key(std::move(its_key)) {}
  FGEN_NO_COVERAGE Built<State*> read(Reader& reader) const override {
    ReaderState* found = find_state(reader, key);
    if (found == nullptr) throw_not_open(key);
    return &static_cast<OpenState<State>*>(found)->state;
  }
  ContextKey key;
};

/// Reads its child with a fresh copy of `initial` as the Context's state.
template <class T, class State>
struct OpenNode final : WrapNode<T> {
  OpenNode(ContextKey its_key, State state, bool shares)
      : key(std::move(its_key)), initial(std::move(state)), shares_outer(shares) {}
  FGEN_NO_COVERAGE Built<T> read(Reader& reader) const override {
    if (shares_outer && find_state(reader, key) != nullptr) return WrapNode<T>::read(reader);
    OpenState<State> while_read(reader, key, initial);
    return WrapNode<T>::read(reader);
  }
  ContextKey key;
  State initial;
  bool shares_outer;
};

/// Each declaration and each use of a name stores a small number, its tag. A use refers to the
/// visible name whose tag is closest to its own: with names tagged 5 and 20, a use tagged 7 means
/// the first. An index into the names would change its meaning whenever a declaration moved or
/// went.
Gen<int> name_tags();
int tag_distance(int a, int b);

/// The names declared so far in the scopes that are open, oldest first.
template <class Kind>
struct NameTable {
  struct Name {
    std::string text;
    Kind kind;
    int tag;
    /// The depth of the scope that hides it, or 0.
    int hidden_by = 0;
  };

  /// What `leave` needs to undo an `enter`: how many names there were, and whether any kind is
  /// hidden.
  struct Mark {
    std::size_t visible;
    bool hides;
  };

  FGEN_NO_COVERAGE Mark enter(const std::vector<Kind>& hidden) {
    ++depth;
    for (const Kind& kind : hidden) {
      for (Name& name : visible) {
        if (name.hidden_by == 0 && name.kind == kind) name.hidden_by = depth;
      }
    }
    return {visible.size(), !hidden.empty()};
  }

  FGEN_NO_COVERAGE void leave(Mark mark) {
    forget_from(mark.visible);
    if (mark.hides) {
      for (Name& name : visible) {
        if (name.hidden_by == depth) name.hidden_by = 0;
      }
    }
    --depth;
  }

  FGEN_NO_COVERAGE void forget_from(std::size_t first) {
    while (visible.size() > first) visible.pop_back();
  }

  /// Of the first `count` names, the one with the closest tag that is not hidden and whose kind
  /// passes the test, or null. A tie goes to the name declared later.
  template <class Test>
  FGEN_NO_COVERAGE const Name* nearest(const Test& test, int tag, std::size_t count) const {
    const Name* best = nullptr;
    int least = std::numeric_limits<int>::max();
    for (const Name& name : std::span(visible.data(), count)) {
      if (name.hidden_by != 0 || !test(name.kind)) continue;
      const int distance = detail::tag_distance(name.tag, tag);
      if (distance > least) continue;
      least = distance;
      best = &name;
    }
    return best;
  }

  std::vector<Name> visible;
  int declared = 0;
  int depth = 0;
};

}  // namespace fgen::detail
