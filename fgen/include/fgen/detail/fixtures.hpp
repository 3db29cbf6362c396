// A function that runs inside a fixture.
#pragma once

#include <fgen/detail/narrowing.hpp>
#include <fgen/detail/subject.hpp>

// Such a function becomes part of its caller, and does not show in the stack of a crash. Tools tell
// crashes apart by their top frames, so a frame of fgen's would make unrelated ones look alike.
#if defined(__clang__)
#define FGEN_NO_FRAME [[gnu::always_inline, gnu::nodebug]] inline
#else
#define FGEN_NO_FRAME [[gnu::always_inline]] inline
#endif

namespace testing {
class Test;
}

namespace fgen {

struct SetUpOnce;

namespace detail {

/// `call(), Heed{}` checks what the function under test returns. If that is void, the built-in
/// comma applies, so the one expression serves every function.
struct Heed {};
template <class Result>
void operator,([[maybe_unused]] const Result& result, Heed /*heed*/) {
  static_assert(
      !std::is_same_v<Result, bool>,
      "fgen: a returned false would go unnoticed. Return void, and assert or throw on failure");
  // A testing::AssertionResult.
  if constexpr (requires { result.failure_message(); }) {
    if (!result) throw_error(std::string("the function returned a failure: ") + result.message());
  }
}

template <class T>
concept TestFixture = std::is_base_of_v<testing::Test, T>;

/// Any class, set up by its constructor.
template <class Fixture>
struct Instance {
  static void set_up_suite() {}
  static void tear_down_suite() {}
  static bool is_usable() { return true; }
  Fixture& get() { return fixture; }

  Fixture fixture;
};

template <TestFixture Fixture>
struct Instance<Fixture> final : Fixture {
  /// Reaches the hooks even if the fixture has made them private.
  struct Hooks : std::enable_if_t<TestFixture<Fixture>, testing::Test> {
    static constexpr auto set_up() { return &Hooks::SetUp; }
    static constexpr auto tear_down() { return &Hooks::TearDown; }
  };

  Instance() {
    has_skipped = false;
    (this->*Hooks::set_up())();
  }
  Instance(const Instance&) = delete;
  Instance& operator=(const Instance&) = delete;
  ~Instance() override { (this->*Hooks::tear_down())(); }

  static void set_up_suite() {
    if constexpr (requires { Fixture::SetUpTestCase(); }) Fixture::SetUpTestCase();
    Fixture::SetUpTestSuite();
  }
  static void tear_down_suite() {
    if constexpr (requires { Fixture::TearDownTestCase(); }) Fixture::TearDownTestCase();
    Fixture::TearDownTestSuite();
  }
  static bool is_usable() {
    return !has_skipped && !Fixture::HasFatalFailure() && !Fixture::IsSkipped();
  }
  Fixture& get() { return *this; }
  void TestBody() override {}
};

/// `Find` gives the function for an object of the class `Heir`: the fixture, or a class derived
/// from it that may reach its protected members.
template <class Suite, class Heir, class Find, class... Params>
class InFixture {
 public:
  using Fixture = Suite;

  explicit InFixture(Find find) : find_(std::move(find)) {}

  FGEN_NO_FRAME void operator()(Params... params) {
    if (!session_) set_up(true);
    const std::unique_ptr<Instance<Heir>> own(once ? nullptr : new Instance<Heir>());
    Heir& fixture = (once ? session_->shared : own)->get();
    if (!once && !Instance<Heir>::is_usable()) return;
    auto&& function = find_(fixture);
    if constexpr (std::is_member_pointer_v<std::remove_reference_t<decltype(function)>>) {
      static_cast<void>(((fixture.*function)(std::forward<Params>(params)...), Heed{}));
    } else {
      static_cast<void>((function(std::forward<Params>(params)...), Heed{}));
    }
  }

  /// See Subject::set_up.
  void set_up(bool with_suite) {
    session_ = std::make_unique<Session>(with_suite);
    if (once && !Instance<Heir>::is_usable()) {
      throw_error("the SetUp of " + std::string(type_name<Suite>()) + " failed or skipped");
    }
  }
  void tear_down() { session_.reset(); }

 private:
  static constexpr bool once = std::is_base_of_v<SetUpOnce, Suite>;

  struct Session {
    explicit Session(bool its_suite) : with_suite(its_suite) {
      if (with_suite) Instance<Heir>::set_up_suite();
      if (once) shared = std::make_unique<Instance<Heir>>();
    }
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
    ~Session() {
      shared.reset();
      if (with_suite) Instance<Heir>::tear_down_suite();
    }

    bool with_suite;
    std::unique_ptr<Instance<Heir>> shared;
  };

  Find find_;
  std::unique_ptr<Session> session_;
};

template <class F>
struct Given {
  explicit Given(F its_function) : function(std::move(its_function)) {}
  template <class Heir>
  F& operator()(Heir& /*fixture*/) {
    return function;
  }
  F function;
};

/// Asks the class that FGEN_DETAIL_HEIR defines.
struct Asked {
  template <class Heir>
  auto operator()(Heir& fixture) const {
    return fixture.fgen_function();
  }
};

template <class Fixture, class Heir = Fixture, class Find>
auto in_fixture(Find find) {
  using F = std::remove_reference_t<decltype(find(std::declval<Heir&>()))>;
  constexpr bool plain = requires(F function) { detail::signature(function); };
  static_assert(
      plain,
      "fgen: a function in a fixture must have one list of parameters. Wrap an overloaded "
      "one or a template in a function that has");
  static_assert(
      std::is_default_constructible_v<Instance<Heir>>,
      "fgen: a member function is called on a fixture, which needs a default constructor. "
      "Or write a function that makes the object and calls it");
  return [&]<class... Params>(Types<Params...> /*parameters*/) {
    return InFixture<Fixture, Heir, Find, Params...>(std::move(find));
  }(Parameters<F>{});
}

/// Returns the function. A call with an overloaded name does not compile, which reveals such names.
template <class Tag, class F>
F one_function(Tag /*makes the call dependent*/, F function) {
  return function;
}

template <class F>
F as_target(F function) {
  return function;
}
template <class Member, class Fixture>
auto as_target(Member Fixture::*function) {
  return in_fixture<Fixture>(Given<Member Fixture::*>{function});
}

}  // namespace detail
}  // namespace fgen

/// What a user may name as the function under test, as one object that can be called.
#define FGEN_DETAIL_TARGET(function)                                                              \
  ::fgen::detail::as_target([](auto fgen_tag) {                                                   \
    if constexpr (requires { ::fgen::detail::one_function(fgen_tag, function); }) {               \
      return ::fgen::detail::one_function(fgen_tag, function);                                    \
    } else {                                                                                      \
      return [](auto&&... fgen_values) -> decltype((function)(static_cast<decltype(fgen_values)>( \
                                           fgen_values)...)) {                                    \
        return (function)(static_cast<decltype(fgen_values)>(fgen_values)...);                    \
      };                                                                                          \
    }                                                                                             \
  }(0))

// NOLINTBEGIN(bugprone-macro-parentheses): `heir` is a name.
/// Defines a class in which the name means the fixture's member if it has one, or else a function.
/// `Given` is a parameter so that the compiler does not check the branch that is not taken.
#define FGEN_DETAIL_HEIR(heir, fixture, name)                                          \
  struct heir : fixture {                                                              \
    template <class Self = heir>                                                       \
    static constexpr bool fgen_is_member = requires {                                  \
      &Self::name;                                                                     \
    };                                                                                 \
    template <class Self = heir, template <class> class Given = ::fgen::detail::Given> \
    auto fgen_function() {                                                             \
      if constexpr (fgen_is_member<Self>) {                                            \
        return &Self::name;                                                            \
      } else {                                                                         \
        return Given(name).function;                                                   \
      }                                                                                \
    }                                                                                  \
  }
// NOLINTEND(bugprone-macro-parentheses)
