// Writes well-formed choices with no values built, other than the heads of binds.
#pragma once

#include <functional>

#include <fgen/detail/reader.hpp>
#include <fgen/random.hpp>

namespace fgen::detail {

/// Bytes of choices that a draw stays under when nothing else bounds it.
inline constexpr std::size_t ample_room = std::size_t{1} << 20;

/// Shown the choices written so far before a bind's function runs on them, in case that crashes.
using BindWatcher = std::function<void(std::string_view)>;

/// Follows `given` choices while they last, repairing them as `decode` does. It then draws from
/// `random`, which is to sample the derivative by those choices, or with none takes the shortest
/// completion. No draw, completion or repair takes an alternative of weight 0 if another can serve.
class Writer {
 public:
  Writer(std::string& out, Random* random, std::string_view given = {})
      : out_(out), random_(random), given_(given) {}
  /// Writes exactly what `decode` takes the given bytes for, whatever the weights.
  Writer(std::string& out, std::string_view given) : Writer(out, nullptr, given) {
    weightless_ = Weightless::AsDecode;
  }

  /// Appends the choices of one value, aiming to stay within `room` bytes.
  /// False if a bind gave nothing to go on with; the output is then unfinished.
  bool write(const Node& node, int depth = Limits::max_depth, std::size_t room = ample_room);

  /// Draws as if inside this Steer node, after `history`.
  void steer(const Node& node, std::string_view history) {
    steering_ = {&node, history, out_.size()};
  }

  /// Draws as if after these leaves.
  void follow(Preceding preceding) { preceding_ = preceding; }

  /// The watcher may be empty.
  void watch(const BindWatcher& watcher) { watcher_ = watcher ? &watcher : nullptr; }

  /// Appends a hash of each shunned alternative that is given, until a choice needs repair.
  void list_shunned(std::vector<std::uint64_t>& hashes) { shunned_ = &hashes; }

  /// The given choices: how far they were read, and whether any needed repair.
  const Reader& given() const { return given_; }
  bool ran_away() const { return ran_away_; }

 private:
  struct Steering {
    const Node* node = nullptr;
    std::string_view earlier;
    std::size_t begin = 0;
  };

  /// What to do at a select where the limits leave only an alternative of weight 0.
  enum class Weightless { BackUp, Take, AsDecode };

  // `goal` is the size of the output that a draw aims not to pass.
  bool visit(const Node* node, int depth, std::size_t goal);
  double overdraft(const Node& node, std::size_t goal) const;
  std::size_t share_of(std::size_t goal, const Node& part, std::size_t later_claims);
  bool write_select(const Node& node, int depth, std::size_t goal);
  bool write_sequence(const Node& node, int depth, std::size_t goal);
  void write_twin(const Node& sequence, std::size_t& first, std::size_t goal);
  bool write_repeat(const Node& node, int depth, std::size_t goal);
  bool write_planned(const Node& node, int depth, std::size_t goal);
  bool write_element(const Node& node, std::size_t count, int depth, std::size_t goal);
  bool write_keyed(const Node& node, Keys& keys, int depth, std::size_t goal);
  bool write_budget(const Node& node, int depth, std::size_t goal);
  bool write_bind(const Node& node, int depth, std::size_t goal);
  bool write_derived(const Node& node, std::size_t goal);
  void write_leaf(const Node& node, std::size_t goal);
  std::size_t choose_alternative(const Node& node, int depth, std::size_t goal);
  /// The number of alternatives if none that fits has any weight.
  std::size_t draw_alternative(const Node& node, int depth, std::size_t goal);
  bool choose_more(const Node& node, std::size_t count, int depth, std::size_t goal);
  /// An index into `next`, by the external distribution if there is one; its size if all weigh 0.
  std::size_t choose(const Node& at, std::span<WeightedChoice> next);
  /// After a failure: drops the output from `size` on, if it was a dead end and tries remain.
  bool back_up(std::size_t size);

  bool drawing() const { return random_ != nullptr && given_.pos == given_.end; }
  std::size_t room(std::size_t goal) const { return goal > out_.size() ? goal - out_.size() : 0; }
  std::size_t position() const { return out_.size() + skipped_; }

  std::string& out_;
  Random* random_;
  Reader given_;
  std::size_t limit_ = no_max;
  /// Given bytes that repair dropped, so that the size budget is spent where `decode` spends it.
  std::size_t skipped_ = 0;
  Steering steering_;
  Preceding preceding_;
  const BindWatcher* watcher_ = nullptr;
  bool ran_away_ = false;
  /// Inside a budget that raised the typical size.
  bool roomy_ = false;
  Weightless weightless_ = Weightless::BackUp;
  /// The last failure was a select with no way on but an alternative of weight 0.
  bool dead_end_ = false;
  std::size_t back_ups_left_ = 0;
  std::vector<std::uint64_t>* shunned_ = nullptr;
  /// The size of a derivative's prefix, whose alternatives are not listed.
  std::size_t fixed_ = 0;
};

/// The well-formed choices that `decode` takes these bytes for. False as for Writer::write.
bool normalize(const Node& root, std::string_view bytes, std::string& out);

/// The same, except that the repair brings in no alternative of weight 0.
bool mend(const Node& root, std::string_view bytes, std::string& out);

/// Whether the value that the choices decode to passes every predicate.
bool is_valid(const Node& root, std::string_view choices, Rejection* rejection = nullptr);

}  // namespace fgen::detail
