// Fast hashes that are the same in every run, so that what depends on them is repeatable.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace fgen::detail {

inline std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  const __uint128_t product =
      static_cast<__uint128_t>((hash * 0x9e3779b97f4a7c15) ^ value ^ 0xe7037ed1a0b428db) *
      0xa0761d6478bd642f;
  return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
}

inline std::uint64_t hash_bytes(std::string_view bytes, std::uint64_t hash = 0) {
  hash = mix(hash, bytes.size());
  std::uint64_t word = 0;
  for (; bytes.size() >= sizeof word; bytes.remove_prefix(sizeof word)) {
    std::memcpy(&word, bytes.data(), sizeof word);
    hash = mix(hash, word);
  }
  word = 0;
  for (const char byte : bytes) word = word << 8 | static_cast<std::uint8_t>(byte);
  return mix(hash, word);
}

}  // namespace fgen::detail
