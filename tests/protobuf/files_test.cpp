// Reading .proto files, their imports, descriptor sets and corrections.
#include <fgen/grammar.hpp>
#include <fgen/invert.hpp>

#include "tests/protobuf/support.hpp"

namespace fgen::grammar_test {
namespace {

TEST(ProtoFiles, ErrorsGiveThePlaceAndARemedy) {
  for (const auto& [messages, error] : std::vector<std::pair<std::string, std::string>>{
           {"message M {\n\t/* é */ optional Nope n = 1; }",
            "m.proto:3:19: \"Nope\" is not defined. Define it, or import the file that does."},
           {"message M { optional int32 n = 1 }", "m.proto:2:34: Expected \";\". Add it here"},
           {"message M { int32 n = 1; }", "m.proto:2:13: Expected \"required\""},
           {"import \"a/b.proto\";", "m.proto:2:1: cannot find \"a/b.proto\". Give that file too"},
           {"import \"m.proto\";", "m.proto:2:1: \"m.proto\" leads back to this file."},
           {repeated("message M {", 100'000), "m.proto:2:1111: braces nest more than 100 deep"},
           {"enum E { A = 1; }", "m.proto: this defines no message."},
           {"message A {} message B {}", "m.proto: no start is given. Start from 'A' or 'B'."},
       }) {
    EXPECT_THAT(error_of([&, &text = messages] { proto2(text); }), StartsWith(error));
  }
  EXPECT_THAT(error_of([] { shop_language("store.order"); }),
              HasSubstr("there is no message 'store.order'. Start from 'shop.Order'."));
  EXPECT_THAT(error_of([] {
                Language::from_sources({{"x.desc", "message M {}"}});
              }),
              StartsWith("x.desc: this is not a descriptor set."));
}

TEST(ProtoFiles, MayHaveAnyEncodingAndLineEnds) {
  std::string wide = "\xFF\xFE";
  for (const char c : "// A comment.\rmessage M { required bool b = 1; }\r\n"s) wide += {c, '\0'};
  EXPECT_THAT(samples(Language::from_sources({{"m.proto", wide}}).gen()),
              ElementsAre("\x08\x00"s, "\x08\x01"));
}

using ProtoImports = support::InScratch;

TEST_F(ProtoImports, AreFoundFromAnyRoot) {
  write("tree/a/top.proto", R"(import "b/base.proto"; import "near.proto"; import "x/flat.proto";
      import "far/base.proto"; message Top { required Near n = 1; optional Flat f = 2; })");
  write("tree/a/near.proto",
        R"(import "tree/b/base.proto"; message Near { required Base b = 1; })");
  write("tree/a/flat.proto", "message Flat {}");
  write("tree/b/base.proto", "message Base {}");
  write("other/far/base.proto", "message Far {}");
  const std::string top = dir / "tree/a/top.proto";
  EXPECT_THAT(error_of([&] { Language::from_files({top}); }), HasSubstr("far/base.proto"));
  const Language language = Language::from_files({top, dir / "other/far/base.proto", top});
  EXPECT_EQ(language.paths().size(), 5U);
  EXPECT_EQ(Language::from_sources(language.sources()).render(""), "\x0a\x02\x0a\x00"s);

  setenv("FGEN_PROTO_PATH", (dir / "other").c_str(), 1);
  EXPECT_EQ(Language::from_files({top}).start_rule(), "Top");
  unsetenv("FGEN_PROTO_PATH");
}

Language corrected(const Source& correction) {
  std::vector<Source> sources = shop_language("Order").sources();
  sources.push_back(correction);
  return Language::from_sources(sources, {.start = "shop.Order"});
}

TEST(ProtoCorrections, GiveTheValuesOfFields) {
  for (const Source& correction : std::vector<Source>{
           {"c.json", R"({"<port>": ["8<n>"], "<n>": ["0", "1"], "<Order.state>": ["PAID"],
                          "<shop.Order.email>": ["a@b"]})"},
           {"c.g4", "grammar C; port : '80' | '81'; order_state : '1'; email : 'a@b';"}}) {
    const Language language = corrected(correction);
    std::set<std::string> seen;
    for (const std::string& file : samples(language.gen(), 100)) {
      shop::Order order;
      ASSERT_TRUE(order.ParseFromString(file) && round_trips(language, file));
      seen.insert(order.email() + std::to_string(order.port()) + std::to_string(order.state()));
    }
    EXPECT_THAT(seen, ElementsAre("a@b801", "a@b811"));
    EXPECT_THAT(language.import("\x08\x07").problem, HasSubstr("generator of shop.Order.port"));
  }
}

TEST(ProtoCorrections, AreRefusedIfTheyCannotServe) {
  for (const auto& [rules, error] : std::vector<std::pair<std::string, std::string>>{
           {R"({"<prot>": ["1"]})", "c.json:1:2: there is no field 'prot'."},
           {R"({"<port>": ["-1"]})", "shop.Order.port gives '-1', which is no uint32."},
           {R"({"<at>": ["1"]})", "Name the fields of google.protobuf.Timestamp instead."},
           {R"({"<key>": ["1"]})", "several fields are called 'key'."}}) {
    EXPECT_THAT(error_of([&text = rules] { corrected({"c.json", text}); }), HasSubstr(error));
  }
}

TEST(ProtoFiles, ServeFromGrammar) {
  const auto texts = from_grammar(Grammar(shop_file)
                                      .replace("email", from_regex("x+"))
                                      .reweight("Order", {0, 1, 0, 0, 0, 0, 0, 0, 0}),
                                  "text:shop.Order");
  EXPECT_THAT(samples(texts), Each(MatchesRegex("email: \"x+\"\n")));
  EXPECT_EQ(decode(texts, *invert(texts, "email:'xx'")), "email:'xx'");
  EXPECT_FALSE(invert(texts, "email: 'y'"));
}

}  // namespace
}  // namespace fgen::grammar_test
