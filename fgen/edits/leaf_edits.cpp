#include <algorithm>
#include <charconv>
#include <cmath>

#include "fgen/core/draw.hpp"
#include "fgen/core/leaf.hpp"
#include "fgen/edits/constants.hpp"
#include "fgen/edits/operators.hpp"
#include "fgen/edits/spans.hpp"
#include "fgen/edits/transplant.hpp"

namespace fgen::detail {
namespace {

/// One leaf of the input, or a container of bytes, and the ways to write it again.
class LeafEdit {
 public:
  template <class Test>
  LeafEdit(Edit& edit, Test test) : edit_(edit) {
    const Trace& input = edit.input;
    if (!input.has(Kind::Integer) && !input.has(Kind::Bytes) && !input.has(Kind::Float)) return;
    index_ = pick_span(input, edit.random, [&](const Span& span) { return test(*span.node); });
    edit.buffers.piece.clear();
  }

  explicit operator bool() const { return index_ != no_span; }
  SpanIndex index() const { return index_; }
  const Node& node() const { return *edit_.input[index_].node; }

  /// An integer's value or a float's bits.
  std::uint64_t number() const {
    Reader reader(edit_.input.choices(edit_.input[index_]));
    return node().kind == Kind::Integer ? reader.integer(node()) : reader.float_bits(node());
  }
  bool set_number(std::uint64_t number) {
    if (node().kind == Kind::Float) {
      append_float(node(), fit_float(node(), number), edit_.buffers.piece);
    } else {
      const std::uint64_t offset = number - node().min;
      if (!integer_fits(node(), number))
        number = node().min + offset % (node().max - node().min + 1);
      append_integer(node(), number, edit_.buffers.piece);
    }
    return edit_.commit(index_);
  }

  /// A text's bytes, to be changed in place before `set_text`.
  std::string& text() {
    edit_.buffers.text.clear();
    append_content(edit_.input, index_, edit_.buffers.text);
    return edit_.buffers.text;
  }
  bool set_text() {
    append_fitted(node(), edit_.buffers.text, edit_.buffers.piece);
    return edit_.commit(index_);
  }

 private:
  Edit& edit_;
  SpanIndex index_ = no_span;
};

bool any_leaf(const Node& node) { return node.is_leaf(); }

void nudge_text(std::string& text, Random& random) {
  const std::size_t at = random.below(text.size() + 1);
  const std::size_t length = 1 + random.below(1 + random.below(text.size() - at));
  const auto byte = static_cast<char>(random.one_in(2) ? ' ' + random.below(95) : random.next());
  switch (random.below(4)) {
    case 0: text.erase(at, length); break;
    case 1: text.insert(at, 1, byte); break;
    case 2: text.replace(at, 1, 1, byte); break;
    default: text.insert(at, text, at, length); break;
  }
}

std::uint64_t nudged_number(const Node& node, std::uint64_t number, Random& random) {
  const std::uint64_t step = random.one_in(2) ? 1 : 1 + random.below(16);
  if (random.one_in(4)) return number ^ std::uint64_t{1} << random.below(8U * node.width);
  if (node.kind == Kind::Integer) return random.one_in(2) ? number + step : number - step;
  constexpr double factors[] = {-1, 0.5, 2, 10};
  const double value = float_value(node, number);
  return float_bits(node, random.one_in(2) ? value * factors[random.below(4)]
                                           : value + static_cast<double>(step));
}

/// The low `width` bytes, extended as the node's values are.
std::uint64_t extend(const Node& node, std::uint64_t number, std::size_t width) {
  const std::size_t unused = 64 - 8 * width;
  number <<= unused;
  return node.is_signed ? static_cast<std::uint64_t>(static_cast<std::int64_t>(number) >> unused)
                        : number >> unused;
}

/// The value, or now and then a neighbour, since the code may ask whether it is passed.
std::uint64_t near_float(const Node& node, double value, Random& random) {
  const std::uint64_t bits = float_bits(node, random.one_in(8) ? -value : value);
  return random.one_in(2) ? bits : bits + random.below(3) - 1;
}

void put_word(std::string& text, std::string_view word, bool fixed_length, Random& random) {
  const std::size_t last =
      fixed_length ? text.size() - std::min(text.size(), word.size()) : text.size();
  const std::size_t at = random.one_in(2) ? random.below(last + 1) : random.one_in(2) ? 0 : last;
  switch (fixed_length ? 0 : random.below(4)) {
    case 0: text.replace(at, word.size(), word); break;
    case 1: text.insert(at, word); break;
    default: text = word; break;
  }
}

}  // namespace

bool nudge_leaf(Edit& edit) {
  LeafEdit leaf(edit, any_leaf);
  if (!leaf) return false;
  const Node& node = leaf.node();
  if (edit.random.one_in(2)) {
    return edit.draw(node, leaf.index(), edit.input[leaf.index()].begin) &&
           edit.commit(leaf.index());
  }
  if (node.kind != Kind::Bytes)
    return leaf.set_number(nudged_number(node, leaf.number(), edit.random));
  nudge_text(leaf.text(), edit.random);
  return leaf.set_text();
}

bool cut_text(Edit& edit) {
  LeafEdit leaf(edit, [](const Node& node) { return node.kind == Kind::Bytes; });
  if (!leaf) return false;
  std::string& text = leaf.text();
  if (text.size() <= leaf.node().min) return false;
  const std::size_t count =
      1 + edit.random.below(1 + edit.random.below(text.size() - leaf.node().min));
  text.erase(edit.random.below(text.size() - count + 1), count);
  return leaf.set_text();
}

bool copy_leaf(Edit& edit) {
  const LeafEdit leaf(edit, any_leaf);
  if (!leaf) return false;
  const Span& span = edit.input[leaf.index()];
  const SpanIndex from =
      pick_akin(edit.donor, 0, edit.donor.size(), leaf.node(), &span, edit.random);
  return from != no_span &&
         Transplanter(edit.donor, edit.buffers.piece).span(leaf.node(), span.depth, from) &&
         edit.commit(leaf.index());
}

bool engine_leaf(Edit& edit) {
  constexpr std::size_t longest_word = 64;
  if (edit.engine == nullptr) return false;
  LeafEdit leaf(edit, is_wide);
  if (!leaf) return false;
  const Node& node = leaf.node();
  if (is_text(node)) {
    std::string& text = leaf.text();
    const std::size_t size = text.size();
    text.resize(std::min<std::size_t>(node.max, size + std::max(edit.room, longest_word)));
    if (text.empty()) return false;
    text.resize(edit.engine(reinterpret_cast<std::uint8_t*>(text.data()), size, text.size()));
    return leaf.set_text();
  }
  // libFuzzer keeps the operands of comparisons of four and eight bytes only.
  const std::size_t width = std::max<std::size_t>(node.width, 4);
  std::uint64_t number = leaf.number();
  edit.engine(reinterpret_cast<std::uint8_t*>(&number), width, width);
  return leaf.set_number(extend(node, number, width));
}

bool constant_leaf(Edit& edit) {
  LeafEdit leaf(edit, is_wide);
  if (!leaf || edit.constants == nullptr) return false;
  Random& random = edit.random;
  const Node& node = leaf.node();
  const std::string* word = edit.constants->word(random);
  const double* real = edit.constants->real(random);
  const std::uint64_t* integer = edit.constants->integer(random);
  if (is_text(node)) {
    // A text may be parsed as a number.
    char digits[32];
    std::string_view put = word != nullptr ? *word : std::string_view();
    if (integer != nullptr && (put.empty() || random.one_in(8))) {
      put = {digits,
             std::to_chars(digits, std::end(digits), static_cast<std::int64_t>(*integer)).ptr};
    }
    if (real != nullptr && (put.empty() || random.one_in(8))) {
      put = {digits, std::to_chars(digits, std::end(digits), *real).ptr};
    }
    put_word(leaf.text(), put, node.min == node.max, random);
    return !put.empty() && leaf.set_text();
  }
  if (node.kind == Kind::Float)
    return real != nullptr && leaf.set_number(near_float(node, *real, random));
  // A dictionary may give a number in decimal, or as its bytes.
  if (std::int64_t number = 0; word != nullptr && random.one_in(2)) {
    const char* const end = word->data() + word->size();
    const auto reads = [&](auto& value) {
      const std::from_chars_result result = std::from_chars(word->data(), end, value);
      return result.ptr == end && result.ec == std::errc();
    };
    if (reads(number)) return leaf.set_number(number);
    if (std::uint64_t large = 0; reads(large)) return leaf.set_number(large);
    if (word->size() == node.width) {
      std::memcpy(&number, word->data(), node.width);
      return leaf.set_number(extend(node, number, node.width));
    }
  }
  // An integer may be converted, and then compared with a float.
  if (real != nullptr && random.one_in(8) && std::abs(*real) < 0x1p63) {
    return leaf.set_number(static_cast<std::int64_t>(*real));
  }
  return integer != nullptr &&
         leaf.set_number(*integer + (random.one_in(2) ? 0 : random.below(3) - 1));
}

}  // namespace fgen::detail
