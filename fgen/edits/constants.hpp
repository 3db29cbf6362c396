#pragma once

#include <array>
#include <optional>
#include <string>
#include <unordered_map>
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

  static constexpr std::size_t most_names = 1 << 14;
  /// The words that look like identifiers, in the order in which they came.
  const std::vector<std::string>& names() const { return names_; }
  std::optional<std::uint32_t> name_index(std::string_view word) const;
  /// Lets an identifier hold these besides letters, digits and '_'.
  void allow_in_names(std::string_view marks) { marks_ = marks; }
  /// Does nothing if the word is no identifier, or is there already.
  void add_name(std::string_view word);
  /// Call it after the words of the binary, whose order tells which of them belong together.
  void add_dictionary_names();

 private:
  template <class T>
  static const T* any_of(const std::vector<T>& all, Random& random) {
    return all.empty() ? nullptr : &all[random.below(all.size())];
  }

  std::array<std::vector<std::string>, 3> words_;
  std::string marks_;
  std::vector<std::string> names_;
  /// By the hash of the name.
  std::unordered_map<std::uint64_t, std::uint32_t> name_indices_;
  std::vector<double> floats_;
  std::vector<std::uint64_t> integers_;
};

}  // namespace fgen::detail
