#pragma once

#include <concepts>

#include <fgen/detail/typed.hpp>

namespace fgen {

/// A free generator of T: a cheap, immutable handle that may be shared freely.
template <class T>
class Gen {
  static_assert(std::is_object_v<T> && !std::is_const_v<T>,
                "fgen::Gen<T> gives values: drop the const or the reference from T");

 public:
  using value_type = T;

  /// For fgen's factories. The node must be a detail::Typed<T>.
  explicit Gen(detail::NodePtr node) : node_(std::move(node)) {}

  /// Only the values that pass. Messages call the predicate by `name`, or by its file and line.
  ///
  ///     trees(5).where(is_bst)
  template <class Predicate>
  Gen where(Predicate predicate, std::string_view name = {}, const char* file = __builtin_FILE(),
            int line = __builtin_LINE()) const {
    constexpr bool fits = std::predicate<Predicate&, const T&>;
    static_assert(fits,
                  "where: the predicate must take the generator's value (const T&) and "
                  "return bool");
    if constexpr (fits) {
      const detail::Site site{name.empty() ? nullptr : detail::intern(name), file, line};
      return detail::sequence_of<T>(
          detail::make_node<detail::WhereNode<T, Predicate>>(std::move(predicate), site), {node_});
    } else {
      return *this;
    }
  }

  /// The same generator, with a name for errors and reports.
  Gen named(std::string name) const {
    detail::NodePtr node = detail::make_node<detail::WrapNode<T>>();
    node->name = std::move(name);
    return detail::sequence_of<T>(node, {node_});
  }

  /// Whether this is the paper's Void, which gives nothing.
  bool is_void() const { return node_->kind == detail::Kind::Void; }

  /// The graph, for fgen's interpretations.
  const detail::NodePtr& node() const { return node_; }

 private:
  detail::NodePtr node_;
};

/// The paper's Void. A select drops it; a map or pair of it is void.
template <class T>
Gen<T> none() {
  return Gen<T>(detail::make_node<detail::VoidNode<T>>());
}

template <class G>
concept Generator = detail::is_gen<std::remove_cvref_t<G>>;

}  // namespace fgen
