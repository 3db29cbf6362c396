// A gradient where no sample is valid: how far the predicates got before one of them said no.
#pragma once

#include "fgen/edits/bandit.hpp"
#include "fgen/edits/column.hpp"
#include "fgen/edits/table.hpp"
#include "fgen/sampling/draws.hpp"

namespace fgen::detail {

/// Edits a rejected value, keeps each edit with which the predicates make more comparisons, and so
/// climbs to a valid one. Most predicates read a value from the front, so the climb looks for the
/// place at which it fails, fixes the prefix before it, and samples the derivative there. If no
/// comparison is reported, it is a short random walk that favours the edits that tidy.
class Climb : public Strategy {
 public:
  explicit Climb(Source& source);

  /// Starts from a rejected candidate whose fault is likely at the offset `focus`. It gives up
  /// after about `patience` steps that get no further.
  void start(std::string_view choices, const Headway& headway, std::size_t focus,
             std::size_t patience);
  bool under_way() const { return steps_ < last_step_; }

  /// With no climb under way, it draws a value to start from.
  Proposal propose(std::string& out) override;
  void report(std::string_view choices, const Outcome& outcome) override;

 private:
  /// The climb's own moves. Those of the table follow.
  enum Move : std::size_t { sample_derivative, redraw_at_focus, answer_comparison, own_moves };

  Proposal draw_start(std::string& out);
  void move_to(std::string_view choices, const Headway& headway);
  bool apply(std::size_t move, Edit& edit);
  bool redraw_from_focus(Edit& edit, bool to_end);
  bool answer(Edit& edit);
  bool answer_text(Edit& edit) const;
  void move_focus(bool forward);
  std::size_t focused_cell() const;

  Source& source_;
  SkewedDraws skewed_;
  std::vector<const Operator*> edits_;
  Bandit bandit_;
  std::size_t move_ = 0;
  EditBuffers buffers_;

  // Where the climb stands.
  Trace trace_;
  Column all_;
  Headway headway_;
  std::size_t focus_ = 0;
  /// How many cells the focus last moved by, negative for back.
  int stride_ = 0;
  /// Whether the operands of the failing comparison count for more than the work done before it.
  bool by_gap_ = false;
  bool listens_ = true;
  /// The steps of all climbs that did not listen to comparisons, and of those that did.
  std::size_t steps_by_mode_[2] = {};

  /// The best count of predicates and of comparisons so far.
  std::pair<std::size_t, std::size_t> record_;
  std::size_t patience_ = 0;
  std::size_t steps_ = 0;
  std::size_t last_step_ = 0;
  /// Steps since one got further.
  std::size_t stalls_ = 0;
  /// The candidate is taken even if it is worse, since the prefix may have no valid ending.
  bool backing_up_ = false;
};

}  // namespace fgen::detail
