// A message type as a language, with libprotobuf as the judge.
#include <google/protobuf/descriptor.pb.h>
#include <google/protobuf/struct.pb.h>

#include "corpora/grammar_subject.hpp"
#include "fgen/grammar/learning/loading.hpp"
#include "fgen/grammar/learning/trainer.hpp"
#include "mutators/mutator.hpp"
#include "tests/protobuf/support.hpp"

namespace fgen::grammar_test {
namespace {

// Draws, their mutations and damaged choices all give files that libprotobuf takes and that import.
template <class M>
void expect_sound(const std::vector<Source>& sources) {
  const google::protobuf::LogSilencer of_deprecated_fields;
  for (const bool is_text : {false, true}) {
    const std::string start = (is_text ? "text:" : "") + M::descriptor()->full_name();
    const Language language = Language::from_sources(sources, {.start = start});
    const auto expect_valid = [&](const std::string& file) {
      M message;
      ASSERT_TRUE(is_text ? TextFormat::ParseFromString(file, &message)
                          : message.ParseFromString(file))
          << start << " " << quoted(file);
      ASSERT_TRUE(round_trips(language, file)) << start << " " << quoted(file);
    };
    const detail::GrammarSubject subject(language);
    detail::Mutator mutator(subject);
    Random random(1);
    std::string donor;
    for (int draw = 0; draw < 60; ++draw) {
      std::string file = sample(language.gen(), random);
      for (int step = 0; step < 8; ++step) {
        expect_valid(file);
        file = mutator.mutate(file, 4096, random, donor);
      }
      std::string choices = language.import(donor = file).choices;
      choices[random.below(choices.size())] = static_cast<char>(random.next());
      expect_valid(language.render(choices));
    }
  }
}

TEST(ProtoLanguage, GivesOnlyMessagesThatLibprotobufTakes) {
  expect_sound<shop::Item>(shop_language("Item").sources());
  expect_sound<shop::Order>(shop_language("Order").sources());
  const std::vector<Source> known{{"known.proto", R"(syntax = "proto3";
      import "google/protobuf/descriptor.proto"; import "google/protobuf/struct.proto";)"}};
  expect_sound<google::protobuf::FileDescriptorSet>(known);
  expect_sound<google::protobuf::Value>(known);
}

TEST(ProtoLanguage, RendersAnEditAsItWouldTheWhole) {
  for (const char* start : {"shop.Item", "shop.Order"}) {
    const Language language = shop_language(start);
    const detail::Node& root = *language.gen().node();
    Random random(1);
    detail::Trace input;
    detail::EditBuffers buffers;
    int compared = 0;
    for (int step = 0; step < 8000; ++step) {
      // In a chain, the choices collect fields that are repeated or lack required ones.
      if (step % 40 == 0) buffers.out = *detail::draw_choices(root, random);
      ASSERT_TRUE(input.scan_mended(root, buffers.out));
      const detail::Operator& op =
          detail::operator_table[random.below(detail::operator_index("engine_leaf"))];
      detail::Edit edit{input, input, random, buffers};
      if (!op.apply(edit)) continue;
      ASSERT_EQ(language.render_after_edit(buffers.out, input, language.render(input.choices())),
                language.render(buffers.out))
          << op.name;
      ++compared;
    }
    EXPECT_GT(compared, 3000);
  }
}

TEST(ProtoLanguage, DrawsEveryKindOfField) {
  const Language language = shop_language("shop.Order");
  std::string all;
  bool has_packed_item = false;
  for (const std::string& file : samples(language.gen(), 1000)) {
    all += language.shown(file);
    shop::Order order;
    shop::Item item;
    has_packed_item |= order.ParseFromString(file) && order.extra().UnpackTo(&item);
  }
  for (const char* part : {"port: ", "state: PAID", "state: -", "weights: ", "seconds: ",
                           "counts {", "colour: GREEN", "shades: NONE", "Note {", "parts {",
                           "exact: ", "same_as {", "sold: true", "[shop.shelf]: "}) {
    EXPECT_NE(all.find(part), all.npos) << part;
  }
  EXPECT_EQ(all.find("# unknown"), all.npos);
  EXPECT_TRUE(has_packed_item);
}

TEST(ProtoLanguage, ImportsEverySpellingByteForByte) {
  const Language wire = shop_language("shop.Item");
  for (const std::string& file : {
           "\x08\x81\x00"s,                      // a padded value
           "\x88\x00\x01"s,                      // a padded tag
           "\x08\x01\x3a\x82\x00\x08\x01"s,      // a padded length
           "\x08\xff\xff\xff\xff\x0f"s,          // -1 in 32 bits
           "\x12\x01z\x08\x01\x08\x02"s,         // out of order, and repeated
           "\x08\x01\x22\x02\x01\x02\x28\x01"s,  // packed the other way
           "\x08\x01\x2a\x00\x2a\x02\x07\x01"s,  // no element, and one that the enum lacks
           "\x08\x01\x12\x01\xff"s,              // not UTF-8
           "\x08\x01\x0d\x01\x02\x03\x04"s,      // another wire type
       }) {
    EXPECT_TRUE(round_trips(wire, file)) << quoted(file);
  }
  const Language text = shop_language("text:shop.Order");
  const std::string file = R"(# A comment.
      port: 0x1F; email: 'a\x41\101' "\u00e9\ud83d\ude00", state: 1 weights: [1e3, - inf, .5f]
      items < key: "k" value: { id: -010 Note { text: "" } [shop.shelf]: 3 sold: t } >
      extra { [type.googleapis.com/shop.Chain] { next {} } })";
  EXPECT_TRUE(round_trips(text, file));
  std::string choices = text.import(file).choices;
  choices.insert(0, ",6\1\0\0\0\0\0\0\0"s);
  EXPECT_EQ(from_text<shop::Order>(text.render(choices)).DebugString(),
            from_text<shop::Order>(file + " coupon: 1").DebugString());
}

TEST(ProtoLanguage, KeepsUnknownFieldsThroughMutation) {
  const std::string unknown = "\xf8\x01\x05\xf3\x01\x08\x01\xf4\x01\x18\x07";
  const detail::GrammarSubject subject(shop_language("shop.Item"));
  detail::Mutator mutator(subject, {.operators = "nudge_leaf,insert_element"});
  Random random(1);
  for (int i = 0; i < 50; ++i) {
    EXPECT_THAT(std::string(mutator.mutate("\x08\x01" + unknown, 4096, random)),
                HasSubstr(unknown));
  }
}

TEST(ProtoLanguage, SaysWhereAFileStopsMatching) {
  for (const auto& [start, file, problem] : std::vector<std::array<std::string, 3>>{
           {"Item", "\x08\x01\x12\x05z", "byte 2: a malformed or cut field in shop.Item"},
           {"Item", "\x08\x01\x3a\x00"s, "byte 4: no value for the required field shop.Item.id"},
           {"Item", "\x08\x01\x2a\x01\x80",
            "byte 2: a malformed or cut number in shop.Item.shades"},
           {"Order", "\x12\x01\xff", "byte 0: a string that is not UTF-8, in shop.Order.email"},
           {"text:Item", "id: 1\nnmae: 'a'", "column 1 (byte 6): shop.Item has no field 'nmae'"},
           {"text:Item", "id: 2147483648", "'2147483648' is not a value of shop.Item.id"},
           {"text:Item", "id: 1 colour: 7", "'7' is not a value of shop.Item.colour"},
           {"text:Item", "id: 1 exact: 1 cents: 2", "'cents' is singular or in a oneof"},
           {"text:Item", "id: 1 parts {", "expected a field's name, but found the end"},
           {"text:Item", "id: 1 name: '\\q'", "a malformed escape"},
       }) {
    const Language language = shop_language(start);
    EXPECT_THAT(detail::GrammarSubject(language).problem(file), HasSubstr(problem));
    EXPECT_EQ(language.render(language.import(file).choices), file);
  }
}

TEST(ProtoLanguage, NestsAsDeepAsLibprotobufAllows) {
  const Language language = shop_language("shop.Chain");
  const auto chain = [](int levels) {
    shop::Chain top;
    for (shop::Chain* last = &top; levels-- > 0;) last = last->mutable_next();
    return top.SerializeAsString();
  };
  EXPECT_TRUE(shop::Chain().ParseFromString(chain(100)));
  EXPECT_TRUE(round_trips(language, chain(100)));
  EXPECT_THAT(language.import(chain(101)).problem, HasSubstr("more than 100 levels"));
  EXPECT_EQ(language.render(repeated(",1", 5000)), chain(100));
  EXPECT_FALSE(shop_language("text:Chain").import(repeated("next{", 100'000)).whole);
}

TEST(ProtoLanguage, StoresFieldsByTheirNumbers) {
  const std::string fields = "optional bool b = 2; optional E e = 1000; repeated string s = 3;";
  const std::string choices = ",21,+1000;-5;,32hi,30.0";
  const std::string text = "b: true\ne: LOW\ns: \"hi\"\ns: \"\"\n";
  EXPECT_EQ(proto2("enum E { LOW = -5; } message M {" + fields + "}", "text:M").render(choices),
            text);
  EXPECT_EQ(proto2("enum E { NEW = 0; LOW = -5; } message M { optional M first = 1;" + fields +
                       "optional int32 near = 1001; required int32 must = 4; }",
                   "text:M")
                .render(choices),
            text + "must: 0\n");
}

TEST(ProtoLanguage, LeavesOutAFieldThatCannotEnd) {
  const std::string messages = "message A { required A a = 1; } message B { optional A a = 1; }";
  EXPECT_EQ(proto2(messages, "B").render(",1,1..."), "");
  EXPECT_THAT(error_of([&] { proto2(messages, "A"); }), HasSubstr("Make one of them optional"));
}

TEST(ProtoLanguage, LearnsOddsFromExamples) {
  const Language language = shop_language("text:shop.Order");
  const auto count_coupons = [&] {
    const std::set<std::string> texts = samples(language.gen());
    return std::count_if(texts.begin(), texts.end(),
                         [](const std::string& text) { return text.find("coupon:") != text.npos; });
  };
  const auto before = count_coupons();
  detail::grammar::Trainer trainer(*detail::grammar::grammars_in(*language.gen().node())[0], 1);
  trainer.learn_from_examples(Texts(200, language.import("port: 1 weights: 2 email: 'a'").choices));
  EXPECT_LT(count_coupons(), before / 4);
}

}  // namespace
}  // namespace fgen::grammar_test
