#include <gmock/gmock.h>

#include <fgen/fgen.hpp>
#include <fgen/names.hpp>

namespace {

using Words = fgen::Gen<std::string>;

/// `i` and `s` declare an Int and a Str, `I` and `S` use one, `l` is a let, `{` opens a scope and
/// `f` one that hides Ints. Each declaration and use is followed by its tag.
struct NamesTest : testing::Test {
  enum class Type { Int, Str };

  Words program() const {
    const auto declare = [&](Type type) {
      return fgen::concat({fgen::pure("+"), names.declare(type)});
    };
    const auto use = [&](Type type) { return names.use(type, fgen::pure("none")); };
    const auto braces = [](const Words& inner) {
      return fgen::concat({fgen::pure("{ "), inner, fgen::pure(" }")});
    };
    const auto let = fgen::map([](const auto& both) { return both.second + " +" + both.first; },
                               names.let(Type::Int, use(Type::Int)));
    return names.scope(fgen::recursive<std::string>([&](const Words& self) {
      return fgen::join(
          fgen::select<std::string>({{'i', declare(Type::Int)},
                                     {'s', declare(Type::Str)},
                                     {'I', use(Type::Int)},
                                     {'S', use(Type::Str)},
                                     {'l', let},
                                     {'{', braces(names.scope(self))},
                                     {'f', braces(names.scope_hiding({Type::Int}, self))}}),
          " ");
    }));
  }

  std::string text(std::string_view choices) const {
    return fgen::parse(program(), choices).value().value;
  }

  fgen::Names<Type> names;
};

TEST_F(NamesTest, AUseMeansANameOfItsKindOrElseTheFallback) {
  EXPECT_EQ(text(",I0,i0,S0,s0,I0,S0."), "none +v0 none +v1 v0 v1");
}

TEST_F(NamesTest, AUseMeansTheNearestTagAndThenTheLatest) {
  EXPECT_EQ(text(",i1,i8,I2,I7,i8,I7."), "+v0 +v1 v0 v1 +v2 v2");
}

TEST_F(NamesTest, AUseFollowsItsDeclarationWhenOthersMoveOrGo) {
  EXPECT_EQ(text(",i1,i5,i9,I5."), "+v0 +v1 +v2 v1");
  EXPECT_EQ(text(",i9,i1,i5,I5."), "+v0 +v1 +v2 v2");
  EXPECT_EQ(text(",i5,i9,I5."), "+v0 +v1 v0");
  EXPECT_EQ(text(",i9,I5."), "+v0 v0");
}

TEST_F(NamesTest, ANameEndsWithItsScope) {
  EXPECT_EQ(text(",i0,{,I9,i9,I9.,I9."), "+v0 { v0 +v1 v1 } v0");
}

TEST_F(NamesTest, AScopeHidesOnlyOuterNamesOfTheGivenKinds) {
  EXPECT_EQ(text(",i0,s0,f,f.,I0,S0,i9,I0.,I0."), "+v0 +v1 { {  } none v1 +v2 v2 } v0");
}

TEST_F(NamesTest, TheValueOfALetDoesNotSeeItsName) {
  EXPECT_EQ(text(",l00,l00,I0."), "none +v0 v0 +v1 v1");
}

TEST_F(NamesTest, ADroppedFallbackDeclaresNothing) {
  const Words declare = names.declare(Type::Int);
  const Words use = names.use(Type::Int, declare);
  const Words gen = names.scope(fgen::concat({use, use, use}));
  EXPECT_EQ(fgen::decode(gen,
                         "00"
                         "09"
                         "99"),
            "v0v0v0");
}

TEST_F(NamesTest, KindsMayBeDrawnAndTested) {
  const fgen::Names<int> arities("f");
  const auto call = arities.use_if(
      [](int arity) { return arity > 1; }, fgen::pure("none"),
      [](const std::string& name, int arity) { return name + '/' + std::to_string(arity); });
  const Words function = arities.declare(fgen::in_range(0, 9));
  EXPECT_EQ(fgen::decode(arities.scope(fgen::concat({function, function, call})), "39100"),
            "f0f1f0/3");
}

TEST_F(NamesTest, AnyBytesUseOnlyVisibleNames) {
  const Words gen = program();
  fgen::Random random(1);
  int uses = 0;
  for (int i = 0; i < 2000; ++i) {
    std::string choices = fgen::sample_choices(gen, random);
    choices[random.below(choices.size())] = static_cast<char>(random.next());
    std::istringstream words(*fgen::decode(gen, choices));
    std::vector<std::set<std::string>> scopes(1);
    for (std::string word; words >> word;) {
      if (word == "{") scopes.push_back(scopes.back());
      if (word == "}") scopes.pop_back();
      if (word[0] == '+') {
        ASSERT_TRUE(scopes.back().insert(word.substr(1)).second) << words.str();
      } else if (word[0] == 'v') {
        ASSERT_TRUE(scopes.back().contains(word)) << words.str();
        ++uses;
      }
    }
  }
  EXPECT_GT(uses, 1000);
}

TEST_F(NamesTest, ExplainsAMissingScope) {
  EXPECT_THAT([&] { fgen::decode(names.declare(Type::Int), ""); },
              testing::ThrowsMessage<fgen::Error>(testing::HasSubstr("Names::scope")));
}

}  // namespace
