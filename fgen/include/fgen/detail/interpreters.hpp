// The machinery of sample, parse, decode and derivative.
#pragma once

#include <fgen/detail/views.hpp>
#include <fgen/gen.hpp>

namespace fgen::detail {

/// Random choices for one value, which a `where` may still reject. Empty if a `where` rejected the
/// head of a bind, since the tail is then unknown. Throws Error for a void generator.
std::optional<std::string> draw_choices(const Node& root, Random& random);

/// Gives one draw in 16 a length or a depth at a bound, next to a power of two, or of any scale.
void stretch_at_times(const Node& root, const Random& random, std::string& choices);

/// Counts rejections, and throws an Error that explains them once there are too many.
class Patience {
 public:
  Patience();
  ~Patience();
  void rejected(const Rejection& rejection);

 private:
  struct Counts;
  std::unique_ptr<Counts> counts_;
};

/// Reads a value that will outlive the reader, and so keeps what it views alive for a while.
template <class T>
std::optional<T> read_for_user(const Gen<T>& gen, Reader& reader) {
  std::optional<T> value = typed<T>(gen.node()).read(reader).take();
  if (value && !reader.owners.kept.empty()) hand_over(reader.owners);
  return value;
}

/// A random valid value and its choices.
template <class T>
std::pair<T, std::string> sample_both(const Gen<T>& gen, Random& random) {
  Patience patience;
  for (bool first = true;; first = false) {
    std::optional<std::string> choices = draw_choices(*gen.node(), random);
    if (!choices) {
      patience.rejected({});
      continue;
    }
    // Large values would make a long run of rejections much slower.
    if (first) stretch_at_times(*gen.node(), random, *choices);
    Reader reader(*choices);
    std::optional<T> value = read_for_user(gen, reader);
    if (value) return {std::move(*value), std::move(*choices)};
    patience.rejected(reader.rejection);
  }
}

/// Makes `node` what remains of `gen` after `choices`, or leaves it Void.
void init_derived(const NodePtr& node, const NodePtr& gen, std::string_view choices);
/// The generator that a Derived node is a derivative of.
const NodePtr& origin_of(const Node& derived);
/// Choices for that original generator: the derivative's fixed prefix, then those from the reader.
std::string read_whole(const Node& derived, Reader& reader);
/// Drops the fixed prefix from the choices written since `begin`; false if they lack it.
bool strip_prefix(const Node& derived, std::string& choices, std::size_t begin);
/// The choices that the generator can make next. For a leaf with too many values to list, up to
/// `samples` different random ones.
std::vector<std::string> next_choices(const NodePtr& gen, Random& random, std::size_t samples);

template <class T>
struct DerivedNode final : Typed<T> {
  Built<T> read(Reader& reader) const override {
    const std::size_t begin = reader.offset();
    const std::string whole = read_whole(*this, reader);
    Reader inner(whole);
    inner.state = reader.state;
    Built<T> value = typed<T>(origin_of(*this)).read(inner);
    take_owners(inner.owners, reader.owners);
    if (!value) reader.reject(inner.rejection.site, begin);
    return value;
  }
  bool write_at(const void* value, Inverter& inverter) const override {
    const std::size_t begin = inverter.out.size();
    return origin_of(*this)->write_at(value, inverter) && strip_prefix(*this, inverter.out, begin);
  }
};

}  // namespace fgen::detail
