#pragma once

#include <array>
#include <string>
#include <vector>

#include <fgen/random.hpp>

namespace fgen::detail {

/// Words and numbers that mean something to the target.
class Constants {
 public:
  /// Each source gets an equal share of the picks, so that a large one does not drown the others.
  enum class Source { Dictionary, Binary, Comparisons };

  void add_word(Source source, std::string_view word);
  void add_float(double value) { floats_.push_back(value); }
  void add_integer(std::uint64_t value);

  /// Null if there is none.
  const std::string* word(Random& random) const;
  const double* real(Random& random) const { return any_of(floats_, random); }
  const std::uint64_t* integer(Random& random) const { return any_of(integers_, random); }

 private:
  template <class T>
  static const T* any_of(const std::vector<T>& all, Random& random) {
    return all.empty() ? nullptr : &all[random.below(all.size())];
  }

  std::array<std::vector<std::string>, 3> words_;
  std::vector<double> floats_;
  std::vector<std::uint64_t> integers_;
};

}  // namespace fgen::detail
