// Fuzzes fgen's readers of .proto files, descriptor sets, wire bytes and the text format. The
// files have so few names that many load; corrupt() then reaches the errors.
#include <fgen/fuzz.hpp>

#include "laws.hpp"

namespace {

constexpr const char* proto_files = R"json({
  "<start>": ["syntax=\"proto2\";<import>enum E{A=1;B=-2;C=400;}message M{<old1><old2><old3><old4>extensions 9 to 99;}message N{<old1><old3>}<extension>",
              "syntax=\"proto3\";package p.q;<import>enum E{A=0;B=-2;}message M{<new1><new2><new3>}message N{<new1>}"],
  "<import>": ["import \"google/protobuf/any.proto\";", "import public \"google/protobuf/any.proto\";import \"google/protobuf/api.proto\";"],
  "<extension>": ["", "extend M{<label> <type> x=9;}"],
  "<old1>": ["", "<label> <type> a=1;", "repeated <number> a=1[packed=true];"],
  "<old2>": ["", "<label> group G=2{<old1><old3>}", "map<<key>,<type>> m=2;"],
  "<old3>": ["", "<label> <type> c=300;", "oneof o{<type> c=3;<type> d=536870911;}"],
  "<old4>": ["", "<label> <type> e=5;", "message I{<old1><old2>}optional I e=5[deprecated=true];"],
  "<new1>": ["", "<type> a=1;", "optional <type> a=1;", "repeated <type> a=1;", "repeated <number> a=1[packed=false];"],
  "<new2>": ["", "map<<key>,<type>> m=2;"],
  "<new3>": ["", "<type> c=300;", "oneof o{<type> c=3;<type> d=4;}"],
  "<label>": ["optional", "optional", "repeated", "required"],
  "<type>": ["<number>", "string", "bytes", "M", "N", "google.protobuf.Any"],
  "<number>": ["E", "E", "double", "float", "int32", "int64", "uint32", "uint64", "sint32", "sint64", "fixed32", "sfixed32", "sfixed64", "bool"],
  "<key>": ["string", "sint32", "bool"]
})json";

fgen::Gen<Trial> trials() {
  const auto valid = fgen::from_grammar(fgen::Grammar::from_text(proto_files));
  const auto damages = fgen::vector_of(
      fgen::construct<Damage>(fgen::arbitrary<std::uint16_t>(), fgen::arbitrary<std::uint8_t>(),
                              fgen::strings(0, 12, {"\\u", "\\x", "[", "{", "<", "#", "-", "0x"})),
      0, 3);
  const auto none = fgen::pure(std::vector<Damage>());
  return fgen::construct<Trial>(fgen::one_of<std::string>({valid, fgen::corrupt(valid)}, {4, 1}),
                                fgen::one_of(none, none, damages), fgen::arbitrary<bool>(),
                                fgen::arbitrary<std::uint8_t>(), damages, damages);
}

}  // namespace

FGEN_FUZZ(check_laws, trials());
