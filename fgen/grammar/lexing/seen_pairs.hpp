// A set of pairs that is emptied at every step of the lexer and the parser.
#pragma once

#include <cstdint>
#include <vector>

namespace fgen::detail::grammar {

// In one step, most states are paired with only one number. So the first partner of each state is
// kept in an array, and only further pairs are hashed. clear() only starts a new round: entries
// from earlier rounds count as free.
class SeenPairs {
 public:
  explicit SeenPairs(std::size_t states = 0) : firsts_(states), others_(64) {}

  void clear() {
    ++round_;
    hashed_ = 0;
  }

  // Tells whether the pair is new.
  bool insert(std::uint32_t state, std::uint32_t partner) {
    Entry& first = firsts_[state];
    if (first.round != round_) {
      first = {round_, partner};
      return true;
    }
    return first.key != partner && insert_hashed(std::uint64_t{state} << 32 | partner);
  }

 private:
  struct Entry {
    std::uint64_t round = 0;
    std::uint64_t key = 0;
  };

  // This is the inner loop of an ambiguous parse, so the hash is a single multiplication.
  Entry& slot_for(std::uint64_t key) {
    for (std::size_t at = key * 0x9E3779B97F4A7C15 >> 32;; ++at) {
      Entry& entry = others_[at & (others_.size() - 1)];
      if (entry.round != round_ || entry.key == key) return entry;
    }
  }

  bool insert_hashed(std::uint64_t key) {
    Entry& slot = slot_for(key);
    if (slot.round == round_) return false;
    slot = {round_, key};
    if (++hashed_ * 2 > others_.size()) {
      std::vector<Entry> old(others_.size() * 2);
      old.swap(others_);
      for (const Entry& entry : old) {
        if (entry.round == round_) slot_for(entry.key) = entry;
      }
    }
    return true;
  }

  std::vector<Entry> firsts_;
  std::vector<Entry> others_;
  std::uint64_t round_ = 1;
  std::size_t hashed_ = 0;
};

}  // namespace fgen::detail::grammar
