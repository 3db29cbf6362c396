// Names that are declared, and used where they are visible.
#pragma once

#include <fgen/context.hpp>
#include <fgen/leaves.hpp>

namespace fgen {

/// Fresh names, each of a Kind: an enum, a type of the language, anything with ==.
///
///     fgen::Names<Type> names;
///     auto number = names.use(Type::Int, fgen::pure("0"));
///     auto declaration = names.let(Type::Int, number);
///     auto block = names.scope(fgen::vector_of(declaration));
template <class Kind>
class Names {
 public:
  /// Names are the prefix and a number, and none is given twice in a value.
  explicit Names(std::string prefix = "v") : prefix_(std::move(prefix)) {}

  /// What the generator declares is visible only within it. The outermost scope starts empty.
  template <class T>
  Gen<T> scope(const Gen<T>& gen) const {
    return scope_hiding({}, gen);
  }

  /// A scope that does not see outer names of these kinds, as a function does not see labels.
  template <class T>
  Gen<T> scope_hiding(std::vector<Kind> kinds, const Gen<T>& gen) const {
    const auto enter = [kinds = std::move(kinds)](Table& table) { return table.enter(kinds); };
    const auto leave = [](Table& table, typename Table::Mark mark, T value) {
      table.leave(mark);
      return value;
    };
    return context_.opened(context_.map(leave, context_.map(enter), gen), {}, true);
  }

  /// A new name, visible from here to the end of the scope.
  Gen<std::string> declare(Kind kind) const { return declare(pure(std::move(kind))); }

  /// A new name of a kind that is drawn.
  Gen<std::string> declare(const Gen<Kind>& kinds) const {
    const auto add = [prefix = prefix_](Table& table, Kind kind, int tag) {
      table.visible.push_back({prefix + std::to_string(table.declared++), std::move(kind), tag});
      return table.visible.back().text;
    };
    return context_.map(add, kinds, detail::name_tags());
  }

  /// A new name and its value, which cannot see the name.
  template <class T>
  Gen<std::pair<std::string, T>> let(Kind kind, const Gen<T>& value) const {
    return fgen::map(
        [](T its_value, std::string name) {
          return std::pair(std::move(name), std::move(its_value));
        },
        value, declare(std::move(kind)));
  }

  /// A visible name of this kind, or else the fallback.
  Gen<std::string> use(Kind kind, const Gen<std::string>& fallback) const {
    return use(std::move(kind), fallback, [](std::string name) { return name; });
  }

  /// `build(name)` for a visible name of this kind, or else the fallback.
  template <class T, std::invocable<std::string> Build>
  Gen<T> use(Kind kind, const Gen<T>& fallback, Build build) const {
    return use_if([kind = std::move(kind)](const Kind& other) { return other == kind; }, fallback,
                  [build](const std::string& name, const Kind& /*kind*/) { return build(name); });
  }

  /// `build(name, kind)` for a visible name whose kind passes the test, or else the fallback.
  template <std::predicate<const Kind&> Test, class T, class Build>
  Gen<T> use_if(Test test, const Gen<T>& fallback, Build build) const {
    const auto mark = [](Table& table) { return table.visible.size(); };
    const auto resolve = [test, build](Table& table, std::size_t before, int tag, T other) -> T {
      const auto* name = table.nearest(test, tag, before);
      if (name == nullptr) return other;
      // The fallback is dropped, and so is whatever it declared.
      table.forget_from(before);
      return build(name->text, name->kind);
    };
    return context_.map(resolve, context_.map(mark), detail::name_tags(), fallback);
  }

 private:
  using Table = detail::NameTable<Kind>;

  Context<Table> context_{"Names::scope"};
  std::string prefix_;
};

}  // namespace fgen
