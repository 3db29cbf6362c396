#include <fgen/context.hpp>

#include <algorithm>

#include <fgen/names.hpp>

namespace fgen::detail {
namespace {

constexpr int tag_count = 64;

}  // namespace

void throw_not_open(const ContextKey& key) {
  throw Error(
      "a generator needs the state of " + *key +
      ", but none is around it. Wrap the whole generator in it. The head of a bind is read "
      "alone and sees no state from outside: move that part to the bind's tail, or use map");
}

Gen<int> name_tags() { return in_range(0, tag_count - 1); }

int tag_distance(int a, int b) {
  // Around a circle, so that the tags at the ends are chosen no less often.
  const int distance = std::abs(a - b);
  return std::min(distance, tag_count - distance);
}

}  // namespace fgen::detail
