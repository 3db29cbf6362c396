#pragma once

#include <gmock/gmock.h>

#include <fgen/fuzz.hpp>

/// The texts of all the values that 2,000 draws give.
template <class T>
std::set<std::string> drawn() {
  const fgen::Gen<T> gen = fgen::arbitrary<T>();
  fgen::Random random(1);
  std::set<std::string> texts;
  for (int i = 0; i < 2000; ++i) texts.insert(fgen::show(fgen::sample(gen, random)));
  return texts;
}

/// The text of the value that these choices give, if they parse exactly.
template <class T>
std::string parsed(std::string_view choices) {
  const auto result = fgen::parse(fgen::arbitrary<T>(), choices);
  return result && result->rest.empty() ? fgen::show(result->value) : "does not parse";
}

/// `invert` checks that the choices give the value again.
template <class T>
void expect_runs_backward() {
  const fgen::Gen<T> gen = fgen::arbitrary<T>();
  fgen::Random random(1);
  for (int i = 0; i < 100; ++i) {
    const T value = fgen::sample(gen, random);
    ASSERT_TRUE(fgen::invert(gen, value)) << fgen::show(value);
  }
}

/// What a crash report shows for these choices.
template <class T>
std::string reported(const fgen::Gen<T>& gen, std::string_view choices) {
  return FGEN_DETAIL_SUBJECT([](const T& /*value*/) {}, gen)->show(choices).value();
}
