// Reads single choices. docs/format.md specifies the bytes, and how misfits are repaired.
#pragma once

#include <cstring>

#include <fgen/detail/node.hpp>

namespace fgen::detail {

/// Where a predicate was written. The strings live as long as the program.
struct Site {
  const char* name = nullptr;
  const char* file = nullptr;
  int line = 0;
};

/// The predicate that rejected a value, and the offsets of that value's choices.
struct Rejection {
  Site site;
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// Keeps alive the strings and vectors that a value may point into through a string_view or span.
struct Owners {
  std::vector<std::shared_ptr<const void>> kept;
  /// For the warning: the name of a type whose value may point into `kept`. Empty if there is none.
  std::string_view borrower;
};

/// One open Context; see state.hpp.
struct ReaderState;
class Headway;
class Story;

/// fgen cannot see whether a bind's function will recurse, so a depth budget cannot force it to
/// end. The depth left then goes negative, and below this the value is rejected.
inline constexpr int runaway_depth = -512;

/// The depth left inside one more level of recursion. Once the size budget is spent that is at most
/// 0, which makes the value end.
inline int descend(int depth, bool size_spent) { return (size_spent && depth > 1 ? 1 : depth) - 1; }

/// Tightens `depth` and `limit` on entering a Budget node at the offset `at`. `limit` is the offset
/// at which the size budget runs out, or no_max if no budget of the user's is open. If one is open,
/// a field of `limits` that has its default value is ignored, so that `limited` can raise it.
void apply_limits(const Limits& limits, std::size_t at, int& depth, std::size_t& limit);

/// Whether a select may take an alternative, with this much depth left.
inline bool allows(const Node& select, std::size_t index, int depth) {
  return depth > 0 || index == select.shortest || !select.parts[index]->unbounded;
}

/// Whether a repeat that has `count` elements may have another.
inline bool allows_more(const Node& repeat, std::size_t count, int depth) {
  return count < repeat.max && (depth > 0 || count < repeat.min || !repeat.parts[0]->unbounded);
}

/// An Integer's value minus its minimum. The low bytes of `word` are the stored choice, and the
/// rest are ignored. A result above `node.max - node.min` means that the choice is out of range.
inline std::uint64_t stored_offset(const Node& node, std::uint64_t word) {
  return (word - node.stored_min) & node.stored_mask;
}

/// Loads eight bytes whatever the integer's width, which is faster than branching on the width.
inline std::uint64_t load_word(const std::uint8_t* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}
static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "fgen needs a little-endian machine");

/// A position in a string of choices. A read never fails: if the bytes do not fit the node or have
/// run out, it returns a repaired choice and sets `misfit`.
struct Reader {
  explicit Reader(std::string_view choices)
      : begin(reinterpret_cast<const std::uint8_t*>(choices.data())),
        pos(begin),
        end(begin + choices.size()) {}

  /// The index of the chosen alternative.
  FGEN_NO_COVERAGE std::size_t select(const Node& node) {
    if (pos != end && depth > 0) [[likely]] {
      const std::uint8_t index = node.by_label[*pos];
      if (index != no_alternative) [[likely]] {
        ++pos;
        return index;
      }
    }
    return repair_select(node);
  }

  /// Whether another element follows the `count` read so far.
  FGEN_NO_COVERAGE bool more(const Node& node, std::size_t count) {
    if (pos != end) [[likely]] {
      const bool another = *pos == more_label;
      if (another ? count < node.max && depth > 0 : *pos == stop_label && count >= node.min) {
        ++pos;
        return another;
      }
    }
    return repair_more(node, count);
  }

  /// The value, sign-extended.
  FGEN_NO_COVERAGE std::uint64_t integer(const Node& node) {
    if (end - pos >= 8) [[likely]] {
      const std::uint64_t offset = stored_offset(node, load_word(pos));
      if (offset <= node.max - node.min) [[likely]] {
        pos += node.width;
        return node.min + offset;
      }
    }
    return integer_with_care(node);
  }

  /// The same, for a caller that always reads one node, so that a branch on its width is predicted.
  /// After a step of constant size, the next read need not wait for this node to be loaded.
  template <class T>
  FGEN_NO_COVERAGE T integer_as(const Node& node) {
    constexpr std::ptrdiff_t whole = sizeof(T) < 8 ? sizeof(T) : 8;
    std::uint64_t value = 0;
    const bool taken =
        node.width == 1 ? take<1>(node, value) : node.width == whole && take<whole>(node, value);
    return static_cast<T>(taken ? value : integer(node));
  }

  /// The IEEE bits, of the node's width.
  std::uint64_t float_bits(const Node& node);
  /// The contents of a string leaf. The view is valid until the next call.
  std::string_view bytes(const Node& node);

  std::size_t offset() const { return static_cast<std::size_t>(pos - begin); }
  std::string_view rest() const {
    return {reinterpret_cast<const char*>(pos), static_cast<std::size_t>(end - pos)};
  }
  void reject(const Site& site, std::size_t from) { rejection = {site, from, offset()}; }

  const std::uint8_t* begin;
  const std::uint8_t* pos;
  const std::uint8_t* end;
  int depth = Limits::max_depth;
  bool misfit = false;
  /// The offset at which the size budget is spent.
  std::size_t limit = no_max;
  ReaderState* state = nullptr;
  /// If set, it measures how far the predicates get.
  Headway* headway = nullptr;
  /// If set, it records the arguments of the values that cannot be printed.
  Story* story = nullptr;
  Rejection rejection;
  Owners owners;

 private:
  /// Reads an integer of this width, unless it needs repair.
  template <std::ptrdiff_t Width>
  FGEN_THIN bool take(const Node& node, std::uint64_t& value) {
    if (end - pos < Width) [[unlikely]]
      return false;
    std::uint64_t word = 0;
    std::memcpy(&word, pos, Width);
    const std::uint64_t offset = (word - node.stored_min) & (~std::uint64_t{0} >> (64 - 8 * Width));
    if (offset > node.max - node.min) [[unlikely]]
      return false;
    pos += Width;
    value = node.min + offset;
    return true;
  }

  std::size_t repair_select(const Node& node);
  bool repair_more(const Node& node, std::size_t count);
  std::uint64_t integer_with_care(const Node& node);

  std::string repaired_;
};

/// While it lives, the reader is one level deeper: inside a Ref or the tail of a Bind.
class Level {
 public:
  FGEN_NO_COVERAGE explicit Level(Reader& reader) : reader_(reader), depth_(reader.depth) {
    reader.depth = descend(depth_, reader.offset() >= reader.limit);
  }
  Level(const Level&) = delete;
  Level& operator=(const Level&) = delete;
  FGEN_NO_COVERAGE ~Level() { reader_.depth = depth_; }

  bool ran_away() const { return reader_.depth < runaway_depth; }

 private:
  Reader& reader_;
  int depth_;
};

/// While it lives, the reader obeys the limits of a Budget node.
class WithinLimits {
 public:
  WithinLimits(Reader& reader, const Limits& limits);
  WithinLimits(const WithinLimits&) = delete;
  WithinLimits& operator=(const WithinLimits&) = delete;
  ~WithinLimits();

 private:
  Reader& reader_;
  int depth_;
  std::size_t limit_;
};

/// Goes through a PassNode, and any others and selects behind it, to the node that builds the
/// value. While it lives, the reader has the depth and the limits of that place.
class Passage {
 public:
  Passage(const Node& start, Reader& reader);
  Passage(const Passage&) = delete;
  Passage& operator=(const Passage&) = delete;
  FGEN_THIN ~Passage() {
    reader_.depth = depth_;
    reader_.limit = limit_;
  }

  /// Null if the generator is void.
  const Node* end;

 private:
  Reader& reader_;
  int depth_;
  std::size_t limit_;
};

/// While it lives, the comparisons of instrumented code count as those of a predicate.
class Judging {
 public:
  FGEN_NO_COVERAGE explicit Judging(const Reader& reader) : measures_(reader.headway != nullptr) {
    if (measures_) begin(*reader.headway);
  }
  Judging(const Judging&) = delete;
  Judging& operator=(const Judging&) = delete;
  FGEN_NO_COVERAGE ~Judging() {
    if (measures_) end();
  }

 private:
  static void begin(Headway& headway);
  static void end();

  bool measures_;
};

/// A copy of the text that lives as long as the program.
const char* intern(std::string_view text);

}  // namespace fgen::detail
