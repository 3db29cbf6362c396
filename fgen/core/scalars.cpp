// The generators of scalars that need no template.
#include <fgen/detail/scalars.hpp>

#include <cmath>

namespace fgen {
namespace detail {
namespace {

/// Keeps its text among the reader's owners.
template <class T>
struct BorrowedNode final : Typed<T> {
  Built<T> read(Reader& reader) const override {
    const Built<std::string> text = read_as<std::string>(this->children[0], reader);
    if (!text) return std::nullopt;
    // Exactly sized, so that a sanitizer sees a read past the end.
    const std::size_t size = CString<T> ? std::strlen(text->c_str()) + 1 : text->size();
    const std::shared_ptr<char[]> copy(new char[size]);
    std::memcpy(copy.get(), text->c_str(), size);
    reader.owners.kept.emplace_back(copy, copy.get());
    reader.owners.borrower = type_name<T>();
    if constexpr (CString<T>) {
      return copy.get();
    } else {
      return T(copy.get(), size);
    }
  }
  bool write_at(const void* value, Inverter& inverter) const override {
    const T& text = *static_cast<const T*>(value);
    if constexpr (CString<T>) {
      if (text == nullptr) return false;
    }
    return typed<std::string>(this->children[0]).write(std::string(text), inverter);
  }
};

}  // namespace

Gen<std::string_view> string_views(const Gen<std::string>& texts) {
  return Gen<std::string_view>(new_sequence(new BorrowedNode<std::string_view>, {&texts.node()}));
}

Gen<std::string> path_texts() {
  return strings(0, unbounded,
                 {"/", ".", "..", "a", "a.txt", ".a", "a/b", "/a/b.c", "../a", "a//b/"});
}

// Most are doubles. The others have the 64 bits and the exponents of the x87 format.
Gen<long double> long_doubles() {
  constexpr int bits = 64;
  constexpr int lowest = -16'508;
  constexpr int highest = 16'320;
  const auto widen = [](double value) -> long double { return value; };
  const auto narrow = [](long double value) {
    const bool fits =
        !std::isfinite(value) || (std::fabs(value) <= std::numeric_limits<double>::max() &&
                                  static_cast<double>(value) == value);
    return fits ? std::optional(static_cast<double>(value)) : std::nullopt;
  };
  const auto join = [](bool negative, std::uint64_t digits, int exponent) {
    return (negative ? -1 : 1) * std::ldexp(static_cast<long double>(digits), exponent);
  };
  const auto split = [](long double value) {
    int exponent = 0;
    const long double digits = std::ldexp(std::frexp(std::fabs(value), &exponent), bits);
    const std::tuple parts(value < 0, static_cast<std::uint64_t>(digits), exponent - bits);
    return digits == std::floor(digits) ? std::optional(parts) : std::nullopt;
  };
  return one_of<long double>({fgen::map(invertible(widen, narrow), fgen::floats<double>()),
                              fgen::map(invertible(join, split), integers<bool>(),
                                        integers<std::uint64_t>(), in_range(lowest, highest))},
                             {3, 1});
}

}  // namespace detail

Gen<const char*> c_strings(const Gen<std::string>& texts) {
  return Gen<const char*>(
      detail::new_sequence(new detail::BorrowedNode<const char*>, {&texts.node()}));
}

}  // namespace fgen
