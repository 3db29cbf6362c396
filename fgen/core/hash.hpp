// Fast hashes that are the same in every run, so that what depends on them is repeatable.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace fgen::detail {

/// The two halves of the 128-bit product, xored.
inline std::uint64_t fold(std::uint64_t a, std::uint64_t b) {
  const __uint128_t product = static_cast<__uint128_t>(a) * b;
  return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
}

inline std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  return fold((hash * 0x9e3779b97f4a7c15) ^ value ^ 0xe7037ed1a0b428db, 0xa0761d6478bd642f);
}

inline std::uint64_t hash_bytes(std::string_view bytes, std::uint64_t hash = 0) {
  hash = mix(hash, bytes.size());
  std::uint64_t word = 0;
  // A mutation hashes two whole files, so long ones go in four lanes that do not wait for each
  // other.
  if (std::uint64_t block[8]; bytes.size() >= sizeof block) {
    std::uint64_t lanes[4] = {hash, 1, 2, 3};
    for (; bytes.size() >= sizeof block; bytes.remove_prefix(sizeof block)) {
      std::memcpy(block, bytes.data(), sizeof block);
      for (std::size_t i = 0; i < 4; ++i) {
        lanes[i] = fold(block[2 * i] ^ 0x9e3779b97f4a7c15,
                        block[2 * i + 1] ^ lanes[i] ^ 0xbf58476d1ce4e5b9);
      }
    }
    hash = lanes[0] + 3 * lanes[1] + 5 * lanes[2] + 7 * lanes[3];
  }
  for (; bytes.size() >= sizeof word; bytes.remove_prefix(sizeof word)) {
    std::memcpy(&word, bytes.data(), sizeof word);
    hash = mix(hash, word);
  }
  word = 0;
  for (const char byte : bytes) word = word << 8 | static_cast<std::uint8_t>(byte);
  return mix(hash, word);
}

}  // namespace fgen::detail
