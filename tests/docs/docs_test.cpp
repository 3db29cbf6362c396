// What a newcomer meets: the manual's examples, and the errors for the likeliest mistakes.
#include <gmock/gmock.h>

#include "tests/support/process.hpp"

namespace {

using testing::HasSubstr;
using Manual = support::InScratch;

TEST_F(Manual, TheReadmesFuzzerRunsOnValidValues) {
  const support::Outcome outcome = run(README_FUZZER " -seed=1 -runs=2000 corpus");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, HasSubstr("100.0% valid"));
}

TEST_F(Manual, TheFirstFuzzerEndsAtTenEqualLetters) {
  EXPECT_THAT(run(FIRST_FUZZER " -seed=1 -runs=1000000 corpus").err,
              HasSubstr("round_trips failed"));
  EXPECT_THAT(run(FIRST_FUZZER " --fgen minimize crash-* -o small").out,
              HasSubstr("\"aaaaaaaaaa\""));
}

struct Mistake {
  const char* name;
  const char* code;
  const char* advice;
};

void PrintTo(const Mistake& mistake, std::ostream* out) { *out << mistake.name; }

class Mistakes : public support::InScratch, public testing::WithParamInterface<Mistake> {};

TEST_P(Mistakes, TheFirstErrorSaysWhatToChange) {
  write("user.cpp",
        std::string("#include <fgen/fuzz.hpp>\nvoid f(std::string);\n") + GetParam().code);
  const support::Outcome outcome =
      run(COMPILER " -std=c++20 -fsyntax-only -I" FGEN_SOURCE_DIR "/fgen/include -I" FGEN_SOURCE_DIR
                   "/engines/include user.cpp 2>&1 | grep -m1 error:");
  EXPECT_THAT(outcome.out, HasSubstr(GetParam().advice));
}

const Mistake mistakes[] = {
    {"WrongGenerator", "FGEN_FUZZ(f, fgen::in_range(0, 9));", "one generator for each parameter"},
    {"UncalledGenerator", "fgen::Gen<std::string> g(); FGEN_FUZZ(f, g);",
     "Call a function that makes one"},
    {"NoArbitrary", "class C { int n; }; void g(std::vector<C>); FGEN_FUZZ(g);",
     "not a plain struct. Pass fgen::construct"},
    {"PointerMember", "struct S { int n; std::vector<int*> cells; }; void g(S); FGEN_FUZZ(g);",
     "a raw pointer"},
#ifdef __clang__
    {"NamesTheMember", "union U {}; struct S { int n; U cells[2]; }; void g(S); FGEN_FUZZ(g);",
     "member.cells"},
#endif
    {"AnonymousUnion", "struct S { int n; union { int i; }; }; void g(S); FGEN_FUZZ(g);",
     "no anonymous union"},
    {"Overloaded", "void f(int); FGEN_FUZZ(f);", "Pass a generator for each parameter"},
    {"NoDefaultConstructor", "struct S { S(int); void m(int); }; FGEN_FUZZ(&S::m);",
     "needs a default constructor"},
    {"MapArguments", "auto g = fgen::map([](int, int) { return 1; }, fgen::in_range(0, 9));",
     "one value of each generator"},
    {"BindReturnsAValue", "auto g = fgen::bind(fgen::in_range(0, 9), [](int n) { return n; });",
     "use fgen::map"},
    {"MixedAlternatives", "auto g = fgen::one_of(fgen::strings(), fgen::in_range(0, 9));",
     "must give one type"},
    {"MixedBounds", "auto g = fgen::in_range(0, sizeof(int));", "as in in_range<std::size_t>"},
    {"WrongPredicate", "auto g = fgen::strings().where([](int) { return true; });",
     "must take the generator's value"},
};

INSTANTIATE_TEST_SUITE_P(Compile, Mistakes, testing::ValuesIn(mistakes),
                         [](const auto& test) { return test.param.name; });

}  // namespace
