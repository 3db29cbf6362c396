#include "corpora/seed_picker.hpp"

#include <algorithm>
#include <bit>
#include <bitset>

namespace fgen::detail {
namespace {

constexpr std::size_t most_kept_bytes = std::size_t{64} << 20;

std::size_t size_class(std::size_t size) { return std::min<std::size_t>(std::bit_width(size), 15); }

/// A short path that is missing is a wider gap than a long one.
std::uint32_t worth(PathId path) { return 8U >> (path & 3); }

}  // namespace

/// Greedy set cover. A gain can only fall, so just the top of each heap is weighed again.
class SeedPicker::Cover {
 public:
  Cover(std::array<std::vector<Candidate>, size_classes>& classes,
        const std::function<bool()>& late)
      : late_(late) {
    for (std::size_t i = 0; i < size_classes; ++i) {
      for (Candidate& candidate : classes[i]) {
        if (candidate.favoured) {
          take(candidate);
        } else {
          heaps_[i].push_back({0, &candidate});
        }
      }
    }
    weigh_all();
  }

  std::vector<std::string> pick(std::size_t count) && {
    for (bool by_size = false; files_.size() < count; by_size = !by_size) {
      const std::size_t best = best_class();
      if (best == size_classes) break;
      const std::size_t picked = by_size || top_gain(best) == 0 ? next_class(best) : best;
      std::vector<Entry>& heap = heaps_[picked];
      std::pop_heap(heap.begin(), heap.end());
      take(*heap.back().candidate);
      heap.pop_back();
      represented_.set(picked);
    }
    files_.resize(std::min(files_.size(), count));
    return std::move(files_);
  }

 private:
  struct Entry {
    /// Of equals, the one found first, so that the heap's implementation decides nothing.
    bool operator<(const Entry& other) const {
      return gain != other.gain ? gain < other.gain : candidate > other.candidate;
    }
    std::uint32_t gain;
    Candidate* candidate;
  };

  void take(Candidate& candidate) {
    for (const PathId path : candidate.paths) covered_[path] = true;
    files_.push_back(std::move(candidate.file));
  }

  std::uint32_t gain_of(const Candidate& candidate) const {
    std::uint32_t gain = 0;
    for (const PathId path : candidate.paths) gain += covered_[path] ? 0 : worth(path);
    return gain;
  }

  void weigh_all() {
    for (std::vector<Entry>& heap : heaps_) {
      for (Entry& entry : heap) entry.gain = gain_of(*entry.candidate);
      std::make_heap(heap.begin(), heap.end());
    }
  }

  std::uint32_t top_gain(std::size_t index) const { return heaps_[index].front().gain; }

  /// Brings the best candidate of a class to the top of its heap.
  void refresh(std::vector<Entry>& heap) const {
    for (std::uint32_t gain = 0; (gain = gain_of(*heap.front().candidate)) < heap.front().gain;) {
      std::pop_heap(heap.begin(), heap.end());
      heap.back().gain = gain;
      std::push_heap(heap.begin(), heap.end());
    }
  }

  /// size_classes if no candidate is left.
  std::size_t best_class() {
    const bool weighs = !late_();
    std::size_t best = size_classes;
    for (std::size_t i = 0; i < size_classes; ++i) {
      if (heaps_[i].empty()) continue;
      if (weighs) refresh(heaps_[i]);
      if (best == size_classes || top_gain(i) > top_gain(best)) best = i;
    }
    // With every path covered, the picks that remain cover them again.
    if (best == size_classes || top_gain(best) > 0 || !weighs || covers_left_ == 0) return best;
    --covers_left_;
    covered_.assign(path_ids, false);
    weigh_all();
    return best_class();
  }

  /// The next class in turn that has no seed yet or has something to add.
  std::size_t next_class(std::size_t best) {
    for (;;) {
      turn_ = (turn_ + 1) % size_classes;
      if (heaps_[turn_].empty()) continue;
      if (!represented_[turn_] || top_gain(turn_) > 0 || top_gain(best) == 0) return turn_;
    }
  }

  const std::function<bool()>& late_;
  std::array<std::vector<Entry>, size_classes> heaps_;
  std::vector<bool> covered_ = std::vector<bool>(path_ids);
  std::bitset<size_classes> represented_;
  std::size_t turn_ = 0;
  int covers_left_ = 8;
  std::vector<std::string> files_;
};

bool SeedPicker::wants(std::size_t size, std::span<const PathId> paths) const {
  const std::size_t index = size_class(size);
  if (bytes_ > most_kept_bytes) {
    std::size_t kept = 0;
    for (const std::vector<Candidate>& candidates : classes_) kept += candidates.size();
    if (kept < count_) return true;
  } else if (classes_[index].size() < count_) {
    return true;
  }
  // As memory fills, a path must be new for every size.
  const unsigned sizes = bytes_ > most_kept_bytes ? 0xffff : 1U << index;
  return bytes_ < 2 * most_kept_bytes && std::any_of(paths.begin(), paths.end(), [&](PathId path) {
           return (seen_[path] & sizes) == 0;
         });
}

void SeedPicker::add(std::string file, std::size_t size, std::span<const PathId> paths,
                     bool favoured) {
  std::vector<PathId> distinct;
  distinct.reserve(paths.size());
  for (const PathId path : paths) {
    seen_[path] |= 1U << size_class(size);
    if (!marked_[path]) distinct.push_back(path);
    marked_[path] = true;
  }
  for (const PathId path : distinct) marked_[path] = false;
  bytes_ += sizeof(Candidate) + file.size() + paths.size_bytes();
  classes_[size_class(size)].push_back({std::move(file), std::move(distinct), favoured});
}

std::vector<std::string> SeedPicker::pick(const std::function<bool()>& late) {
  return Cover(classes_, late).pick(count_);
}

}  // namespace fgen::detail
