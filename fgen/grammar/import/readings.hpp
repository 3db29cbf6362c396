// What the parser keeps about the ways in which the input so far can be read.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace fgen::detail::grammar {

// A trail is a list of decisions, named by a number: 0 for the empty list, a decision with its top
// bit set, or else an index of two joined trails. So readings share their history, and joining is
// O(1).
class Trails {
 public:
  std::size_t size() const { return joints_.size(); }

  std::uint32_t with_decision(std::uint32_t trail, std::uint32_t way) {
    return join(trail, way | is_decision);
  }

  std::uint32_t join(std::uint32_t left, std::uint32_t right) {
    if (left == 0 || right == 0) return left | right;
    joints_.emplace_back(left, right);
    return joints_.size() - 1;
  }

  // Takes the first decision off `rest`, a stack of trails.
  std::uint32_t pop_front(std::vector<std::uint32_t>& rest) const {
    std::uint32_t trail = rest.back();
    rest.pop_back();
    for (; (trail & is_decision) == 0; trail = joints_[trail].first) {
      rest.push_back(joints_[trail].second);
    }
    return trail & ~is_decision;
  }

 private:
  static constexpr std::uint32_t is_decision = 1U << 31;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> joints_{1};
};

struct Reading {
  std::uint32_t state;
  std::uint32_t call;   // the list of Callers to resume when the current rule finishes
  std::uint32_t trail;  // the decisions made since that rule was called
};

// Linked lists of the readings that wait for a called rule to finish. Number 0 ends a list; number
// 1 is the caller of the start rule.
class Callers {
 public:
  struct Caller {
    Reading resume;
    std::uint32_t next;
  };
  static constexpr std::uint32_t outermost = 1;

  std::size_t size() const { return callers_.size(); }
  Caller& operator[](std::uint32_t number) { return callers_[number]; }

  std::uint32_t add(Reading resume) {
    if (free_.empty()) {
      callers_.push_back({resume, 0});
      return callers_.size() - 1;
    }
    const std::uint32_t number = free_.back();
    free_.pop_back();
    callers_[number] = {resume, 0};
    return number;
  }

  // Garbage collection: frees the callers that no reading can return to, once enough have piled up.
  bool is_crowded() const { return size() - free_.size() >= collect_at_; }
  void collect(const std::vector<Reading>& readings) {
    std::vector<bool> live(size());
    live[0] = live[outermost] = true;
    std::vector<std::uint32_t> pending;
    pending.reserve(readings.size());
    for (const Reading& reading : readings) pending.push_back(reading.call);
    while (!pending.empty()) {
      const std::uint32_t number = pending.back();
      pending.pop_back();
      if (live[number]) continue;
      live[number] = true;
      pending.insert(pending.end(), {callers_[number].next, callers_[number].resume.call});
    }
    free_.clear();
    for (std::uint32_t number = size(); number-- > 0;) {
      if (!live[number]) free_.push_back(number);
    }
    collect_at_ = std::max(collect_at_, 2 * (size() - free_.size()));
  }

 private:
  std::vector<Caller> callers_{2};
  std::vector<std::uint32_t> free_;
  std::size_t collect_at_ = 8192;
};

}  // namespace fgen::detail::grammar
