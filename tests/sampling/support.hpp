#pragma once

#include <gmock/gmock.h>

#include <set>

#include <fgen/fgen.hpp>

namespace sampling {

/// Bounded by calls alone, so that a slow machine changes nothing.
inline fgen::SamplingOptions by_calls(std::size_t calls, std::uint64_t seed = 0) {
  return {.count = static_cast<std::size_t>(-1), .max_calls = calls, .seconds = 1e9, .seed = seed};
}

/// The choices of every value, which must be distinct.
template <class T>
std::vector<std::string> all_choices(fgen::Samples<T>&& samples) {
  std::vector<std::string> all;
  while (samples.next()) all.emplace_back(samples.choices());
  EXPECT_EQ(std::set(all.begin(), all.end()).size(), all.size());
  return all;
}

template <class Action>
std::string error_of(Action action) {
  try {
    action();
  } catch (const fgen::Error& error) {
    return error.what();
  }
  return "no error";
}

}  // namespace sampling
