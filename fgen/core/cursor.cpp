#include "fgen/core/cursor.hpp"

#include <algorithm>
#include <utility>

#include "fgen/core/draw.hpp"
#include "fgen/core/leaf.hpp"

namespace fgen::detail {

/// The tails of the binds around a frame, innermost first. An inner tail needs the outer ones too:
/// it may refer to a recursion that one of them made and owns.
struct Cursor::Tails {
  NodePtr tail;
  std::shared_ptr<const Tails> outer;
};

struct Cursor::Frame {
  /// The frame for a part of this node.
  Frame part(const Node* its_node) const { return {its_node, depth, limit, tails}; }

  const Node* node;
  int depth;
  std::size_t limit;
  std::shared_ptr<const Tails> tails;
  /// Sequence: parts begun. Repeat: elements begun. Bind: 1 once its head is begun.
  std::size_t done = 0;
  /// Bind: where the head's choices start.
  std::size_t begin = 0;
  /// Derived: how far it has come.
  std::shared_ptr<const Cursor> inner = nullptr;
  std::shared_ptr<const Frame> below = nullptr;
  std::uint64_t fewest_left = 0;
};

struct Cursor::Made {
  Made(std::string_view its_choice, std::shared_ptr<Made> its_before)
      : choice(its_choice), before(std::move(its_before)) {}
  // Unlinked in a loop, since a long list would overflow the stack.
  ~Made() {
    while (before && before.use_count() == 1) before = std::shared_ptr(std::move(before->before));
  }
  std::string choice;
  std::shared_ptr<Made> before;
};

namespace {

std::uint64_t fewest_choices(const Node& node) { return node.dynamic ? 0 : node.cost; }

/// Counts through the bit patterns, stepping over those out of range.
bool advance_float(const Node& node, std::string& choice) {
  const std::uint64_t sign = std::uint64_t{1} << (8 * node.width - 1);
  // Keys are in the order of the values.
  const auto to_key = [&](std::uint64_t bits) {
    return bits & sign ? ~bits & (sign - 1) : bits | sign;
  };
  const auto to_bits = [&](std::uint64_t key) {
    return key & sign ? key ^ sign : (~key & (sign - 1)) | sign;
  };
  const double least = float_min(node) == 0 ? -0.0 : float_min(node);
  std::uint64_t key = node.non_finite ? 0 : to_key(float_bits(node, least));
  if (!choice.empty()) {
    key = to_key(Reader(choice).float_bits(node));
    if (key++ == (sign | (sign - 1))) return false;
  }
  choice.clear();
  append_float(node, to_bits(key), choice);
  return float_fits(node, to_bits(key));
}

bool advance_bytes(const Node& node, std::string& choice) {
  const bool printable = node.alphabet == Alphabet::Printable;
  const char first = printable ? ' ' : '\0';
  const char last = printable ? '~' : node.alphabet == Alphabet::Ascii ? '\x7f' : '\xff';
  std::string text(node.min, first);
  if (!choice.empty()) {
    Reader reader(choice);
    text = reader.bytes(node);
    do {
      std::size_t i = text.size();
      while (i > 0 && text[i - 1] == last) text[--i] = first;
      if (i > 0) {
        text[i - 1] = static_cast<char>(text[i - 1] + 1);
      } else {
        text += first;
      }
      if (text.size() > node.max) return false;
    } while (!bytes_fit(node, text));
  }
  choice.clear();
  append_bytes(text, choice);
  return true;
}

}  // namespace

Cursor::Cursor(NodePtr root) : root_(std::move(root)) {
  push({root_->shape, Limits::max_depth, no_max, nullptr});
  unfold();
}

void Cursor::push(Frame frame) {
  const Node& node = *frame.node;
  frame.fewest_left = top_ ? top_->fewest_left : 0;
  if (frame.done == 0) {
    frame.fewest_left += fewest_choices(node);
  } else if (node.kind == Kind::Sequence) {
    for (std::size_t i = frame.done; i < node.parts.size(); ++i) {
      frame.fewest_left += fewest_choices(*node.parts[i]);
    }
  } else if (node.kind == Kind::Repeat) {
    const std::uint64_t owed = node.min - std::min<std::uint64_t>(node.min, frame.done);
    frame.fewest_left += 1 + owed * (1 + fewest_choices(*node.parts[0]));
  }
  frame.below = std::move(top_);
  top_ = std::make_shared<const Frame>(std::move(frame));
}

Cursor::Frame Cursor::pop() {
  Frame frame = *top_;
  top_ = std::move(frame.below);
  return frame;
}

void Cursor::unfold() {
  while (top_ && !void_ && top_->node->kind > Kind::Repeat) {
    Frame frame = pop();
    const Node& node = *frame.node;
    Frame part = frame.part(node.parts.empty() ? nullptr : node.parts[0]);
    switch (node.kind) {
      case Kind::Sequence:
        part.node = node.parts[frame.done++];
        if (frame.done < node.parts.size()) push(std::move(frame));
        break;
      case Kind::Ref:
        if (node.body == nullptr) throw_unbound(node);
        part.depth = descend(part.depth, size_ >= part.limit);
        break;
      case Kind::Budget: apply_limits(node.limits(), size_, part.depth, part.limit); break;
      case Kind::Bind:
        if (frame.done++ == 0) {
          frame.begin = size_;
          push(std::move(frame));
        } else {
          const NodePtr tail = node.continuation(choices(frame.begin));
          part.tails = std::make_shared<const Tails>(Tails{tail, frame.tails});
          part.depth = descend(part.depth, size_ >= part.limit);
          void_ = !tail || part.depth < runaway_depth;
          part.node = void_ ? nullptr : tail->shape;
        }
        break;
      case Kind::Derived:
        if (!frame.inner) frame.inner = node.extras->cursor;
        void_ = frame.inner->is_void();
        if (void_ || frame.inner->finished()) break;
        return push(std::move(frame));
      case Kind::Void: void_ = true; break;
      default: break;
    }
    if (part.node != nullptr) push(std::move(part));
  }
}

const Cursor::Frame& Cursor::choosing() const {
  return top_->inner ? top_->inner->choosing() : *top_;
}

const Node& Cursor::next() const { return *choosing().node; }

std::uint64_t Cursor::fewest_left() const { return top_ ? top_->fewest_left : 0; }

void Cursor::step(std::string_view& choices) {
  void_ |= !top_;
  if (void_) return;
  Frame frame = pop();
  const Node& node = *frame.node;
  Reader reader(choices);
  reader.depth = frame.depth;
  switch (node.kind) {
    case Kind::Integer: reader.integer(node); break;
    case Kind::Float: reader.float_bits(node); break;
    case Kind::Bytes: reader.bytes(node); break;
    case Kind::Select: push(frame.part(node.parts[reader.select(node)])); break;
    case Kind::Repeat:
      if (reader.more(node, frame.done++)) {
        push(frame);
        push(frame.part(node.parts[0]));
      }
      break;
    default: {
      Cursor inner = *frame.inner;
      std::string_view rest = choices;
      inner.step(rest);
      reader.pos += choices.size() - rest.size();
      frame.inner = std::make_shared<const Cursor>(std::move(inner));
      push(std::move(frame));
    }
  }
  void_ = reader.misfit;
  made_ = std::make_shared<Made>(choices.substr(0, reader.offset()), std::move(made_));
  size_ += reader.offset();
  choices = reader.rest();
  unfold();
}

Cursor Cursor::after(std::string_view choices) const {
  Cursor cursor = *this;
  while (!choices.empty() && !cursor.void_) cursor.step(choices);
  return cursor;
}

bool Cursor::advance_choice(std::string& choice) const {
  if (void_ || !top_) return false;
  const Frame& frame = choosing();
  const Node& node = *frame.node;
  switch (node.kind) {
    case Kind::Float: return advance_float(node, choice);
    case Kind::Bytes: return advance_bytes(node, choice);
    case Kind::Integer: {
      const bool first = choice.empty();
      const std::uint64_t value = first ? node.min : Reader(choice).integer(node) + 1;
      choice.clear();
      append_integer(node, value, choice);
      return first || value - 1 != node.max;
    }
    case Kind::Select: {
      std::size_t index =
          choice.empty() ? 0 : node.by_label[static_cast<std::uint8_t>(choice[0])] + 1U;
      while (index < node.parts.size() && !allows(node, index, frame.depth)) ++index;
      choice = node.labels.substr(index, 1);
      return !choice.empty();
    }
    default:
      if (choice.empty() && frame.done >= node.min) {
        choice = stop_label;
        return true;
      }
      if (!choice.empty() && choice[0] == more_label) return false;
      choice = more_label;
      return allows_more(node, frame.done, frame.depth);
  }
}

std::vector<std::string> Cursor::next_choices(Random& random, std::size_t samples) const {
  std::vector<std::string> listed;
  if (void_ || !top_) return listed;
  std::string choice;
  if (is_narrow(next())) {
    while (advance_choice(choice)) listed.push_back(choice);
    return listed;
  }
  for (std::size_t i = 0; i < samples; ++i) {
    choice.clear();
    draw_leaf(next(), random, no_max, choice);
    if (std::find(listed.begin(), listed.end(), choice) == listed.end()) listed.push_back(choice);
  }
  return listed;
}

std::string Cursor::choices(std::size_t from) const {
  std::string text(size_ - from, '\0');
  std::size_t end = text.size();
  for (const Made* made = made_.get(); end > 0; made = made->before.get()) {
    end -= made->choice.size();
    made->choice.copy(&text[end], made->choice.size());
  }
  return text;
}

}  // namespace fgen::detail
