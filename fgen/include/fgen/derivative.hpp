// Stepping through a generator one choice at a time, and listing all its choice sequences.
#pragma once

#include <fgen/interpret.hpp>

namespace fgen {

/// The generator that remains once these choices are made. It gives the values whose choices start
/// with them, and makes only the choices that follow. Void if `gen` cannot make them, or if they
/// end inside a choice of several bytes. Each choice costs O(1) amortized, and no generator is
/// copied.
///
///     auto from_four = fgen::derivative(fgen::vector_of(fgen::in_range(0, 9)), ",4");
///     fgen::decode(from_four, ",2.");  // gives {4, 2}
template <class T>
Gen<T> derivative(const Gen<T>& gen, std::string_view choices) {
  const detail::NodePtr node = detail::make_node<detail::DerivedNode<T>>();
  detail::init_derived(node, gen.node(), choices);
  return node->kind == detail::Kind::Void ? none<T>() : Gen<T>(node);
}

/// The same for one choice of one byte, such as the label of a `select`.
///
///     fgen::derivative(fgen::in_range(0, 9), 'x').is_void();  // gives true
template <class T>
Gen<T> derivative(const Gen<T>& gen, char label) {
  return derivative(gen, std::string_view(&label, 1));
}

/// The generator's value if it has no choice left to make. Empty if it has one, is void, or a
/// `where` rejects the value.
///
///     auto digits = fgen::in_range(0, 9);
///     fgen::nullable(digits);                         // gives nullopt
///     fgen::nullable(fgen::derivative(digits, '7'));  // gives 7
template <class T>
std::optional<T> nullable(const Gen<T>& gen) {
  if (gen.node()->kind != detail::Kind::Pure) return std::nullopt;
  return decode(gen, {});
}

/// One entry of a `gradient`: a next choice, and the generator that remains after it.
template <class T>
struct Partial {
  std::string choice;
  Gen<T> derivative;
};

/// Each choice that the generator can make next, with its derivative. For a number or string with
/// too many values to list, it has up to `samples` random ones. Empty if no choice is left.
///
///     fgen::Random random(1);
///     fgen::gradient(fgen::integers<long>(), random, 4).size() <= 4;  // gives true
template <class T>
std::vector<Partial<T>> gradient(const Gen<T>& gen, Random& random, std::size_t samples = 16) {
  std::vector<Partial<T>> partials;
  for (std::string& choice : detail::next_choices(gen.node(), random, samples)) {
    Gen<T> rest = derivative(gen, choice);
    if (!rest.is_void()) partials.push_back({std::move(choice), std::move(rest)});
  }
  return partials;
}

/// The same with a fixed seed and 16 samples.
///
///     auto numbers = fgen::select<int>({{'a', fgen::pure(1)}, {'b', fgen::pure(2)}});
///     auto partials = fgen::gradient(numbers);
///     partials[1].choice;                      // gives "b"
///     fgen::nullable(partials[1].derivative);  // gives 2
template <class T>
std::vector<Partial<T>> gradient(const Gen<T>& gen) {
  Random random;
  return gradient(gen, random);
}

/// What `language` returns: a range for one pass, with a `for` loop or with `next`.
class Language {
 public:
  /// Not for users: call `language`.
  explicit Language(const detail::NodePtr& gen);
  Language(Language&& other) noexcept;
  Language& operator=(Language&& other) noexcept;
  ~Language();

  /// The next choice sequence, or empty once all have been given.
  std::optional<std::string> next();

  struct End {};
  struct Iterator {
    const std::string& operator*() const { return *current; }
    Iterator& operator++() {
      current = language->next();
      return *this;
    }
    bool operator==(End /*end*/) const { return !current; }
    Language* language;
    std::optional<std::string> current;
  };
  Iterator begin() { return {this, next()}; }
  static End end() { return {}; }

 private:
  struct Search;
  std::unique_ptr<Search> search_;
};

/// The choice sequences of all the generator's valid values, those with the fewest choices first.
/// Each is found when it is asked for, so the language may be infinite. If it is, and a `where`
/// rejects all that remains, asking for the next never returns.
///
///     auto lists = fgen::vector_of(fgen::in_range(0, 1), 0, 1);
///     std::vector<std::string> all;
///     for (const std::string& choices : fgen::language(lists)) all.push_back(choices);
///     all;  // gives {".", ",0.", ",1."}
template <class T>
Language language(const Gen<T>& gen) {
  return Language(gen.node());
}

}  // namespace fgen
