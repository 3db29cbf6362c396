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
/// completion.
class Writer {
 public:
  Writer(std::string& out, Random* random, std::string_view given = {})
      : out_(out), random_(random), given_(given) {}

  /// Appends the choices of one value, aiming to stay within `room` bytes.
  /// False if a bind gave nothing to go on with; the output is then unfinished.
  bool write(const Node& node, int depth = Limits::max_depth, std::size_t room = ample_room);

  /// Draws as if inside this Steer node, after `history`.
  void steer(const Node& node, std::string_view history) {
    steering_ = {&node, history, out_.size()};
  }

  /// The watcher may be empty.
  void watch(const BindWatcher& watcher) { watcher_ = watcher ? &watcher : nullptr; }

  /// The given choices: how far they were read, and whether any needed repair.
  const Reader& given() const { return given_; }
  bool ran_away() const { return ran_away_; }

 private:
  struct Steering {
    const Node* node = nullptr;
    std::string_view earlier;
    std::size_t begin = 0;
  };

  // `goal` is the size of the output that a draw aims not to pass.
  bool visit(const Node* node, int depth, std::size_t goal);
  bool write_sequence(const Node& node, int depth, std::size_t goal);
  bool write_repeat(const Node& node, int depth, std::size_t goal);
  bool write_budget(const Node& node, int depth, std::size_t goal);
  bool write_bind(const Node& node, int depth, std::size_t goal);
  bool write_derived(const Node& node, std::size_t goal);
  void write_leaf(const Node& node, std::size_t goal);
  std::size_t choose_alternative(const Node& node, int depth, std::size_t goal);
  bool choose_more(const Node& node, std::size_t count, int depth, std::size_t goal);
  /// An index into `next`, by the external distribution if there is one; its size if all weigh 0.
  std::size_t choose(const Node& at, std::span<WeightedChoice> next);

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
  const BindWatcher* watcher_ = nullptr;
  bool ran_away_ = false;
};

/// The well-formed choices that `decode` takes these bytes for. False as for Writer::write.
bool normalize(const Node& root, std::string_view bytes, std::string& out);

/// Whether the value that the choices decode to passes every predicate.
bool is_valid(const Node& root, std::string_view choices, Rejection* rejection = nullptr);

}  // namespace fgen::detail
