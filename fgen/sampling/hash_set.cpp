#include "fgen/sampling/hash_set.hpp"

#include <sys/mman.h>

#include <memory>
#include <utility>

namespace fgen::detail {
namespace {

/// A large table is read at random, so with small pages most of its time goes to finding them.
void prefer_huge_pages([[maybe_unused]] void* begin, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = 2 << 20;
  if (std::align(huge_page, huge_page, begin, bytes) != nullptr) {
    madvise(begin, bytes - bytes % huge_page, MADV_HUGEPAGE);
  }
#endif
}

}  // namespace

void HashSet::grow() {
  const std::vector<std::uint64_t> old = std::exchange(slots_, {});
  slots_.reserve(2 * old.size());
  prefer_huge_pages(slots_.data(), slots_.capacity() * sizeof slots_[0]);
  slots_.resize(2 * old.size());
  --shift_;
  for (const std::uint64_t hash : old) {
    if (hash != 0) slots_[find(hash)] = hash;
  }
}

}  // namespace fgen::detail
