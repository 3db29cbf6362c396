// The wire format, with no regard to a schema.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace fgen::detail::grammar::proto {

// libprotobuf refuses a message with more levels of messages and groups below it.
inline constexpr int max_levels = 100;

enum class Wire : std::uint8_t { varint, fixed64, delimited, group, group_end, fixed32 };

inline std::uint32_t tag_of(std::uint32_t number, Wire wire) {
  return number << 3 | static_cast<std::uint32_t>(wire);
}

// One field as it is stored.
struct Record {
  std::uint32_t number = 0;
  Wire wire = Wire::varint;
  std::uint64_t word = 0;  // of a number
  std::string_view bytes;  // within a length, or between the tags of a group
};

// Each read returns false for bytes that libprotobuf would refuse.
class WireReader {
 public:
  explicit WireReader(std::string_view bytes) : at(bytes.data()), end_(at + bytes.size()) {}

  bool at_end() const { return at == end_; }

  // `levels` is how deep groups may nest.
  [[gnu::always_inline]] bool record(Record& found, int levels) {
    return record_or_end(found, levels) && found.wire != Wire::group_end;
  }

  [[gnu::always_inline]] bool number(Wire wire, std::uint64_t& word) {
    if (wire == Wire::varint) return varint(word, 10);
    return wire == Wire::fixed64 ? fixed<8>(word) : wire == Wire::fixed32 && fixed<4>(word);
  }

  const char* at;
  // False once a varint was longer than it had to be.
  bool is_minimal = true;

 private:
  [[gnu::always_inline]] bool varint(std::uint64_t& word, int most_bytes) {
    if (at != end_ && (*at & 0x80) == 0) [[likely]] {
      word = static_cast<std::uint8_t>(*at++);
      return true;
    }
    word = 0;
    for (int i = 0; i < most_bytes && at != end_; ++i) {
      const auto byte = static_cast<std::uint8_t>(*at++);
      word |= std::uint64_t{byte & 0x7fU} << (7 * i);
      if (byte >= 0x80) continue;
      is_minimal &= byte != 0 && (i < 9 || byte == 1);
      return true;
    }
    return false;
  }

  template <std::ptrdiff_t Width>
  bool fixed(std::uint64_t& word) {
    if (end_ - at < Width) return false;
    word = 0;
    std::memcpy(&word, at, Width);
    at += Width;
    return true;
  }

  [[gnu::always_inline]] bool record_or_end(Record& found, int levels) {
    std::uint64_t tag = 0;
    if (!varint(tag, 5) || tag < 8 || tag >> 32 != 0) return false;
    found.number = static_cast<std::uint32_t>(tag >> 3);
    found.wire = static_cast<Wire>(tag & 7);
    if (found.wire == Wire::delimited) {
      std::uint64_t size = 0;
      if (!varint(size, 5) || size > static_cast<std::size_t>(end_ - at)) return false;
      found.bytes = {at, static_cast<std::size_t>(size)};
      at += size;
      return true;
    }
    if (found.wire == Wire::group) return levels > 0 && group(found, levels - 1);
    return found.wire == Wire::group_end || number(found.wire, found.word);
  }

  [[gnu::noinline]] bool group(Record& found, int levels) {
    const char* const begin = at;
    Record inner;
    do {
      found.bytes = {begin, static_cast<std::size_t>(at - begin)};
      if (!record_or_end(inner, levels)) return false;
    } while (inner.wire != Wire::group_end);
    return inner.number == found.number;
  }

  const char* end_;
};

// A string that grows by small pieces, with one check of its capacity for several of them.
class Sink {
 public:
  explicit Sink(std::size_t expected) : bytes_(expected + slack, '\0'), at_(bytes_.data()) {}
  Sink(const Sink&) = delete;
  Sink& operator=(const Sink&) = delete;

  // Makes room for `size` bytes, and for the labels, tags and numbers of one field besides. Call it
  // before `open` and each `put`, which do not check the capacity.
  void reserve(std::size_t size = 0) {
    if (static_cast<std::size_t>(bytes_.data() + bytes_.size() - at_) < size + slack) grow(size);
  }
  void put(char byte) { *at_++ = byte; }
  void put_word(std::uint64_t word, std::size_t width) {
    std::memcpy(at_, &word, sizeof word);
    at_ += width;
  }
  void put_varint(std::uint64_t word) { at_ = write_varint(word, at_); }
  // The length of a value is hard to predict, so a varint of up to five bytes takes no branch.
  void put_number(Wire wire, std::uint64_t word) {
    if (wire != Wire::varint) return put_word(word, wire == Wire::fixed64 ? 8 : 4);
    if (word >> 35 != 0) return put_varint(word);
    const auto more = static_cast<std::size_t>(std::bit_width(word | 1) - 1) / 7;
    // Each step opens a gap for one continuation bit.
    for (const int bit : {7, 15, 23, 31}) word += word >> bit << bit;
    put_word(word | (0x80808080 & ((std::uint64_t{1} << 8 * more) - 1)), more + 1);
  }
  void append(std::string_view bytes) {
    reserve(bytes.size());
    at_ = std::copy(bytes.begin(), bytes.end(), at_);
  }

  // Starts a length-delimited field or a group. Its content follows, and then `close`.
  std::size_t open(std::uint32_t tag) {
    put_varint(tag);
    if (!is_group(tag)) put(0);
    return size();
  }
  [[gnu::always_inline]] void close(std::uint32_t tag, std::size_t opened) {
    const std::size_t length = size() - opened;
    if (length < 0x80 && !is_group(tag)) [[likely]] {
      bytes_[opened - 1] = static_cast<char>(length);
    } else {
      close_with_more_bytes(tag, opened);
    }
  }

  std::size_t size() const { return static_cast<std::size_t>(at_ - bytes_.data()); }
  void cut_to(std::size_t size) { at_ = bytes_.data() + size; }
  std::string take() {
    bytes_.resize(size());
    return std::move(bytes_);
  }

 private:
  static constexpr std::size_t slack = 48;

  static bool is_group(std::uint32_t tag) { return static_cast<Wire>(tag & 7) == Wire::group; }

  static char* write_varint(std::uint64_t word, char* to) {
    for (; word >= 0x80; word >>= 7) *to++ = static_cast<char>(word | 0x80);
    *to = static_cast<char>(word);
    return to + 1;
  }

  [[gnu::noinline]] void close_with_more_bytes(std::uint32_t tag, std::size_t opened) {
    reserve();
    if (is_group(tag)) return put_varint(tag_of(tag >> 3, Wire::group_end));
    const std::size_t length = size() - opened;
    std::size_t more = 0;
    for (std::size_t rest = length >> 7; rest > 0; rest >>= 7) ++more;
    std::memmove(&bytes_[opened + more], &bytes_[opened], length);
    write_varint(length, &bytes_[opened - 1]);
    at_ += more;
  }

  [[gnu::noinline]] void grow(std::size_t more) {
    const std::size_t used = size();
    bytes_.resize(used + used / 2 + more + 2 * slack);
    cut_to(used);
  }

  std::string bytes_;
  char* at_;
};

}  // namespace fgen::detail::grammar::proto
