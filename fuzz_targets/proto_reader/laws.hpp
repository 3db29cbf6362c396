#pragma once

#include <cstdint>
#include <string>
#include <vector>

// Bytes to put at an offset, in place of a few.
struct Damage {
  std::uint16_t offset;
  std::uint8_t replaced;
  std::string bytes;
};

struct Trial {
  std::string proto_file;
  std::vector<Damage> to_descriptors;
  bool is_text;
  std::uint8_t seed;
  std::vector<Damage> to_choices;
  std::vector<Damage> to_file;
};

// Loads the file, which may be refused with fgen::Error, and aborts if what loads breaks a law of
// generation or import, or disagrees with libprotobuf.
void check_laws(const Trial& trial);
