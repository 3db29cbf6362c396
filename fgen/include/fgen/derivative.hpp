// Derivatives, gradients, nullability, and the language that they spell out.
#pragma once

#include <fgen/interpret.hpp>

namespace fgen {

/// What remains of the generator once these whole choices are made; void if it cannot make them.
/// Each costs O(1) amortized, and nothing is copied.
///
///     fgen::derivative(trees, "n5")   // trees whose root is a node with key 5
template <class T>
Gen<T> derivative(const Gen<T>& gen, std::string_view choices) {
  const detail::NodePtr node = detail::make_node<detail::DerivedNode<T>>();
  detail::init_derived(node, gen.node(), choices);
  return detail::finished<T>(node);
}

template <class T>
Gen<T> derivative(const Gen<T>& gen, char label) {
  return derivative(gen, std::string_view(&label, 1));
}

/// The value that the generator gives with no further choice, if it does.
template <class T>
std::optional<T> nullable(const Gen<T>& gen) {
  if (gen.node()->kind != detail::Kind::Pure) return std::nullopt;
  return decode(gen, {});
}

template <class T>
struct Partial {
  std::string choice;
  Gen<T> derivative;
};

/// The derivative for each next choice. A leaf too wide to list is sampled `samples` times.
template <class T>
std::vector<Partial<T>> gradient(const Gen<T>& gen, Random& random, std::size_t samples = 16) {
  std::vector<Partial<T>> partials;
  for (std::string& choice : detail::next_choices(gen.node(), random, samples)) {
    Gen<T> rest = derivative(gen, choice);
    if (!rest.is_void()) partials.push_back({std::move(choice), std::move(rest)});
  }
  return partials;
}

template <class T>
std::vector<Partial<T>> gradient(const Gen<T>& gen) {
  Random random;
  return gradient(gen, random);
}

/// The choice sequences of a generator's valid values, one at a time, fewest choices first.
///
///     for (const std::string& choices : fgen::language(trees(2))) ...
class Language {
 public:
  explicit Language(const detail::NodePtr& gen);
  Language(Language&& other) noexcept;
  Language& operator=(Language&& other) noexcept;
  ~Language();

  /// Empty once the language is used up.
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

template <class T>
Language language(const Gen<T>& gen) {
  return Language(gen.node());
}

}  // namespace fgen
