#include <algorithm>
#include <charconv>
#include <utility>

#include "fgen/core/draw.hpp"
#include "fgen/core/hash.hpp"
#include "fgen/core/leaf.hpp"
#include "fgen/edits/operators.hpp"
#include "fgen/edits/spans.hpp"
#include "fgen/edits/transplant.hpp"

namespace fgen::detail {
namespace {

/// One leaf of the input, and the ways to write it again.
class LeafEdit {
 public:
  template <class Test>
  LeafEdit(Edit& edit, Test test) : edit_(edit) {
    const Trace& input = edit.input;
    if (!input.has(Kind::Integer) && !input.has(Kind::Bytes) && !input.has(Kind::Float)) return;
    index_ = pick_span(input, edit.random,
                       [&](const Span& span) { return span.node->is_leaf() && test(*span.node); });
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
    return commit();
  }

  /// A string's bytes, to be changed in place before `set_text`.
  std::string& text() { return edit_.buffers.text.assign(text_at(edit_.input, index_)); }
  bool set_text() {
    fit_bytes(node(), edit_.buffers.text);
    append_bytes(edit_.buffers.text, edit_.buffers.piece);
    return commit();
  }

  /// Makes the next write go to every leaf of this node. Not under a bind, whose tail may depend
  /// on one of them.
  void spread() { spread_ = !edit_.input.has(Kind::Bind); }

 private:
  bool commit() {
    if (!spread_) return edit_.commit(index_);
    EditBuffers& buffers = edit_.buffers;
    const std::string_view old = edit_.input.choices();
    std::size_t copied = 0;
    buffers.out.clear();
    for (const Span& span : edit_.input.spans()) {
      if (span.node != &node()) continue;
      buffers.out.append(old.substr(copied, span.begin - copied)).append(buffers.piece);
      copied = span.end;
    }
    buffers.changed_begin = 0;
    buffers.changed_end = buffers.out.size();
    buffers.out.append(old.substr(copied));
    return true;
  }

  Edit& edit_;
  bool spread_ = false;
  SpanIndex index_ = no_span;
};

bool any_leaf(const Node& /*node*/) { return true; }
/// A narrow leaf is soon tried in full, with no help from the engine.
bool is_wide_leaf(const Node& node) { return !is_narrow(node); }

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

constexpr std::size_t longest_word = 64;

/// Gets a word of the engine's dictionary, or an operand of a comparison that it traced. The engine
/// has no call for that, so this has it mutate a single marker byte. If the result is the marker
/// beside several other bytes, and those are not all one byte, they are such a word.
std::string_view harvest_word(ByteMutator engine, char (&buffer)[longest_word + 1]) {
  constexpr char marker = '\xa5';
  for (int attempt = 0; attempt < 48; ++attempt) {
    buffer[0] = marker;
    std::string_view word(buffer,
                          engine(reinterpret_cast<std::uint8_t*>(buffer), 1, sizeof buffer));
    if (word.size() < 3 || (word.front() != marker && word.back() != marker)) continue;
    word = word.substr(word.front() == marker ? 1 : 0, word.size() - 1);
    // Runs of one byte, and the small numbers of unused table entries, teach nothing.
    const auto zeros = static_cast<std::size_t>(std::count(word.begin(), word.end(), '\0'));
    const bool small = zeros + 1 >= word.size() && (word.front() == 1 || word.back() == 1);
    if (!small && word.find_first_not_of(word[0]) != std::string_view::npos) return word;
  }
  return {};
}

/// In `x == 1234`, the useful operand is the constant, and that is the one that keeps coming back.
/// So of a few words, this prefers one that was met before, and of `size` bytes unless that is 0.
std::string_view recurring_word(Edit& edit, std::size_t size, char (&buffer)[longest_word + 1]) {
  std::vector<std::size_t>& met = edit.buffers.words;
  met.resize(1024);
  std::string_view word;
  for (int attempt = 0; attempt < 12; ++attempt) {
    word = harvest_word(edit.engine, buffer);
    if (word.empty()) break;
    const std::size_t hash = hash_bytes(word);
    const bool known = std::exchange(met[hash % met.size()], hash) == hash;
    if (known && (size == 0 || word.size() == size || edit.random.one_in(8))) break;
  }
  return word;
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
  if (edit.engine == nullptr) return false;
  LeafEdit leaf(edit, is_wide_leaf);
  if (!leaf) return false;
  const Node& node = leaf.node();
  if (node.kind == Kind::Bytes) {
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

bool engine_word(Edit& edit) {
  if (edit.engine == nullptr) return false;
  LeafEdit leaf(edit, is_wide_leaf);
  if (!leaf) return false;
  char buffer[longest_word + 1];
  const Node& node = leaf.node();
  const std::size_t size = node.kind == Kind::Bytes ? 0 : std::max<std::size_t>(node.width, 4);
  const std::string_view word = recurring_word(edit, size, buffer);
  if (word.empty()) return false;
  // A traced comparison does not say which of many leaves it read.
  if (edit.random.one_in(2)) leaf.spread();
  if (node.kind == Kind::Bytes) {
    std::string& text = leaf.text();
    const std::size_t at = edit.random.one_in(2) ? 0 : edit.random.below(text.size() + 1);
    switch (edit.random.below(4)) {
      case 0: text.insert(at, word); break;
      case 1: text.replace(at, word.size(), word); break;
      default: text = word; break;
    }
    return leaf.set_text();
  }
  std::int64_t decimal = 0;
  if (node.kind == Kind::Integer &&
      std::from_chars(word.data(), word.data() + word.size(), decimal).ptr ==
          word.data() + word.size()) {
    return leaf.set_number(static_cast<std::uint64_t>(decimal));
  }
  if (word.size() != 4 && word.size() != 8) return false;
  std::uint64_t number = 0;
  std::memcpy(&number, word.data(), word.size());
  return leaf.set_number(extend(node, number, word.size()));
}

}  // namespace fgen::detail
