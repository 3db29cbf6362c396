#include "fgen/core/writer.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "fgen/core/boost.hpp"
#include "fgen/core/cursor.hpp"
#include "fgen/core/draw.hpp"
#include "fgen/core/hash.hpp"
#include "fgen/core/leaf.hpp"
#include "fgen/core/weightless.hpp"

namespace fgen::detail {
namespace {

using NextChoices = SmallVector<WeightedChoice, 256>;

/// Whether a part must be left a share of the room. One that may be empty takes what remains.
bool claims_room(const Node& part) {
  return part.unbounded && (part.kind == Kind::Ref || part.min_size > 1);
}

/// A hash of one alternative, which is equal at every level of an unrolled recursion.
std::uint64_t hash_of_alternative(const Node& select, std::size_t index) {
  const std::uint64_t place =
      select.type == nullptr
          ? select.fingerprint
          : hash_bytes(select.type->name, select.labelled ? 0 : select.parts.size());
  return mix(place, static_cast<std::uint8_t>(select.labels[index]));
}

}  // namespace

bool Writer::write(const Node& node, int depth, std::size_t room) {
  const std::size_t begin = out_.size();
  back_ups_left_ = 512 + 4 * std::size_t{node.min_size};
  for (int attempt = 0;; ++attempt) {
    if (visit(node.shape, depth, begin + room)) return true;
    if (!std::exchange(dead_end_, false)) return false;
    // Another draw may give a bind another head. In the end, an alternative of weight 0 must serve.
    if (random_ == nullptr || back_ups_left_ == 0 || attempt == 16) weightless_ = Weightless::Take;
    out_.resize(begin);
    given_.pos = given_.begin;
    given_.misfit = false;
    skipped_ = 0;
  }
}

bool Writer::back_up(std::size_t size) {
  if (!dead_end_ || back_ups_left_ == 0) return false;
  --back_ups_left_;
  dead_end_ = false;
  out_.resize(size);
  return true;
}

bool Writer::visit(const Node* node, int depth, std::size_t goal) {
  for (;;) {
    switch (node->kind) {
      case Kind::Integer:
      case Kind::Float:
      case Kind::Bytes: write_leaf(*node, goal); return true;
      case Kind::Pure: return true;
      case Kind::Select: {
        if (node->shuns || node->dynamic) return write_select(*node, depth, goal);
        const std::size_t index = choose_alternative(*node, depth, goal);
        out_ += node->labels[index];
        node = node->parts[index];
        break;
      }
      case Kind::Ref:
        if (node->body == nullptr) throw_unbound(*node);
        depth = descend(depth, position() >= limit_);
        node = node->parts[0];
        break;
      case Kind::Sequence: return write_sequence(*node, depth, goal);
      case Kind::Repeat: return write_repeat(*node, depth, goal);
      case Kind::Budget: return write_budget(*node, depth, goal);
      case Kind::Bind: return write_bind(*node, depth, goal);
      case Kind::Derived: return write_derived(*node, goal);
      case Kind::Steer: {
        const Steering outer = std::exchange(steering_, {node, {}, out_.size()});
        const bool written = visit(node->parts[0], depth, goal);
        steering_ = outer;
        return written;
      }
      case Kind::Void: return false;
    }
  }
}

// At a limit only the shortest alternative may be left, and it may weigh 0. That is a dead end:
// the nearest select around it that was not given then completes itself in another way.
[[gnu::noinline]] bool Writer::write_select(const Node& node, int depth, std::size_t goal) {
  const std::size_t begin = out_.size();
  const auto take = [&](std::size_t index, std::size_t its_goal) {
    out_ += node.labels[index];
    return visit(node.parts[index], depth, its_goal);
  };
  std::size_t first = node.parts.size();
  if (weightless_ == Weightless::AsDecode || given_.pos != given_.end) {
    given_.depth = depth;
    const std::size_t index = given_.select(node);
    const bool shunned = is_shunned(node, index);
    if (shunned && shunned_ != nullptr && !given_.misfit && begin >= fixed_) {
      shunned_->push_back(hash_of_alternative(node, index));
    }
    if (!shunned || !given_.misfit || weightless_ == Weightless::AsDecode) return take(index, goal);
    // The bytes after a replaced alternative were not meant for what replaces it.
    given_.pos = given_.end;
  }
  given_.misfit |= random_ == nullptr;
  if (random_ != nullptr) first = draw_alternative(node, depth, goal);
  if (first < node.parts.size()) {
    if (take(first, goal)) return true;
    if (!back_up(begin)) return false;
  }
  if (weightless_ == Weightless::Take) return take(sure_completion(node, depth), goal);
  for (std::size_t i = 0; i < node.parts.size(); ++i) {
    const std::size_t index = (node.weighted_shortest + i) % node.parts.size();
    if (is_shunned(node, index) || !allows(node, index, depth)) continue;
    if (take(index, first < node.parts.size() || i > 0 ? begin : goal)) return true;
    if (!back_up(begin)) return false;
  }
  dead_end_ = true;
  return false;
}

// Recursive parts divide the spare room at random, or the first would take it all. What one leaves
// passes to the next.
std::size_t Writer::share_of(std::size_t goal, const Node& part, std::size_t later_claims) {
  const std::size_t spare = room(goal - std::min<std::size_t>(goal, part.min_size));
  return goal - spare +
         std::min<std::uint64_t>(spare, random_->below(2 * spare / (later_claims + 1) + 1));
}

bool Writer::write_sequence(const Node& node, int depth, std::size_t goal) {
  std::size_t reserved = node.min_size;
  std::size_t claims = 0;
  std::size_t first_twin = no_max;
  if (node.unbounded) {
    for (const Node* part : node.parts) claims += claims_room(*part) ? 1 : 0;
  }
  for (const Node* part : node.parts) {
    reserved -= std::min<std::size_t>(reserved, part->min_size);
    std::size_t own_goal = goal - std::min(goal, reserved);
    if (claims > 0 && claims_room(*part) && --claims > 0 && drawing()) {
      own_goal = share_of(own_goal, *part, claims);
    }
    if (part == node.twin) [[unlikely]] {
      write_twin(node, first_twin, own_goal);
    } else if (!visit(part, depth, own_goal)) {
      return false;
    }
  }
  return true;
}

// `first` is the offset of the first of the two, once it is written.
[[gnu::noinline]] void Writer::write_twin(const Node& sequence, std::size_t& first,
                                          std::size_t goal) {
  if (first == no_max || !drawing() || random_->unit() >= sequence.more) {
    first = std::min(first, out_.size());
    return write_leaf(*sequence.twin, goal);
  }
  append_bytes(std::string(Reader(std::string_view(out_).substr(first)).bytes(*sequence.twin)),
               out_);
  preceding_.add(*sequence.twin);
}

bool Writer::write_repeat(const Node& node, int depth, std::size_t goal) {
  if (node.plans && drawing() && depth > 0 && steering_.node == nullptr)
    return write_planned(node, depth, goal);
  std::size_t count = 0;
  if (node.filtered && node.min > 1 && random_ != nullptr) {
    if (const std::unique_ptr<Keys> keys = node.keys()) {
      if (!write_keyed(node, *keys, depth, goal)) return false;
      count = node.min;
    }
  }
  for (;; ++count) {
    const bool optional = count >= node.min && given_.pos == given_.end;
    const std::size_t begin = out_.size();
    if (!choose_more(node, count, depth, goal)) break;
    if (write_element(node, count, depth, goal)) continue;
    if (!optional || !back_up(begin)) return false;
    break;
  }
  out_ += stop_label;
  return true;
}

[[gnu::noinline]] bool Writer::write_planned(const Node& node, int depth, std::size_t goal) {
  Planned all[64];
  const std::span planned(all, node.plan(*random_, room(goal), all));
  const auto least = [](const Planned& each) {
    return 1 + each.labels.size() + each.rest->min_size;
  };
  std::size_t reserved = 1;
  std::size_t claims = 0;
  for (const Planned& element : planned) {
    reserved += least(element);
    claims += element.rest->unbounded ? 1 : 0;
  }
  for (const Planned& element : planned) {
    (out_ += more_label) += element.labels;
    reserved -= least(element);
    std::size_t own_goal = goal - std::min(goal, reserved);
    if (element.rest->unbounded && --claims > 0)
      own_goal = share_of(own_goal, *element.rest, claims);
    if (!visit(element.rest->shape, depth, own_goal)) return false;
  }
  out_ += stop_label;
  return true;
}

[[gnu::always_inline]] inline bool Writer::write_element(const Node& node, std::size_t count,
                                                         int depth, std::size_t goal) {
  const Node& element = *node.parts[0];
  out_ += more_label;
  const std::size_t owed = count + 1 < node.min ? node.min - count - 1 : 0;
  std::size_t own_goal = goal - std::min(goal, owed * (element.min_size + 1) + 1);
  if (element.unbounded && count + 1 < node.max && drawing()) {
    const std::size_t spare = room(own_goal - std::min<std::size_t>(own_goal, element.min_size));
    own_goal -= random_->below(spare - spare / 4);
  }
  return visit(&element, depth, own_goal);
}

// Writes the elements that a set or map must have, and draws one again if its key is taken.
[[gnu::noinline]] bool Writer::write_keyed(const Node& node, Keys& keys, int depth,
                                           std::size_t goal) {
  // Enough to collect all n values of a range, which takes about n ln n uniform draws.
  std::size_t redraws = 6 * node.min * std::bit_width(node.min);
  const auto is_new = [&](std::size_t begin) {
    if (watcher_ != nullptr) (*watcher_)(out_);
    try {
      return keys.add(std::string_view(out_).substr(begin + 1));
    } catch (const Error&) {
      // An element that uses a Context cannot be built alone.
      redraws = 0;
      return true;
    }
  };
  for (std::size_t count = 0; count < node.min; ++count) {
    choose_more(node, count, depth, goal);
    const std::size_t begin = out_.size();
    const bool drawn = drawing();
    for (std::size_t tries = 0;; ++tries, --redraws) {
      // Without more room, every string would be the empty one.
      const std::size_t least = begin + (node.min - count) * (node.parts[0]->min_size + 1) + 1;
      const std::size_t own_goal =
          tries == 0 ? goal : std::max(goal, least + std::min<std::size_t>(tries, 256));
      if (!write_element(node, count, depth, own_goal)) return false;
      if (redraws == 0 || is_new(begin) || !drawn) break;
      out_.resize(begin);
    }
  }
  return true;
}

bool Writer::write_budget(const Node& node, int depth, std::size_t goal) {
  const std::size_t outer = limit_;
  const bool was_roomy = roomy_;
  const std::size_t typical = node.limits().typical_size;
  apply_limits(node.limits(), position(), depth, limit_);
  roomy_ |= typical > Limits().typical_size && node.limits().size != no_max;
  if (random_ != nullptr && !(roomy_ && typical == Limits().typical_size)) {
    const std::size_t extra = typical - random_->below(typical - typical / 8);
    goal = std::min(goal, out_.size() + given_.rest().size() + node.min_size + extra);
  }
  const std::size_t begin = out_.size();
  const std::size_t least_drawn = node.extras->least_drawn;
  int redraws = least_drawn > 0 && drawing() && !random_->one_in(24) ? 24 : 0;
  bool written = false;
  do {
    out_.resize(begin);
    dead_end_ = false;
    written = visit(node.parts[0], depth, goal);
  } while (redraws-- > 0 && out_.size() - begin < node.min_size + least_drawn);
  limit_ = outer;
  roomy_ = was_roomy;
  return written;
}

bool Writer::write_bind(const Node& node, int depth, std::size_t goal) {
  const std::size_t begin = out_.size();
  // The head may decide how large the tail is, so with no room left it is the simplest.
  Random* const random = random_;
  if (room(goal) <= node.min_size || depth <= 0) random_ = nullptr;
  const bool has_head = visit(node.parts[0], depth, goal);
  random_ = random;
  if (watcher_ != nullptr) (*watcher_)(out_);
  const NodePtr tail = has_head ? node.continuation(std::string_view(out_).substr(begin)) : nullptr;
  if (!tail) return false;
  depth = descend(depth, position() >= limit_);
  ran_away_ = depth < runaway_depth;
  return !ran_away_ && visit(tail->shape, depth, goal);
}

bool Writer::write_derived(const Node& node, std::size_t goal) {
  const std::size_t fixed = node.cursor()->size();
  const std::string input = node.cursor()->choices().append(given_.rest());
  std::string whole;
  Writer inner(whole, random_, input);
  inner.weightless_ = weightless_;
  inner.shunned_ = given_.misfit || out_.size() < fixed_ ? nullptr : shunned_;
  inner.fixed_ = fixed;
  std::string earlier;
  if (steering_.node != nullptr) {
    earlier.assign(steering_.earlier).append(out_, steering_.begin);
    inner.steering_ = {steering_.node, earlier, fixed};
  }
  const bool written = inner.write(*node.cursor()->root(), Limits::max_depth, fixed + room(goal));
  given_.pos += std::max(inner.given_.offset(), fixed) - fixed;
  given_.misfit |= inner.given_.misfit;
  if (written) out_.append(whole, fixed);
  return written;
}

void Writer::write_leaf(const Node& node, std::size_t goal) {
  const Preceding preceding = preceding_;
  preceding_.add(node);
  if (!drawing()) {
    if (node.kind == Kind::Integer) return append_integer(node, given_.integer(node), out_);
    if (node.kind == Kind::Float) return append_float(node, given_.float_bits(node), out_);
    const std::size_t written = out_.size();
    const std::size_t read = given_.offset();
    append_bytes(given_.bytes(node), out_);
    skipped_ += std::max(given_.offset() - read, out_.size() - written) - (out_.size() - written);
  } else if (node.leans) {
    append_bytes(node.draw_leaning(preceding, *random_), out_);
  } else if (steering_.node != nullptr && is_narrow(node)) {
    NextChoices next;
    for (std::uint64_t i = 0; i <= node.max - node.min; ++i) {
      next.push_back({static_cast<char>(node.min + i + digit_bias), 1});
    }
    append_integer(node, node.min + choose(node, {next.data(), next.size()}), out_);
  } else {
    draw_leaf(node, *random_, room(goal), out_);
  }
}

// Learned odds may say that the shortest way to finish is a wrong one. So under them a choice that
// does not fit the room keeps this share of its weight, until the draw is far past its goal.
double Writer::overdraft(const Node& node, std::size_t goal) const {
  constexpr std::size_t most_bytes = 128;
  return node.leans && out_.size() < goal + most_bytes ? 0.1 : 0;
}

std::size_t Writer::choose_alternative(const Node& node, int depth, std::size_t goal) {
  if (!drawing()) {
    given_.depth = depth;
    return given_.select(node);
  }
  const std::size_t index = draw_alternative(node, depth, goal);
  return index < node.parts.size() ? index : node.shortest;
}

[[gnu::always_inline]] inline std::size_t Writer::draw_alternative(const Node& node, int depth,
                                                                   std::size_t goal) {
  const std::size_t space = room(goal);
  if (node.weights.empty() && node.widest < space && depth > 0 && steering_.node == nullptr &&
      !node.leans) {
    return random_->below(node.parts.size());
  }
  // An alternative that cannot grow and is about as small as the shortest always fits.
  const std::size_t small = node.parts[node.weighted_shortest]->min_size;
  NextChoices next;
  for (std::size_t i = 0; i < node.parts.size(); ++i) {
    const Node& part = *node.parts[i];
    const bool fits = part.min_size < space || (!part.unbounded && part.min_size <= small);
    const double share = fits ? 1 : overdraft(node, goal);
    if (share > 0 && allows(node, i, depth)) {
      next.push_back({node.labels[i], share * (node.weights.empty() ? 1 : node.weights[i])});
    }
  }
  const std::size_t picked = choose(node, {next.data(), next.size()});
  return picked < next.size() ? node.by_label[static_cast<std::uint8_t>(next[picked].label)]
                              : node.parts.size();
}

bool Writer::choose_more(const Node& node, std::size_t count, int depth, std::size_t goal) {
  if (!drawing()) {
    given_.depth = depth;
    return given_.more(node, count);
  }
  if (count < node.min) return true;
  const double share = node.parts[0]->min_size + 2 <= room(goal) ? 1 : overdraft(node, goal);
  if (!allows_more(node, count, depth) || share == 0) return false;
  if (steering_.node == nullptr && !node.leans) return random_->unit() < node.more;
  WeightedChoice next[] = {{stop_label, 1 - node.more}, {more_label, share * node.more}};
  return choose(node, next) == 1;
}

std::size_t Writer::choose(const Node& at, std::span<WeightedChoice> next) {
  if (at.leans) at.lean(preceding_, next);
  if (steering_.node != nullptr && next.size() > 1) {
    std::string_view history = std::string_view(out_).substr(steering_.begin);
    SmallVector<char, 512> joined(steering_.earlier.begin(), steering_.earlier.end());
    if (!joined.empty()) {
      joined.insert(joined.end(), history.begin(), history.end());
      history = {joined.data(), joined.size()};
    }
    NextChoices steered(next.begin(), next.end());
    steering_.node->weigh(at, history, {steered.data(), steered.size()});
    const std::size_t picked = pick_weighted({steered.data(), steered.size()}, *random_);
    if (picked < next.size()) return picked;
  }
  return pick_weighted(next, *random_);
}

bool normalize(const Node& root, std::string_view bytes, std::string& out) {
  out.clear();
  return Writer(out, bytes).write(root);
}

bool mend(const Node& root, std::string_view bytes, std::string& out) {
  out.clear();
  return Writer(out, nullptr, bytes).write(root);
}

bool is_valid(const Node& root, std::string_view choices, Rejection* rejection) {
  if (!root.filtered) return root.kind != Kind::Void;
  Reader reader(choices);
  if (root.accepts(reader)) return true;
  if (rejection != nullptr) *rejection = reader.rejection;
  return false;
}

}  // namespace fgen::detail
