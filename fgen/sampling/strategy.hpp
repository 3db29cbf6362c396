// A strategy proposes candidates. The sampler judges them and reports back.
#pragma once

#include <fgen/random.hpp>
#include "fgen/core/feedback.hpp"
#include "fgen/core/writer.hpp"
#include "fgen/sampling/hash_set.hpp"

namespace fgen::detail {

/// What the strategies of one sampler share.
struct Source {
  /// Sets `out` to a sample of the derivative by `prefix` that aims to stay within `room` bytes.
  /// `steer` weighs the choices outside the generator's own distributions.
  bool draw(std::string& out, std::size_t room, std::string_view prefix = {},
            const Node* steer = nullptr) {
    out.clear();
    Writer writer(out, &random, prefix.size() > fixed.size() ? prefix : fixed);
    writer.watch(before_call);
    if (steer != nullptr) writer.steer(*steer, {});
    const bool written =
        writer.write(*root, Limits::max_depth, std::min(fixed.size() + room, max_size));
    dead_ends += written ? 0 : 1;
    return written;
  }

  NodePtr root;
  /// The choices that every candidate starts with. A derivative is sampled through the generator
  /// that it came from, since a trace does not look inside it.
  std::string fixed;
  /// Whether anything may reject a value.
  bool filtered;
  Random random;
  std::size_t max_size;
  /// May be empty.
  std::function<void(std::string_view)> before_call;
  /// The hashes of the valid sequences found, and of some that were rejected.
  HashSet seen = {};
  HashSet rejected = {};
  /// Draws that a bind gave up, which the sampler has yet to count.
  std::size_t dead_ends = 0;
  /// The needs of edits that the generator meets. Only the default sampler sets it.
  unsigned features = 0;
  /// Set by a strategy that wants `Outcome::headway` for the candidate that it is proposing.
  bool measures = false;
  /// Set by a strategy that knows the `hash_bytes` of that candidate, and else 0.
  std::uint64_t hash = 0;
};

enum class Proposal {
  None,
  /// Drawn by the generator's distribution, or given by the user.
  Drawn,
  /// Made with choices that the distribution was not asked about.
  Made,
};

struct Outcome {
  bool valid = false;
  /// Valid, and not found before.
  bool fresh = false;
  /// The value was built, and not known from before.
  bool called = false;
  /// Where the choices of the rejected part start.
  std::size_t rejected_at = 0;
  /// Null unless it was asked for, and a predicate has just rejected the value.
  const Headway* headway = nullptr;
};

class Strategy {
 public:
  Strategy() = default;
  Strategy(const Strategy&) = delete;
  Strategy& operator=(const Strategy&) = delete;
  virtual ~Strategy() = default;

  virtual Proposal propose(std::string& out) = 0;
  /// Follows every proposal, None too.
  virtual void report(std::string_view /*choices*/, const Outcome& /*outcome*/) {}
  /// Whether it has proposed every sequence that there is.
  virtual bool exhausted() const { return false; }
  /// Whether the latest proposal was stretched toward the bounds of a length or a depth.
  virtual bool stretched() const { return false; }
};

}  // namespace fgen::detail
