// Two fuzzers in one binary, built as Snappy is: with no RTTI and no exceptions.
#include <snappy.h>

#include <cassert>
#include <fgen/fuzz.hpp>

void round_trips(const std::string& text) {
  std::string packed, back;
  snappy::Compress(text.data(), text.size(), &packed);
  assert(packed.size() <= snappy::MaxCompressedLength(text.size()));
  const bool unpacked = snappy::Uncompress(packed.data(), packed.size(), &back);
  assert(unpacked && back == text);
}
FGEN_FUZZ(round_trips);

void validator_agrees(std::string_view packed) {
  size_t size = 0;
  // Five bytes can claim 4 GiB, which Uncompress would allocate.
  if (snappy::GetUncompressedLength(packed.data(), packed.size(), &size) && size > 65536) return;
  std::string text;
  const bool unpacked = snappy::Uncompress(packed.data(), packed.size(), &text);
  assert(unpacked == snappy::IsValidCompressedBuffer(packed.data(), packed.size()));
}
FGEN_FUZZ(validator_agrees);
