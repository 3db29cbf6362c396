// A user's function joined to the generators of its arguments.
#pragma once

#include <fgen/detail/arguments.hpp>
#include <fgen/detail/subject.hpp>
#include <fgen/fgen.hpp>

namespace fgen::detail {

/// What owns the value that a parameter views.
template <class T>
struct Owner {
  using type = T;
};
template <class Char>
requires(!std::is_same_v<Char, char>) struct Owner<std::basic_string_view<Char>> {
  using type = std::basic_string<Char>;
};
template <class T>
struct Owner<std::span<T>> {
  using type = std::vector<std::remove_const_t<T>>;
};
template <class T, std::size_t N>
struct Owner<std::span<T, N>> {
  using type = std::array<std::remove_const_t<T>, N>;
};

/// How each argument is passed. It is moved from if the function allows it.
template <class F, class... Ts>
auto passing() {
  if constexpr (std::is_invocable_v<F&, Ts...>) {
    return Types<Ts&&...>{};
  } else if constexpr (!std::is_invocable_v<F&, Ts&...> &&
                       requires { requires Parameters<F>::size == sizeof...(Ts); }) {
    return []<class... Params>(Types<Params...> /*parameters*/) {
      return Types<std::conditional_t<std::is_convertible_v<Ts, Params>, Ts&&, Ts&>...>{};
    }(Parameters<F>{});
  } else {
    return Types<Ts&...>{};
  }
}

template <class F, class... Passed>
constexpr bool takes(Types<Passed...> /*arguments*/) {
  return std::is_invocable_v<F&, Passed...>;
}

template <class... Params>
Types<typename Owner<std::remove_cvref_t<Params>>::type...>* owners_of(Types<Params...>);

/// A generator of strings also serves a `const char*` parameter.
template <class Param, class T>
auto suited_to(const Gen<T>& gen) {
  if constexpr (std::is_same_v<std::remove_cvref_t<Param>, const char*> &&
                std::is_same_v<T, std::string>) {
    return c_strings(gen);
  } else {
    return gen;
  }
}

template <class Params, class... Ts>
inline constexpr bool needs_c_strings = false;
template <class... Params, class... Ts>
requires(sizeof...(Params) ==
         sizeof...(Ts)) inline constexpr bool needs_c_strings<Types<Params...>, Ts...> =
    (!std::is_same_v<decltype(suited_to<Params>(std::declval<Gen<Ts>>())), Gen<Ts>> || ...);

/// The generator of a function's arguments: these, or with none, `arbitrary` of each parameter.
template <class F, class... Gens>
auto arguments_for(const F& function, const Gens&... gens) {
  constexpr bool all_generators = (Generator<Gens> && ...);
  static_assert(all_generators,
                "fgen: every argument after the function must be a fgen::Gen. Call a function that "
                "makes one, as in trees(5); wrap a constant in fgen::pure");
  if constexpr (!all_generators) {
    return nullptr;
  } else if constexpr (requires {
                         requires needs_c_strings < Parameters<F>,
                         typename Gens::value_type... > ;
                       }) {
    return [&]<class... Params>(Types<Params...> /*parameters*/) {
      return detail::arguments_for(function, suited_to<Params>(gens)...);
    }(Parameters<F>{});
  } else if constexpr (sizeof...(Gens) > 0) {
    constexpr bool fits = takes<F>(decltype(passing<F, typename Gens::value_type...>()){});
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
    static_assert(
        plain,
        "fgen: the function's parameter types cannot be read, as when it is overloaded or a "
        "template. Pass a generator for each parameter, or name one function, as in f<int>");
    if constexpr (plain) {
      return []<class... Ts>(Types<Ts...>* /*owners*/) {
        return arguments_of<std::decay_t<F>>(arbitrary<Ts>()...);
      }(decltype(owners_of(detail::signature(function))){});
    } else {
      return nullptr;
    }
  }
}

template <class F, class Tuple, class... Passed, std::size_t... I>
FGEN_NO_FRAME void call(F& function, Tuple& arguments, void (*on_returned)(),
                        Types<Passed...> /*passing*/, std::index_sequence<I...> /*positions*/) {
  // One expression, so that parameters taken by value are destroyed after both calls.
  static_cast<void>((function(static_cast<Passed>(std::get<I>(arguments))...), Heed{})),
      on_returned != nullptr ? on_returned() : void();
}

template <class F, class... Ts>
FGEN_NO_FRAME void call(F& function, std::tuple<Ts...>& arguments,
                        void (*on_returned)() = nullptr) {
  const HeldArguments held;
  detail::call(function, arguments, on_returned, decltype(passing<F, Ts...>()){},
               std::index_sequence_for<Ts...>{});
}

template <class F, class... Ts>
class TypedSubject final : public ChoiceSubject {
  using Arguments = std::tuple<Ts...>;
  static constexpr bool is_text = std::is_same_v<Arguments, std::tuple<std::string>> ||
                                  std::is_same_v<Arguments, std::tuple<std::string_view>> ||
                                  std::is_same_v<Arguments, std::tuple<const char*>>;
  static constexpr bool is_bytes =
      is_text || std::is_same_v<Arguments, std::tuple<std::vector<std::uint8_t>>>;

 public:
  using Function = F;

  FGEN_COLD TypedSubject(const Wording& wording, F function, const Gen<Arguments>& gen)
      : ChoiceSubject(wording, gen.node()), function_(std::move(function)) {}

  void set_up([[maybe_unused]] bool with_suite) const override {
    if constexpr (is_a<F, InFixture>) function_.set_up(with_suite);
  }
  void tear_down() const override {
    if constexpr (is_a<F, InFixture>) function_.tear_down();
  }

  bool run(std::string_view file) const override { return run_inline(file); }

  FGEN_NO_FRAME bool run_inline(std::string_view file) const {
    Built<Arguments> arguments = read(file);
    if (!arguments || (on_built != nullptr && !on_built())) return false;
    detail::call(function_, *arguments, on_returned);
    return true;
  }

  /// One argument a line. A lone text of several lines, such as a program, is shown as it is.
  FGEN_COLD std::optional<std::string> show(std::string_view choices) const override {
    const Built<Arguments> arguments = read(choices);
    if (!arguments) return std::nullopt;
    if constexpr (is_text) {
      const std::string_view text = std::get<0>(*arguments);
      if (text.find('\n') != std::string::npos) return std::string(text);
    }
    return show_each(*arguments, choices, std::index_sequence_for<Ts...>{});
  }

  bool can_import() const override { return is_bytes; }

  std::optional<std::string> export_bytes(std::string_view choices) const override {
    if constexpr (is_bytes) {
      const Built<Arguments> arguments = read(choices);
      if (!arguments) return std::nullopt;
      if constexpr (is_text) {
        return std::string(std::get<0>(*arguments));
      } else {
        return std::string(std::get<0>(*arguments).begin(), std::get<0>(*arguments).end());
      }
    } else {
      return show(choices);
    }
  }

  Imported import_bytes([[maybe_unused]] std::string_view bytes) const override {
    if constexpr (is_bytes) {
      using Whole = std::conditional_t<is_text, std::string, std::vector<std::uint8_t>>;
      const Whole whole(bytes.begin(), bytes.end());
      Arguments arguments;
      if constexpr (std::is_same_v<Arguments, std::tuple<const char*>>) {
        arguments = {whole.c_str()};
      } else {
        std::get<0>(arguments) = whole;
      }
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
  template <std::size_t... I>
  FGEN_COLD std::string show_each([[maybe_unused]] const Arguments& arguments,
                                  std::string_view choices,
                                  std::index_sequence<I...> /*positions*/) const {
    std::function<void(Reader&)> tell;
    if constexpr (is_opaque<Arguments>()) {
      tell = [this](Reader& reader) {
        // A second read would let go of what the first one's values view.
        const HeldArguments held;
        read_as<Arguments>(root(), reader);
      };
    }
    return show_arguments({Printable{detail::address_of(std::get<I>(arguments)), print_at<Ts>}...},
                          choices, tell);
  }

  [[gnu::noinline]] FGEN_NO_COVERAGE Built<Arguments> read(std::string_view choices) const {
    Reader reader(choices);
    return typed<Arguments>(root()).read(reader);
  }

  mutable F function_;
};

template <class F, class... Ts>
FGEN_COLD auto subject_of(const Wording& wording, F function,
                          const Gen<std::tuple<Ts...>>& arguments) {
  return std::unique_ptr<TypedSubject<F, Ts...>>(
      new TypedSubject<F, Ts...>(wording, std::move(function), arguments));
}

/// Reached only after a static_assert, and keeps further errors from burying it.
template <class F>
std::unique_ptr<TypedSubject<void (*)()>> subject_of(const Wording& wording, F function,
                                                     std::nullptr_t arguments);

template <class F, class... Gens>
FGEN_COLD auto make_subject(const Wording& wording, F function, const Gens&... gens) {
  const auto arguments = detail::arguments_for(function, gens...);
  return detail::subject_of(wording, std::move(function), arguments);
}

}  // namespace fgen::detail

/// The Subject for a function and its generators, as a std::unique_ptr.
#define FGEN_DETAIL_SUBJECT(function, ...)                           \
  ::fgen::detail::make_subject({#function, #function, #__VA_ARGS__}, \
                               function __VA_OPT__(, ) __VA_ARGS__)

/// The same at namespace scope, for any function that a user may name.
#define FGEN_DETAIL_SUBJECT_OF(function, ...)                        \
  ::fgen::detail::make_subject({#function, #function, #__VA_ARGS__}, \
                               FGEN_DETAIL_TARGET(function) __VA_OPT__(, ) __VA_ARGS__)

/// The same in a fixture. FGEN_DETAIL_HEIR has defined `heir`.
#define FGEN_DETAIL_SUBJECT_F(heir, fixture, function, ...)                                      \
  ::fgen::detail::make_subject(                                                                  \
      {#fixture "::" #function,                                                                  \
       heir::fgen_is_member<> ? "fgen::with_fixture<" #fixture ">(&" #fixture "::" #function ")" \
                              : "fgen::with_fixture<" #fixture ">(" #function ")",               \
       #__VA_ARGS__},                                                                            \
      ::fgen::detail::in_fixture<fixture, heir>(::fgen::detail::Asked{}) __VA_OPT__(, )          \
          __VA_ARGS__)
