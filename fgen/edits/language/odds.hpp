// How often each choice, in its context, has left an input working.
#pragma once

#include <vector>

#include <fgen/detail/node.hpp>
#include "fgen/core/hash.hpp"

namespace fgen::detail {

/// A choice in its context, as two hashes. The coarse one tells less of the context, and so has
/// more evidence: it stands in while the fine one has little.
struct Feature {
  Feature with(std::uint64_t more) const { return {mix(coarse, more), mix(fine, more)}; }

  std::uint64_t coarse;
  std::uint64_t fine;
};

/// The place of a select's or a repeat's choice, after the leaf `before`, which may be null.
inline Feature place_of(const Node& node, const Node* before) {
  return {node.fingerprint, mix(node.fingerprint, before != nullptr ? before->fingerprint : 0)};
}

/// The table has a fixed size. A new feature replaces any other that has the same slot.
class Odds {
 public:
  /// The chance that a label leaves an input working, before anything is known of it.
  static constexpr float label_prior = 0.9F;

  /// `worked` is from 0 to 1, since the blame for a failure is shared.
  void record(const Feature& feature, float worked);

  /// The trials of late, by either hash of a feature.
  float tried(std::uint64_t key) const { return find(key).tried; }
  /// The chance that an input works with this feature. One that is untried gets `prior`.
  float rate(const Feature& feature, float prior = label_prior) const;

 private:
  struct Slot {
    std::uint32_t tag = 0;
    float tried = 0;
    float worked = 0;
  };

  Slot find(std::uint64_t key) const {
    const Slot& slot = slots_[key % size];
    return slot.tag == key >> 32 ? slot : Slot{};
  }

  static constexpr std::size_t size = 1 << 17;
  std::vector<Slot> slots_ = std::vector<Slot>(size);
};

}  // namespace fgen::detail
