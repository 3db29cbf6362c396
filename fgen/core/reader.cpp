#include <fgen/detail/reader.hpp>

#include <algorithm>
#include <mutex>
#include <set>

#include <fgen/containers.hpp>
#include "fgen/core/leaf.hpp"

namespace fgen::detail {
namespace {

/// Calls `use` with an unsigned integer of `size` bytes, so that its loops have constant strides.
template <class Use>
auto with_unsigned(std::size_t size, Use use) {
  switch (size) {
    case 1: return use(std::uint8_t{});
    case 2: return use(std::uint16_t{});
    case 4: return use(std::uint32_t{});
    default: return use(std::uint64_t{});
  }
}

/// A label and the byte after it. A loop that loads both leaves no gaps, and can be vectorized.
std::uint16_t load_pair(const std::uint8_t* bytes) {
  std::uint16_t pair = 0;
  std::memcpy(&pair, bytes, sizeof pair);
  return pair;
}

/// As `stored_offset`, for element `index` of a Repeat of integers that starts at `elements`.
template <class Stored>
Stored element_offset(const std::uint8_t* elements, std::size_t index, Stored stored_min) {
  Stored word = 0;
  if constexpr (sizeof word == 1) {
    word = static_cast<Stored>(load_pair(elements + 2 * index) >> 8);
  } else {
    std::memcpy(&word, elements + index * (1 + sizeof word) + 1, sizeof word);
  }
  return static_cast<Stored>(word - stored_min);
}

}  // namespace

std::size_t Reader::repair_select(const Node& node) {
  if (pos == end) {
    misfit = true;
    return node.shortest;
  }
  const std::uint8_t label = *pos++;
  std::size_t index = node.by_label[label];
  if (index == no_alternative) {
    misfit = true;
    index = label % (node.formerly != 0 ? node.formerly : node.parts.size());
  }
  if (allows(node, index, depth)) return index;
  misfit = true;
  return node.shortest;
}

bool Reader::repair_more(const Node& node, std::size_t count) {
  if (pos == end) {
    misfit = true;
    return count < node.min;
  }
  const std::uint8_t label = *pos++;
  const bool wanted = label == more_label || (label != stop_label && label % 4 != 0 &&
                                              (node.formerly == 0 || count < node.formerly));
  const bool another = count < node.min || (wanted && allows_more(node, count, depth));
  if (static_cast<char>(label) != (another ? more_label : stop_label)) misfit = true;
  return another;
}

std::uint64_t Reader::integer_with_care(const Node& node) {
  if (end - pos < node.width) {
    misfit = true;
    pos = end;
    return simplest_integer(node);
  }
  std::uint64_t word = 0;
  for (int i = 0; i < node.width; ++i) word |= std::uint64_t{*pos++} << (8 * i);
  const std::uint64_t stored = stored_offset(node, word);
  if (stored <= node.max - node.min) return node.min + stored;
  misfit = true;
  return node.min + stored % (node.max - node.min + 1);
}

std::uint64_t Reader::float_bits(const Node& node) {
  if (end - pos < node.width) {
    misfit = true;
    pos = end;
    return simplest_float(node);
  }
  std::uint64_t bits = 0;
  std::memcpy(&bits, pos, node.width);
  pos += node.width;
  if (!float_fits(node, bits)) misfit = true;
  return fit_float(node, bits);
}

std::string_view Reader::bytes(const Node& node) {
  std::size_t length = 0;
  bool well_formed = false;
  if (pos != end) {
    const std::uint8_t first = *pos++;
    if (first != long_length) {
      well_formed = first >= digit_bias;
      length = well_formed ? first - digit_bias : first;
    } else if (end - pos >= 4) {
      std::memcpy(&length, pos, 4);
      pos += 4;
      well_formed = length >= short_lengths;
    }
  }
  const std::string_view text = rest().substr(0, std::min<std::size_t>(length, node.max));
  pos += text.size();
  if (well_formed && text.size() == length && bytes_fit(node, text)) return text;
  misfit = true;
  repaired_ = text;
  fit_bytes(node, repaired_);
  return repaired_;
}

std::size_t count_integers(const Reader& reader, const Node& repeat) {
  const Node& leaf = *repeat.children[0];
  if (leaf.kind != Kind::Integer) return 0;
  return with_unsigned(leaf.width, [&]<class Stored>(Stored) {
    constexpr std::size_t stride = 1 + sizeof(Stored);
    constexpr std::size_t block = 64;
    const auto stored_min = static_cast<Stored>(leaf.stored_min);
    const auto range = static_cast<Stored>(leaf.max - leaf.min);
    const auto misfit = [&](std::size_t i) {
      return static_cast<std::uint16_t>(
          ((load_pair(reader.pos + i * stride) & 0xff) ^ more_label) |
          (element_offset(reader.pos, i, stored_min) > range ? 1 : 0));
    };
    const std::size_t most = std::min<std::size_t>(repeat.max, reader.rest().size() / stride);
    std::size_t count = 0;
    // A block has no early exit, so that it can be vectorized. A look at its last element first
    // spares short runs the cost.
    for (; count + block <= most && misfit(count + block - 1) == 0; count += block) {
      std::uint16_t any = 0;
      for (std::size_t i = 0; i < block; ++i) any |= misfit(count + i);
      if (any != 0) break;
    }
    while (count < most && misfit(count) == 0) ++count;
    return count;
  });
}

void read_integers(Reader& reader, const Node& repeat, std::size_t count, void* out,
                   std::size_t size) {
  const Node& leaf = *repeat.children[0];
  const std::uint8_t* elements = reader.pos;
  reader.pos += count * (1 + leaf.width);
  with_unsigned(leaf.width, [&]<class Stored>(Stored) {
    with_unsigned(size, [&]<class Value>(Value) {
      const auto stored_min = static_cast<Stored>(leaf.stored_min);
      const auto min = static_cast<Value>(leaf.min);
      auto* to = static_cast<char*>(out);
      for (std::size_t i = 0; i < count; ++i) {
        const auto value = static_cast<Value>(min + element_offset(elements, i, stored_min));
        std::memcpy(to + i * sizeof value, &value, sizeof value);
      }
    });
  });
}

void apply_limits(const Limits& limits, std::size_t at, int& depth, std::size_t& limit) {
  // Only a grammar's budget has no size. Its depth guards the stack, and so never yields.
  const bool yields = limit != no_max && limits.size != no_max;
  if (!yields || limits.depth != Limits().depth) depth = std::min(depth, limits.depth);
  if (!yields || limits.size != Limits().size)
    limit = std::min<std::uint64_t>(limit, std::uint64_t{at} + limits.size);
}

WithinLimits::WithinLimits(Reader& reader, const Limits& limits)
    : reader_(reader), depth_(reader.depth), limit_(reader.limit) {
  apply_limits(limits, reader.offset(), reader.depth, reader.limit);
}

WithinLimits::~WithinLimits() {
  reader_.depth = depth_;
  reader_.limit = limit_;
}

Passage::Passage(const Node& start, Reader& reader)
    : end(&start), reader_(reader), depth_(reader.depth), limit_(reader.limit) {
  do {
    if (end->plain) {
      end = end->children[reader.select(*end)].get();
    } else if (end->kind == Kind::Ref || (end->kind == Kind::Void && end->unbounded)) {
      // A Ref becomes Void when its rules are destroyed.
      if (end->body == nullptr) throw_unbound(*end);
      reader.depth = descend(reader.depth, reader.offset() >= reader.limit);
      end = end->body;
    } else if (end->kind == Kind::Void) {
      end = nullptr;
      return;
    } else {
      apply_limits(end->limits(), reader.offset(), reader.depth, reader.limit);
      end = end->children[0].get();
    }
    // A story needs to hear of each select.
  } while (end->passes || (end->plain && reader.story == nullptr));
}

void reject_runaway(Reader& reader) {
  reader.reject({"the depth limit (a recursion through bind did not end)"}, reader.offset());
}

void reject_duplicates(Reader& reader, std::size_t begin) {
  reader.reject({"the minimum size of a set or map (its keys were equal)"}, begin);
}

const char* intern(std::string_view text) {
  static std::mutex mutex;
  // Never destroyed: rejections are reported from exit handlers.
  static auto& texts = *new std::set<std::string, std::less<>>;
  const std::lock_guard lock(mutex);
  const auto found = texts.find(text);
  return (found != texts.end() ? found : texts.emplace(text).first)->c_str();
}

}  // namespace fgen::detail
