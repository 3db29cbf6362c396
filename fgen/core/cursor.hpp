// The derivative as a cursor: the choices made so far, and a stack of what remains.
#pragma once

#include <fgen/detail/reader.hpp>
#include <fgen/random.hpp>

namespace fgen::detail {

/// Copies share their stack and their choices, so a copy and a step are both O(1) amortized.
/// A cursor knows structure only: a finished one may still spell a value that a `where` rejects.
class Cursor {
 public:
  explicit Cursor(NodePtr root);

  /// No choices lead on from here.
  bool is_void() const { return void_; }
  /// A whole value has been chosen.
  bool finished() const { return !void_ && !top_; }
  /// The select, repeat or leaf that makes the next choice. Not for a void or finished cursor.
  const Node& next() const;

  /// Makes the choice that starts `choices`, and removes it from there. Void if it does not fit.
  void step(std::string_view& choices);
  /// The derivative by these whole choices.
  Cursor after(std::string_view choices) const;

  /// Turns `choice` from empty into the first possible next choice, then into each other in turn.
  /// False when none is left.
  bool advance_choice(std::string& choice) const;
  /// Every next choice, or of a leaf too wide to list, up to `samples` different ones.
  std::vector<std::string> next_choices(Random& random, std::size_t samples) const;

  std::string choices(std::size_t from = 0) const;
  /// Bytes of choices made.
  std::size_t size() const { return size_; }
  /// At least this many choices remain.
  std::uint64_t fewest_left() const;
  const NodePtr& root() const { return root_; }

 private:
  struct Tails;
  struct Frame;
  struct Made;
  void push(Frame frame);
  Frame pop();
  /// Unfolds the stack until a choice is on top.
  void unfold();
  const Frame& choosing() const;

  NodePtr root_;
  std::shared_ptr<const Frame> top_;
  std::shared_ptr<Made> made_;
  std::size_t size_ = 0;
  bool void_ = false;
};

}  // namespace fgen::detail
