// The ordinary suite: small bugs of plain typed code, each in a function of its own.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "bench/bugs/bugs.hpp"

namespace bugs::ordinary {

using Bytes = std::vector<std::uint8_t>;
using Settings = std::map<std::string, int>;

struct Page {
  std::uint32_t index;
  std::array<std::uint8_t, 640> bytes;
};

struct Folder {
  int owner;
  std::vector<Folder> folders;
};

struct Transfer {
  std::uint64_t from;
  std::string sender;
  std::vector<int> items;
  double amount;
  std::string receiver;
  std::uint64_t to;
};

struct Operands {
  int left;
  int right;
};

struct Header {
  std::string name;
  std::string value;
};

struct Instruction {
  std::uint32_t opcode;
  std::int32_t operand;
};

struct Retry {
  std::uint8_t attempts;
  std::optional<std::int32_t> delay;
};
using Request = std::variant<int, std::string, Retry>;

// The next three types have bounds or a syntax, so `arbitrary` does not serve them.

struct Path {
  static constexpr std::size_t max_size = 8000;
  std::string text;
};

/// Nested lists, such as "[1,[null]]".
struct Document {
  std::string text;
};

struct Keys {
  static constexpr int max_key = 7;
  std::vector<int> pressed;
};

using Input = std::variant<std::uint16_t, std::uint32_t, std::uint64_t, float, double, std::string,
                           Bytes, std::vector<int>, Settings, Page, Folder, Transfer, Operands,
                           Header, std::vector<Instruction>, Request, Path, Document, Keys>;

/// The default value of the type that the bug which is switched on takes.
const Input& blank_input();

/// False if the input fires the bug that is switched on. It must have that bug's type.
bool property_holds(const Input& input);

/// Tells the fuzzer how far a state machine got. Each side defines it, and only fgen's listens.
void report_progress(int state);

}  // namespace bugs::ordinary
