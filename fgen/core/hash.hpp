// Fast hashes that are the same in every run, so that what depends on them is repeatable.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

#include <fgen/random.hpp>

namespace fgen::detail {

/// The two halves of the 128-bit product, xored.
inline std::uint64_t fold(std::uint64_t a, std::uint64_t b) { return a * b ^ high_product(a, b); }

inline std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  return fold((hash * 0x9e3779b97f4a7c15) ^ value ^ 0xe7037ed1a0b428db, 0xa0761d6478bd642f);
}

template <class Word>
Word load(const char* bytes) {
  Word word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

/// A mutation hashes two whole files, so long ones go in four lanes that do not wait for each
/// other. It leaves the last bytes, fewer than a block.
inline std::uint64_t hash_blocks(std::string_view& bytes, std::uint64_t hash) {
  std::uint64_t lanes[4] = {hash, 1, 2, 3};
  for (std::uint64_t block[8]; bytes.size() >= sizeof block; bytes.remove_prefix(sizeof block)) {
    std::memcpy(block, bytes.data(), sizeof block);
    for (std::size_t i = 0; i < 4; ++i) {
      lanes[i] =
          fold(block[2 * i] ^ 0x9e3779b97f4a7c15, block[2 * i + 1] ^ lanes[i] ^ 0xbf58476d1ce4e5b9);
    }
  }
  return lanes[0] + 3 * lanes[1] + 5 * lanes[2] + 7 * lanes[3];
}

[[gnu::always_inline]] inline std::uint64_t hash_bytes(std::string_view bytes,
                                                       std::uint64_t hash = 0) {
  const std::size_t size = bytes.size();
  const char* const end = bytes.data() + size;
  hash = mix(hash, size);
  if (size < 8) {
    // Loads that overlap take the place of a loop, whose end would be mispredicted.
    if (size >= 4)
      return mix(hash, load<std::uint32_t>(end - size) * (std::uint64_t{1} << 32) +
                           load<std::uint32_t>(end - 4));
    const auto byte = [&](std::size_t at) { return static_cast<std::uint8_t>(bytes[at]); };
    return mix(hash, size == 0 ? 0 : byte(0) << 16 | byte(size / 2) << 8 | byte(size - 1));
  }
  if (size >= 64) hash = hash_blocks(bytes, hash);
  for (; bytes.size() > 8; bytes.remove_prefix(8))
    hash = mix(hash, load<std::uint64_t>(bytes.data()));
  return mix(hash, load<std::uint64_t>(end - 8));
}

}  // namespace fgen::detail
