// A user's function joined to the generators of its arguments.
#pragma once

#include <fgen/detail/arguments.hpp>
#include <fgen/detail/subject.hpp>
#include <fgen/fgen.hpp>

// Such a function becomes part of its caller, and does not show in the stack of a crash. Tools tell
// crashes apart by their top frames, so a frame of fgen's would make unrelated ones look alike.
#if defined(__clang__)
#define FGEN_NO_FRAME [[gnu::always_inline, gnu::nodebug]] inline
#else
#define FGEN_NO_FRAME [[gnu::always_inline]] inline
#endif

namespace fgen::detail {

/// What owns the value that a parameter views.
template <class T>
struct Owner {
  using type = T;
};
template <>
struct Owner<std::string_view> {
  using type = std::string;
};
template <class T>
struct Owner<std::span<T>> {
  using type = std::vector<std::remove_const_t<T>>;
};

template <class... Params>
Types<typename Owner<std::remove_cvref_t<Params>>::type...>* owners_of(Types<Params...>);

/// The generator of a function's arguments: these, or with none, `arbitrary` of each parameter.
template <class F, class... Gens>
auto arguments_for(const F& function, const Gens&... gens) {
  constexpr bool all_generators = (Generator<Gens> && ...);
  static_assert(all_generators,
                "fgen: every argument after the function must be a fgen::Gen. Call a function that "
                "makes one, as in trees(5); wrap a constant in fgen::pure");
  if constexpr (!all_generators) {
    return nullptr;
  } else if constexpr (sizeof...(Gens) > 0) {
    constexpr bool fits = std::is_invocable_v<F&, typename Gens::value_type...> ||
                          std::is_invocable_v<F&, typename Gens::value_type&...>;
    static_assert(fits,
                  "fgen: the generators do not match the function's parameters. Give one "
                  "generator for each parameter, in order, of that parameter's type");
    if constexpr (fits) {
      return arguments_of<std::decay_t<F>>(gens...);
    } else {
      return nullptr;
    }
  } else {
    constexpr bool plain = requires { detail::signature(function); };
    static_assert(plain,
                  "fgen: the function's parameter types cannot be read. Pass a generator "
                  "for each parameter");
    if constexpr (plain) {
      return with_arbitrary(
          decltype(owners_of(detail::signature(function))){},
          [](const auto&... each) { return arguments_of<std::decay_t<F>>(each...); });
    } else {
      return nullptr;
    }
  }
}

template <class F, class... Ts, std::size_t... I>
FGEN_NO_FRAME void call(F& function, std::tuple<Ts...>& arguments, void (*on_returned)(),
                        std::index_sequence<I...> /*positions*/) {
  // Moved from if the function allows it.
  using Passed =
      std::conditional_t<std::is_invocable_v<F&, Ts...>, std::tuple<Ts...>&&, std::tuple<Ts...>&>;
  static_assert(
      !std::is_same_v<decltype(function(std::get<I>(static_cast<Passed>(arguments))...)), bool>,
      "fgen: a returned false would go unnoticed. Return void, and assert or throw on failure");
  // One expression, so that parameters taken by value are destroyed after both calls.
  static_cast<void>(function(std::get<I>(static_cast<Passed>(arguments))...)),
      on_returned != nullptr ? on_returned() : void();
}

template <class F, class... Ts>
FGEN_NO_FRAME void call(F& function, std::tuple<Ts...>& arguments,
                        void (*on_returned)() = nullptr) {
  const HeldArguments held;
  detail::call(function, arguments, on_returned, std::index_sequence_for<Ts...>{});
}

template <class F, class... Ts>
class TypedSubject final : public ChoiceSubject {
  using Arguments = std::tuple<Ts...>;
  static constexpr bool is_text = std::is_same_v<Arguments, std::tuple<std::string>>;
  static constexpr bool is_bytes =
      is_text || std::is_same_v<Arguments, std::tuple<std::vector<std::uint8_t>>>;

 public:
  TypedSubject(const char* name, const char* generators, F function, const Gen<Arguments>& gen)
      : ChoiceSubject(name, generators, gen.node()), function_(std::move(function)) {}

  bool run(std::string_view file) const override { return run_inline(file); }

  FGEN_NO_FRAME bool run_inline(std::string_view file) const {
    std::optional<Arguments> arguments = read(file);
    if (!arguments || (on_built != nullptr && !on_built())) return false;
    detail::call(function_, *arguments, on_returned);
    return true;
  }

  /// One argument a line. A lone text of several lines, such as a program, is shown as it is.
  std::optional<std::string> show(std::string_view choices) const override {
    const std::optional<Arguments> arguments = read(choices);
    if (!arguments) return std::nullopt;
    if constexpr (is_text) {
      const std::string& text = std::get<0>(*arguments);
      if (text.find('\n') != std::string::npos) return text;
    }
    std::string lines;
    [[maybe_unused]] const char* separator = "";
    std::apply(
        [&](const Ts&... values) {
          (lines.append(std::exchange(separator, "\n")).append(fgen::show(values)), ...);
        },
        *arguments);
    return lines;
  }

  bool can_import() const override { return is_bytes; }

  std::optional<std::string> export_bytes(std::string_view choices) const override {
    if constexpr (is_bytes) {
      const std::optional<Arguments> arguments = read(choices);
      if (!arguments) return std::nullopt;
      return std::string(std::get<0>(*arguments).begin(), std::get<0>(*arguments).end());
    } else {
      return show(choices);
    }
  }

  Imported import_bytes([[maybe_unused]] std::string_view bytes) const override {
    if constexpr (is_bytes) {
      Arguments arguments;
      std::get<0>(arguments).assign(bytes.begin(), bytes.end());
      Inverter inverter;
      if (typed<Arguments>(root()).write(arguments, inverter) &&
          export_bytes(inverter.out) == bytes) {
        return {std::move(inverter.out), {}};
      }
      return {std::nullopt, inverter.missing.empty()
                                ? "the generator cannot give these bytes"
                                : inverter.missing + " has no inverse. See fgen::invertible"};
    } else {
      return {std::nullopt, "the function's argument is not one string or vector of bytes"};
    }
  }

 private:
  [[gnu::noinline]] FGEN_NO_COVERAGE std::optional<Arguments> read(std::string_view choices) const {
    Reader reader(choices);
    return typed<Arguments>(root()).read(reader);
  }

  mutable F function_;
};

template <class F, class... Ts>
auto make_subject(const char* name, const char* generators, F function,
                  const Gen<std::tuple<Ts...>>& arguments) {
  if (arguments.is_void())
    throw Error(std::string(name) + ": a generator is void, and gives no value");
  return std::make_unique<TypedSubject<F, Ts...>>(name, generators, std::move(function), arguments);
}

/// Reached only after a static_assert, and keeps further errors from burying it.
template <class F>
std::unique_ptr<TypedSubject<void (*)()>> make_subject(const char* name, const char* generators,
                                                       F function, std::nullptr_t arguments);

}  // namespace fgen::detail

/// The Subject for a function and its generators, as a std::unique_ptr.
#define FGEN_DETAIL_SUBJECT(function, ...)                        \
  ::fgen::detail::make_subject(#function, #__VA_ARGS__, function, \
                               ::fgen::detail::arguments_for(function __VA_OPT__(, ) __VA_ARGS__))
