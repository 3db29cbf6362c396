// Most of a fuzzer's read-only data belongs to the engine, the sanitizers and fgen. The target's
// share is what its instrumented code refers to, directly or through tables of pointers.
#include <algorithm>
#include <bit>
#include <cmath>
#include <set>

#include "engines/libfuzzer/modules.hpp"
#include "fgen/core/feedback.hpp"

namespace fgen::detail {
namespace {

using Address = std::uintptr_t;

Address begin_of(Module::Bytes bytes) { return reinterpret_cast<Address>(bytes.data()); }

bool holds(Module::Bytes bytes, Address address, std::size_t size = 1) {
  return bytes.size() >= size && address - begin_of(bytes) <= bytes.size() - size;
}

/// Sanitizers put poisoned gaps between the objects that this reads across.
template <class T>
FGEN_UNCHECKED T peek(Address address) {
  using Unaligned [[gnu::aligned(1), gnu::may_alias]] = T;
  return *reinterpret_cast<const volatile Unaligned*>(address);
}

/// Calls `use` with each address that the instrumented code may refer to.
template <class Use>
void for_each_reference(const Module& module, Use use) {
#ifdef __x86_64__
  // Where a block ends is not recorded. It is taken to end at the next one, if that is near.
  constexpr Address longest_block = 1024;
  std::vector<Address> blocks;
  for (std::size_t i = 0; i < module.addresses.size(); i += 2 * sizeof(Address)) {
    blocks.push_back(peek<Address>(begin_of(module.addresses) + i));
  }
  std::sort(blocks.begin(), blocks.end());
  Address at = 0;
  for (const Address block : blocks) {
    for (at = std::max(at, block); at < block + longest_block && holds(module.code, at, 5); ++at) {
      // Nothing is decoded: any four bytes may be an address, or after a ModRM byte that says so,
      // a distance from the end of the instruction. Few wrong guesses land in the data.
      const auto operand = static_cast<Address>(peek<std::int32_t>(at + 1));
      use((peek<std::uint8_t>(at) & 0xc7) == 0x05 ? at + 5 + operand : operand);
    }
  }
#else
  // Other instruction sets spread an address over several instructions, so all the data is taken.
  for (Address at = begin_of(module.read_only); holds(module.read_only, at); ++at) {
    if (at % 4 == 0 || peek<char>(at - 1) == '\0') use(at);
  }
#endif
}

/// Adds what a table points to in the read-only data. It ends at a long stretch with no such entry.
void follow_table(const Module& module, Module::Bytes section, Address table,
                  std::set<Address>& visited, std::set<Address>& found) {
  constexpr int longest_gap = 16;
  int gap = 0;
  for (Address at = table & ~(sizeof(Address) - 1);
       gap++ < longest_gap && holds(section, at, sizeof(Address)) && visited.insert(at).second;
       at += sizeof(Address)) {
    if (!holds(module.read_only, peek<Address>(at))) continue;
    found.insert(peek<Address>(at));
    gap = 0;
  }
}

/// The printable text at an address, if that is all of a short C string.
std::string word_at(const Module& module, Address at) {
  std::string word;
  for (; holds(module.read_only, at) && word.size() <= TextComparison::longest; ++at) {
    const char c = peek<char>(at);
    if (c == '\0') return word;
    if ((c < ' ' || c > '~') && c != '\n' && c != '\r' && c != '\t') break;
    word += c;
  }
  return {};
}

/// Adds the floats from an address on, while they look like numbers that a person would write.
template <class Float, class Bits>
void add_floats(const Module& module, Address at, std::set<double>& floats) {
  for (int left = 16;
       left > 0 && at % sizeof(Float) == 0 && holds(module.read_only, at, sizeof(Float));
       --left, at += sizeof(Float)) {
    const double value = std::bit_cast<Float>(peek<Bits>(at));
    constexpr double largest = sizeof(Float) == 4 ? 1e9 : 1e30;
    if (value == 0) continue;
    if (!(std::abs(value) > 1 / largest && std::abs(value) < largest)) return;
    floats.insert(value);
  }
}

}  // namespace

void read_constants(const Module& module, Constants& constants) {
  std::set<Address> found;
  std::set<Address> visited;
  for_each_reference(module, [&](Address address) {
    if (holds(module.read_only, address)) found.insert(address);
    for (const Module::Bytes section : module.tables) {
      if (holds(section, address)) follow_table(module, section, address, visited, found);
    }
  });
  std::set<std::string> words;
  std::set<double> floats;
  for (const Address address : found) {
    const std::string word = word_at(module, address);
    if (word.size() > 1 && words.insert(word).second)
      constants.add_word(Constants::Source::Binary, word);
    add_floats<float, std::uint32_t>(module, address, floats);
    add_floats<double, std::uint64_t>(module, address, floats);
  }
  for (const double value : floats) constants.add_float(value);
}

}  // namespace fgen::detail
