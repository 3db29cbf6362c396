#include "mutators/language/blanks.hpp"

#include <algorithm>

#include "fgen/edits/spans.hpp"

namespace fgen::detail {
namespace {

/// Whether the trace has an alternative that is never drawn, as text outside the grammar has.
bool leaves_grammar(const Trace& trace) {
  for (SpanIndex i = 0; i < trace.size(); ++i) {
    const Node& node = *trace[i].node;
    if (node.kind == Kind::Select && !node.weights.empty() &&
        node.weights[alternative_at(trace, i)] <= 0)
      return true;
  }
  return false;
}

bool opens_group(const Trace& trace, const Name& name) {
  const SpanIndex first = leaf_after(trace, name.span);
  if (first == trace.size() || !trace[first].node->incidental) return false;
  for (SpanIndex later = first + 2; later < trace[trace[first].parent].after; ++later) {
    if (trace[later].parent == trace[first].parent && trace[later].node->incidental) return true;
  }
  return false;
}

}  // namespace

void Blanks::offer(const Lore::Outline& text) {
  constexpr std::size_t most_blanks = 4096;
  constexpr std::size_t longest = 1024;
  const auto& [trace, names] = text;
  if (trace.choices().size() > longest || names.empty() || leaves_grammar(trace)) return;
  root_ = &trace.root();
  const std::span<const Span> spans = trace.spans();
  const auto leaves = static_cast<std::size_t>(std::count_if(
      spans.begin(), spans.end(), [](const Span& span) { return span.node->is_leaf(); }));
  for (std::size_t i = 0; i < names.size() && blanks_.size() < most_blanks; ++i) {
    const Name& name = names[i];
    const bool is_member = i > 0 && names[i - 1].span == name.earlier;
    const std::size_t tokens = leaves + 3 * (names.size() - (is_member ? 2 : 1));
    const auto [entry, is_new] = indices_.try_emplace(name.place.fine, blanks_.size());
    if (is_new) blanks_.push_back({{}, i, tokens, name.place, name.next, opens_group(trace, name)});
    Blank& blank = blanks_[entry->second];
    if (tokens > blank.tokens) continue;
    // A text of the same length replaces the old one, since edits of it may lead to a shorter one.
    // But it must not be much likelier to fail, whatever the name is.
    if (!is_new && tokens == blank.tokens && rival_.scan(*root_, blank.choices) &&
        lore_.chance_of(trace) < 0.7F * lore_.chance_of(rival_)) {
      continue;
    }
    blank.choices = trace.choices();
    blank.name = i;
    blank.tokens = tokens;
  }
}

void Blanks::breed(EditBuffers& buffers, Random& random) {
  constexpr int most_at_once = 400;
  constexpr std::size_t for_each_blank = 100;
  constexpr EditOperator edits[] = {
      change_alternative, change_alternative, hoist,  collapse,
      delete_elements,    insert_element,     splice, splice_elements};
  for (int step = 0; step < most_at_once && bred_ < for_each_blank * blanks_.size(); ++step) {
    ++bred_;
    if (step % 8 == 0) {
      parent_.scan(*root_, blanks_[random.below(blanks_.size())].choices);
      donor_.scan(*root_, blanks_[random.below(blanks_.size())].choices);
    }
    offer_child(edits[random.below(std::size(edits))], buffers, random);
  }
}

void Blanks::rehouse(std::size_t blank, EditBuffers& buffers, Random& random) {
  donor_.scan(*root_, blanks_[blank].choices);
  for (int step = 0; step < 64; ++step) {
    const Blank& home = blanks_[random.below(blanks_.size())];
    if (home.tokens > blanks_[blank].tokens) continue;
    parent_.scan(*root_, home.choices);
    for (int turn = 0; turn < 4; ++turn) offer_child(splice, buffers, random);
  }
}

void Blanks::offer_child(EditOperator make, EditBuffers& buffers, Random& random) {
  Edit edit{parent_, donor_, random, buffers, 4};
  if (!make(edit) || !child_.trace.scan(*root_, buffers.out)) return;
  list_names(child_.trace, child_.names);
  offer(child_);
}

}  // namespace fgen::detail
