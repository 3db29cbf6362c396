// Shows a value that cannot be printed by the arguments that built it, as in `Matrix(2, 3)`.
#pragma once

#include <fgen/detail/printer.hpp>

namespace fgen::detail {

/// Hears of each value as a Reader builds it, children first, and keeps a text for each.
class Story {
 public:
  enum class Form { call, braces, named_braces, wrapper, variant, pointer };
  /// Where a value begins: in the texts, and in the choices.
  struct Mark {
    std::size_t entries;
    /// The first byte of its choices, or -1.
    int label;
  };

  Mark begin(const Reader& reader) const;
  /// Replaces the texts since the mark by one for the value that the node has built.
  void end(Mark mark, const Node& node, Printable value, Form form);

  /// The texts of the parts of the last value. Empty if that could be printed.
  std::vector<std::string> last_parts() const;

 private:
  struct Entry {
    std::string text() const;

    std::string head;
    /// The labels of the alternatives that led to it.
    std::string labels;
    std::vector<std::string> parts;
    /// Null if `head` is the whole text.
    const char* brackets = nullptr;
  };

  std::vector<Entry> entries_;
};

template <class T>
constexpr Story::Form form_of() {
  if (std::is_pointer_v<T>) return Story::Form::pointer;
  if (is_a<T, std::variant>) return Story::Form::variant;
  if (SmartPointer<T> || is_a<T, std::optional>) return Story::Form::wrapper;
  if (TupleLike<T>) return Story::Form::braces;
  return Aggregate<T> ? Story::Form::named_braces : Story::Form::call;
}

}  // namespace fgen::detail
