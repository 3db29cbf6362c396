#include "bench/bugs/ordinary/ordinary.hpp"

#include <gtest/gtest.h>

#include <climits>

#include <fgen/fgen.hpp>

void bugs::ordinary::report_progress(int /*state*/) {}

namespace bugs::ordinary {
namespace {

Bytes padded(Bytes start, std::size_t size) {
  start.resize(size);
  return start;
}

Page page_ending(std::uint8_t before_last, std::uint8_t last) {
  Page page{};
  page.bytes[638] = before_last;
  page.bytes[639] = last;
  return page;
}

Folder folders(int levels) {
  Folder root{};
  if (levels > 1) root.folders.push_back(folders(levels - 1));
  return root;
}

Document brackets(std::size_t levels) {
  return {std::string(levels, '[') + '1' + std::string(levels, ']')};
}

struct Example {
  std::string bug;
  Input witness;
  Input near_miss;
};

std::vector<Example> examples() {
  using std::string;
  using List = std::vector<int>;
  using Program = std::vector<Instruction>;
  const Transfer to_self{0xFFFF'FFFF, "Ada Lovelace Jr", {1, 2, 3, 4},
                         0,           "Ada Lovelace Jr", 0xFFFF'FFFF};
  Transfer to_other = to_self;
  ++to_other.to;
  ++to_other.receiver.back();
  const Keys code{{6, 2, 7, 2, 0, 4, 1, 1, 5, 3, 6, 4}};
  const Keys interrupted{{6, 2, 7, 2, 0, 4, 1, 1, 5, 3, 6, 0, 4}};
  const Instruction load{0x2'7A10, 0}, clear{0x1E60'3F02, 0}, divide{0x8841'D77B, 0};
  return {
      {"buffer_overflow", Path{string(769, 'a')}, Path{string(768, 'a')}},
      {"off_by_one_at_256", string(256, 'a'), string(257, 'a')},
      {"list_of_350", List(350), List(349)},
      {"list_of_1200", List(1200), List(1199)},
      {"text_of_6000", string(6000, 'a'), string(5999, 'a')},
      {"page_trailer", page_ending(0x7E, 0xC3), page_ending(0xC3, 0x7E)},
      {"deep_folders", folders(111), folders(110)},
      {"deep_brackets", brackets(221), brackets(220)},
      {"constant_16", std::uint16_t{47'119}, std::uint16_t{47'118}},
      {"constant_32", std::uint32_t{0x9D2C'61B7}, std::uint32_t{0x9D2C'61B6}},
      {"constant_64", std::uint64_t{0x6B1F'D4A8'33E9'705C}, std::uint64_t{0x33E9'705C}},
      {"constant_float", 273.15F, 273.16F},
      {"constant_double", 1609.344, 1609.345},
      {"division_overflow", Operands{INT_MIN, -1}, Operands{INT_MIN + 1, -1}},
      {"scaled_index", std::uint32_t{4'087'096'557}, std::uint32_t{0x5EED'F00D}},
      {"exact_sum", Operands{864'200'000, 9753}, Operands{864'209'753, 0}},
      {"decimal_text", string("7340291"), string("7340290")},
      {"equal_ids", to_self, to_other},
      {"equal_names", to_self, to_other},
      {"length_field", padded({0x17, 43}, 48), padded({0x17, 43}, 49)},
      {"checksum", padded({0xD0, 0x73, 0x83, 0x91, 0x2B}, 16),
       padded({0xD0, 0x73, 0x83, 0x91, 0x2B, 1}, 16)},
      {"big_endian_magic", Bytes{0, 0, 0, 0, 0, 0, 0, 0, 0xA1, 0xD7, 0x4E, 0x92},
       Bytes{0, 0, 0, 0, 0, 0, 0, 0, 0x92, 0x4E, 0xD7, 0xA1}},
      {"xor_with_key", Bytes{0x48, 0x44, 0x5E, 0x47}, Bytes{0xA9, 0xD2, 0x04, 0x7B}},
      {"keyword_by_byte", string("SUBSCRIBE"), string("SUBSCRIB")},
      {"keyword_in_hash_map", string("vacuum"), string("values")},
      {"two_keywords", Header{"Content-Disposition", "inline; filename=a"},
       Header{"Content-Disposition", "inline"}},
      {"map_key", Settings{{"pool_size", -1}}, Settings{{"pool_size", 0}, {"pool", -1}}},
      {"optional_in_variant", Request{Retry{201, 86'400}}, Request{Retry{200, 86'400}}},
      {"sparse_opcodes", Program{load, clear, divide}, Program{clear, load, divide}},
      {"table_machine", code, interrupted},
      {"switch_machine", code, interrupted},
  };
}

TEST(OrdinaryBugs, EachFiresOnItsWitnessAndNotOnHarmlessInputs) {
  const std::vector<Example> all = examples();
  ASSERT_EQ(all_bugs().size(), all.size());
  for (const auto& [name, witness, near_miss] : all) {
    for (Bug* bug : all_bugs()) bug->switch_to(bug->name() == "ordinary/" + name);
    EXPECT_FALSE(property_holds(witness)) << name;
    EXPECT_TRUE(property_holds(near_miss)) << name;
    EXPECT_TRUE(property_holds(blank_input())) << name;
  }
}

TEST(OrdinaryBugs, TheLargestWitnessesAreWithinTheDefaultLimits) {
  EXPECT_TRUE(fgen::invert(fgen::arbitrary<Folder>(), folders(111)));
  EXPECT_TRUE(fgen::invert(fgen::arbitrary<std::vector<int>>(), std::vector<int>(1200)));
  EXPECT_TRUE(fgen::invert(fgen::arbitrary<std::string>(), std::string(6000, 'a')));
}

}  // namespace
}  // namespace bugs::ordinary
