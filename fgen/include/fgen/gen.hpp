#pragma once

#include <concepts>

#include <fgen/detail/typed.hpp>

namespace fgen {

/// A generator of T: a description of how to build a T from a series of choices, such as which
/// alternative to take or whether a list goes on. Each choice is stored as one or more bytes. fgen
/// draws, mutates and shrinks those bytes, and rebuilds the value from them.
///
/// A Gen is an immutable handle that is cheap to copy. Functions and predicates given to it must be
/// deterministic, since fgen calls them again whenever it needs the value. T may be move-only; a
/// const or reference T does not compile.
///
///     fgen::Gen<std::vector<int>> lists = fgen::vector_of(fgen::in_range(0, 9));
///     // In the choices, ',' is "one more element", a digit is its value, and '.' is "stop".
///     fgen::decode(lists, ",4,2.");  // gives {4, 2}
template <class T>
class Gen {
  static_assert(std::is_object_v<T> && !std::is_const_v<T>,
                "fgen::Gen<T> gives values: drop the const or the reference from T");

 public:
  using value_type = T;

  /// For fgen's own factories, not for users. The node must be a detail::Typed<T>.
  explicit Gen(detail::NodePtr node) : handle_(std::move(node)) {}
  FGEN_THIN explicit Gen(detail::Handle&& handle)
      : handle_(static_cast<detail::Handle&&>(handle)) {}

  /// Only the values for which the predicate is true. Messages call the predicate by `name`, or
  /// else by the file and line of this call. Does not compile unless the predicate takes a const T&
  /// and returns bool.
  ///
  ///     auto evens = fgen::in_range(0, 9).where([](int n) { return n % 2 == 0; }, "even");
  ///     fgen::decode(evens, "4");  // gives 4
  ///     fgen::decode(evens, "5");  // gives nullopt
  template <class Predicate>
  Gen where(Predicate predicate, std::string_view name = {}, const char* file = __builtin_FILE(),
            int line = __builtin_LINE()) const {
    constexpr bool fits = std::predicate<Predicate&, const T&>;
    static_assert(fits,
                  "where: the predicate must take the generator's value (const T&) and "
                  "return bool");
    if constexpr (fits) {
      const detail::Site site{name.empty() ? nullptr : detail::intern(name), file, line};
      return Gen(detail::new_sequence(
          new detail::WhereNode<T, Predicate>(std::move(predicate), site), {&node()}));
    } else {
      return *this;
    }
  }

  /// The same generator, with a name that errors and reports use for it.
  ///
  ///     auto ports = fgen::in_range(1, 65535).named("port");
  Gen named(std::string name) const {
    auto* wrapper = new detail::WrapNode<T>;
    wrapper->name = std::move(name);
    return Gen(detail::new_sequence(wrapper, {&node()}));
  }

  /// Whether the generator is void, as `none` is. One whose `where` rejects every value is not.
  ///
  ///     fgen::pair(fgen::strings(), fgen::none<int>()).is_void();  // gives true
  bool is_void() const { return node()->kind == detail::Kind::Void; }

  /// The untyped graph behind the handle. For fgen's own code, not for users.
  FGEN_THIN const detail::NodePtr& node() const { return handle_.node; }
  FGEN_THIN const detail::Handle& handle() const { return handle_; }

 private:
  detail::Handle handle_;
};

/// A generator that gives no value: the paper's Void. `select` and `one_of` drop a void
/// alternative, and a `map` with a void argument is void. `sample` throws Error for it.
///
///     const int height = 0;
///     auto branches = height > 0 ? fgen::pure("branch") : fgen::none<std::string>();
///     auto nodes = fgen::one_of(fgen::pure("leaf"), branches);
template <class T>
Gen<T> none() {
  return Gen<T>(detail::new_void(new detail::PassNode<T>));
}

/// True for a Gen<T> of any T, ignoring const and references.
///
///     static_assert(fgen::Generator<const fgen::Gen<int>&> && !fgen::Generator<int>);
template <class G>
concept Generator = detail::is_a<std::remove_cvref_t<G>, Gen>;

}  // namespace fgen
