// Each function says whether its input fires its bug. A volatile stands for a value that is known
// only at run time: with a constant, the optimizer would solve the condition for the fuzzer.
#include "ordinary.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <climits>
#include <cstring>
#include <stdexcept>
#include <unordered_map>

namespace bugs::ordinary {
namespace {

// Sizes and depths.

/// Stands for a sanitizer's check of a write, whose comparison a fuzzer does not see.
#ifdef __clang__
__attribute__((noinline, no_sanitize("coverage")))
#endif
bool overruns(std::size_t written, std::size_t capacity) {
  return written > capacity;
}

bool buffer_overflow(const Path& path) { return overruns(path.text.size(), 768); }

/// The check forgets the terminating null.
bool off_by_one_at_256(const std::string& name) {
  return name.size() <= 256 && overruns(name.size() + 1, 256);
}

bool list_of_350(const std::vector<int>& list) { return list.size() >= 350; }
bool list_of_1200(const std::vector<int>& list) { return list.size() >= 1200; }
bool text_of_6000(const std::string& text) { return text.size() >= 6000; }
bool page_trailer(const Page& page) { return page.bytes[638] == 0x7E && page.bytes[639] == 0xC3; }

int levels(const Folder& folder) {
  int below = 0;
  for (const Folder& inner : folder.folders) below = std::max(below, levels(inner));
  return below + 1;
}
bool deep_folders(const Folder& root) { return levels(root) > 110; }

bool deep_brackets(const Document& document) {
  int open = 0;
  for (const char c : document.text) {
    if (c == '[' && ++open > 220) return true;
    if (c == ']') --open;
  }
  return false;
}

// Numbers.

bool constant_16(const std::uint16_t& port) { return port == 47'119; }
bool constant_32(const std::uint32_t& tag) { return tag == 0x9D2C'61B7; }
bool constant_64(const std::uint64_t& cookie) { return cookie == 0x6B1F'D4A8'33E9'705C; }
bool constant_float(const float& kelvin) { return kelvin == 273.15F; }
bool constant_double(const double& metres) { return metres == 1609.344; }
bool division_overflow(const Operands& in) { return in.left == INT_MIN && in.right == -1; }

bool scaled_index(const std::uint32_t& index) {
  static volatile std::uint32_t stride = 13, base = 4100;
  return base + index * stride == 0x5EED'F00D;
}

bool exact_sum(const Operands& in) {
  return in.left > 5000 && in.right > 5000 && std::int64_t{in.left} + in.right == 864'209'753;
}

bool decimal_text(const std::string& text) {
  int number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number == 7'340'291;
}

// Fields that must agree.

/// An id with few or many bits set, such as 0 or -1, would equal the other by chance.
bool equal_ids(const Transfer& transfer) {
  const int bits = std::popcount(transfer.from);
  return bits >= 22 && bits <= 42 && transfer.from == transfer.to && transfer.items.size() > 3;
}

bool equal_names(const Transfer& transfer) {
  return transfer.sender.size() >= 14 && transfer.sender == transfer.receiver;
}

std::uint32_t word_at(const Bytes& bytes, std::size_t offset) {
  std::uint32_t word = 0;
  std::memcpy(&word, &bytes[offset], sizeof word);
  return word;
}

bool length_field(const Bytes& frame) {
  return frame.size() >= 48 && frame[0] == 0x17 && word_at(frame, 1) == frame.size() - 5;
}

bool checksum(const Bytes& frame) {
  if (frame.size() < 16 || frame[4] != 0x2B) return false;
  std::uint32_t sum = 5381;
  for (std::size_t i = 4; i < frame.size(); ++i) sum = sum * 33 + frame[i];
  return word_at(frame, 0) == sum;
}

// Magic bytes and keywords.

bool big_endian_magic(const Bytes& file) {
  if (file.size() < 12) return false;
  std::uint32_t magic = 0;
  for (std::size_t i = 8; i < 12; ++i) magic = magic << 8 | file[i];
  return magic == 0xA1D7'4E92;
}

bool xor_with_key(const Bytes& masked) {
  static volatile std::uint32_t key = 0x3C5A'96E1;
  return masked.size() >= 4 && (word_at(masked, 0) ^ key) == 0x7B04'D2A9;
}

bool keyword_by_byte(const std::string& line) {
  static const char* volatile keyword = "SUBSCRIBE";
  const char* wanted = keyword;
  for (const char* c = line.c_str(); *wanted != '\0' && *c == *wanted; ++c) ++wanted;
  return *wanted == '\0';
}

bool keyword_in_hash_map(const std::string& word) {
  // With 20 keys or fewer, libstdc++ would compare the word with each instead of hashing it.
  static const std::unordered_map<std::string, int> tokens = {
      {"alter", 1},   {"begin", 2},   {"commit", 3},  {"create", 4},  {"delete", 5},  {"drop", 6},
      {"from", 7},    {"group", 8},   {"having", 9},  {"index", 10},  {"insert", 11}, {"into", 12},
      {"join", 13},   {"limit", 14},  {"order", 15},  {"select", 16}, {"table", 17},  {"union", 18},
      {"update", 19}, {"vacuum", 20}, {"values", 21}, {"where", 22}};
  const auto token = tokens.find(word);
  return token != tokens.end() && token->second == 20;
}

bool two_keywords(const Header& header) {
  return header.name == "Content-Disposition" && header.value.find("filename") != std::string::npos;
}

bool map_key(const Settings& settings) {
  const auto setting = settings.find("pool_size");
  return setting != settings.end() && setting->second < 0;
}

bool optional_in_variant(const Request& request) {
  const auto* retry = std::get_if<Retry>(&request);
  return retry != nullptr && retry->attempts > 200 && retry->delay == 86'400;
}

// Sequences.

/// Divides by a register that was loaded and then cleared.
bool sparse_opcodes(const std::vector<Instruction>& program) {
  std::uint32_t value = 1;
  bool loaded = false;
  for (const auto& [opcode, operand] : program) {
    switch (opcode) {
      case 0x0000'0135: value += static_cast<std::uint32_t>(operand); break;
      case 0x0002'7A10: loaded = true; break;
      case 0x00B4'00C9: value = ~value; break;
      case 0x1E60'3F02: value = loaded ? 0 : 1; break;
      case 0x8841'D77B:
        if (loaded && value == 0) return true;
        break;
      default: break;
    }
  }
  return false;
}

/// Every state runs the same code, so coverage does not show progress.
bool table_machine(const Keys& keys) {
  static constexpr std::array code = {6, 2, 7, 2, 0, 4, 1, 1, 5, 3, 6, 4};
  std::size_t state = 0;
  for (const int key : keys.pressed) {
    state = key == code[state] ? state + 1 : 0;
    report_progress(static_cast<int>(state));
    if (state == code.size()) return true;
  }
  return false;
}

/// The store stands for a state's action, and keeps the branch from becoming arithmetic.
template <int Wanted, int Next>
[[gnu::noinline]] int advance(int key) {
  [[maybe_unused]] static volatile bool entered = false;
  if (key != Wanted) return 0;
  entered = true;
  return Next;
}

bool switch_machine(const Keys& keys) {
  int state = 0;
  for (const int key : keys.pressed) {
    switch (state) {
      case 0: state = advance<6, 1>(key); break;
      case 1: state = advance<2, 2>(key); break;
      case 2: state = advance<7, 3>(key); break;
      case 3: state = advance<2, 4>(key); break;
      case 4: state = advance<0, 5>(key); break;
      case 5: state = advance<4, 6>(key); break;
      case 6: state = advance<1, 7>(key); break;
      case 7: state = advance<1, 8>(key); break;
      case 8: state = advance<5, 9>(key); break;
      case 9: state = advance<3, 10>(key); break;
      case 10: state = advance<6, 11>(key); break;
      default: state = advance<4, 12>(key); break;
    }
    if (state == 12) return true;
  }
  return false;
}

struct Planted {
  Bug bug;
  Input blank;
  bool (*fires)(const Input&);
};

template <class T>
T parameter_of(bool (*)(const T&));

template <auto Fires, class T = decltype(parameter_of(Fires))>
Planted plant(std::string_view name) {
  return {Bug(name), Input(std::in_place_type<T>),
          [](const Input& input) { return Fires(std::get<T>(input)); }};
}

#define PLANT(function) plant<function>("ordinary/" #function)
Planted planted[] = {PLANT(buffer_overflow),     PLANT(off_by_one_at_256), PLANT(list_of_350),
                     PLANT(list_of_1200),        PLANT(text_of_6000),      PLANT(page_trailer),
                     PLANT(deep_folders),        PLANT(deep_brackets),     PLANT(constant_16),
                     PLANT(constant_32),         PLANT(constant_64),       PLANT(constant_float),
                     PLANT(constant_double),     PLANT(division_overflow), PLANT(scaled_index),
                     PLANT(exact_sum),           PLANT(decimal_text),      PLANT(equal_ids),
                     PLANT(equal_names),         PLANT(length_field),      PLANT(checksum),
                     PLANT(big_endian_magic),    PLANT(xor_with_key),      PLANT(keyword_by_byte),
                     PLANT(keyword_in_hash_map), PLANT(two_keywords),      PLANT(map_key),
                     PLANT(optional_in_variant), PLANT(sparse_opcodes),    PLANT(table_machine),
                     PLANT(switch_machine)};
#undef PLANT

const Planted& switched_on() {
  static const Planted* last = planted;
  if (last->bug) return *last;
  for (const Planted& each : planted) {
    if (each.bug) return *(last = &each);
  }
  throw std::invalid_argument("BUG: name one bug of the ordinary suite. Unset it for a list.");
}

}  // namespace

const Input& blank_input() { return switched_on().blank; }
bool property_holds(const Input& input) { return !switched_on().fires(input); }

}  // namespace bugs::ordinary
