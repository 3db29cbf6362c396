// Names that are declared, and used where they are visible.
#pragma once

#include <fgen/context.hpp>
#include <fgen/leaves.hpp>

namespace fgen {

/// Generates programs that use only names that are declared and in scope, however they are mutated.
/// Each name has a Kind, such as its type: anything copyable with ==. A name is visible to what is
/// drawn after it. Building a value throws Error unless a `scope` is around the whole generator.
/// `invert` cannot pass through these generators.
///
///     enum class Type { number, text };
///     fgen::Names<Type> names;
///     auto number = names.use(Type::number, fgen::pure("1"));
///     auto statement = fgen::map([](auto let) { return let.first + " = " + let.second; },
///                                names.let(Type::number, number));
///     auto program = names.scope(fgen::join(statement, "; "));
///     fgen::decode(program, ",00,00.");  // gives "v0 = 1; v1 = v0"
template <class Kind>
class Names {
 public:
  /// A name is the prefix and a number: v0, v1 and so on. None is declared twice in one value.
  explicit Names(std::string prefix = "v") : prefix_(std::move(prefix)) {}

  /// The generator as a block: the names that it declares are visible only within it.
  template <class T>
  Gen<T> scope(const Gen<T>& gen) const {
    return scope_hiding({}, gen);
  }

  /// A `scope` that cannot see outer names of these kinds, as a nested function cannot see the goto
  /// labels around it.
  ///
  ///     fgen::Names<char> names;
  ///     auto inner = names.scope_hiding({'L'}, names.use('L', fgen::pure("none")));
  ///     auto outer = names.scope(fgen::pair(names.declare('L'), inner));
  ///     fgen::decode(outer, "00");  // gives {"v0", "none"}
  template <class T>
  Gen<T> scope_hiding(std::vector<Kind> kinds, const Gen<T>& gen) const {
    const auto enter = [kinds = std::move(kinds)](Table& table) { return table.enter(kinds); };
    const auto leave = [](Table& table, typename Table::Mark mark, T value) {
      table.leave(mark);
      return value;
    };
    return context_.opened(context_.map(leave, context_.map(enter), gen), {}, true);
  }

  /// A new name of this kind, visible from here to the end of the scope.
  Gen<std::string> declare(Kind kind) const { return declare(pure(std::move(kind))); }

  /// The same, with the kind drawn from `kinds`.
  Gen<std::string> declare(const Gen<Kind>& kinds) const {
    const auto add = [prefix = prefix_](Table& table, Kind kind, int tag) {
      table.visible.push_back({prefix + std::to_string(table.declared++), std::move(kind), tag});
      return table.visible.back().text;
    };
    return context_.map(add, kinds, detail::name_tags());
  }

  /// A new name and a value for it. The value is drawn first, so it cannot use the name.
  template <class T>
  Gen<std::pair<std::string, T>> let(Kind kind, const Gen<T>& value) const {
    return fgen::map(
        [](T its_value, std::string name) {
          return std::pair(std::move(name), std::move(its_value));
        },
        value, declare(std::move(kind)));
  }

  /// A visible name of this kind, or a value of `fallback` if there is none.
  Gen<std::string> use(Kind kind, const Gen<std::string>& fallback) const {
    return use(std::move(kind), fallback, [](std::string name) { return name; });
  }

  /// `build(name)` for a visible name of this kind, or a value of `fallback` if there is none.
  template <class T, std::invocable<std::string> Build>
  Gen<T> use(Kind kind, const Gen<T>& fallback, Build build) const {
    return use_if([kind = std::move(kind)](const Kind& other) { return other == kind; }, fallback,
                  [build](const std::string& name, const Kind& /*kind*/) { return build(name); });
  }

  /// `build(name, kind)` for a visible name whose kind passes the test, or a value of `fallback` if
  /// there is none.
  ///
  ///     fgen::Names<int> arrays;  // The kind is the array's length.
  ///     auto index = [](auto name, int n) { return name + "[" + std::to_string(n - 1) + "]"; };
  ///     auto last = arrays.use_if([](int n) { return n > 0; }, fgen::pure("0"), index);
  ///     auto program = arrays.scope(fgen::pair(arrays.declare(3), last));
  ///     fgen::decode(program, "00");  // gives {"v0", "v0[2]"}
  template <std::predicate<const Kind&> Test, class T, class Build>
  Gen<T> use_if(Test test, const Gen<T>& fallback, Build build) const {
    const auto mark = [](Table& table) { return table.visible.size(); };
    const auto resolve = [test, build](Table& table, std::size_t before, int tag, T other) -> T {
      const auto* name = table.nearest(test, tag, before);
      if (name == nullptr) return other;
      // The fallback's text is not used, so names that it declared must not stay visible.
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
