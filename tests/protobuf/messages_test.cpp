// Generators of generated classes.
#include <fgen/fgen.hpp>

#include "tests/protobuf/support.hpp"

namespace fgen::grammar_test {
namespace {

TEST(Messages, AreArbitraryAndRunBackward) {
  const auto orders = arbitrary<shop::Order>();
  Random random(1);
  std::set<std::string> seen;
  for (int i = 0; i < 200; ++i) {
    const shop::Order order = sample(orders, random);
    ASSERT_TRUE(order.IsInitialized());
    const std::optional<std::string> choices = invert(orders, order);
    ASSERT_TRUE(choices) << show(order);
    ASSERT_EQ(show(parse(orders, *choices)->value), show(order));
    ASSERT_EQ(invert(orders, shop::Order(order)), choices);
    seen.insert(*choices);
  }
  EXPECT_GT(seen.size(), 180U);
}

TEST(Messages, KeepUnknownFieldsAndExtensions) {
  const auto items = arbitrary<shop::Item>();
  const std::string bytes = "\x08\x01\xa5\x06\x01\x02\x03\x04\xf8\x01\x05";
  shop::Item item;
  ASSERT_TRUE(item.ParseFromString(bytes));
  EXPECT_EQ(invert(items, item), ",1\1\0\0\0,\x94\1\2\3\4,#3\xf8\1\5.0"s);
  EXPECT_EQ(decode(items, *invert(items, item))->SerializeAsString(), bytes);
  EXPECT_FALSE(invert(items, shop::Item()));
}

TEST(Messages, PrintAndShrinkWithinOtherValues) {
  const auto lists = arbitrary<std::vector<shop::Item>>();
  const auto has_green_part = [](const std::vector<shop::Item>& items) {
    return !items.empty() && items[0].parts_size() > 0 && items[0].parts(0).colour() == shop::GREEN;
  };
  const auto item = from_text<shop::Item>(
      "id: 7 name: 'a' parts { id: 9 moves: [1, 2] colour: GREEN } parts { id: 3 }");
  const auto least = shrink(lists, *invert(lists, {item, item}), has_green_part);
  EXPECT_EQ(show(least.value), "{Item{id: 0 parts { id: 0 colour: GREEN }}}");
}

TEST(Messages, TakeAGeneratorForAField) {
  const auto noon = from_text<google::protobuf::Timestamp>("seconds: 43200");
  const auto orders = messages<shop::Order>(
      field("port", in_range(1, 9)), field("email", from_regex("[a-c]@x")),
      field("state", pure(shop::Order::PAID)), field("weights", in_range(0.25, 0.5)),
      field("Item.id", pure(-3)),
      field("at", messages<google::protobuf::Timestamp>(field("seconds", pure(noon.seconds())))));
  Random random(1);
  for (int i = 0; i < 100; ++i) {
    const shop::Order order = sample(orders, random);
    ASSERT_TRUE(order.port() >= 1 && order.port() <= 9 && order.state() == shop::Order::PAID);
    ASSERT_THAT(order.email(), MatchesRegex("[a-c]@x"));
    ASSERT_THAT(order.weights(), Each(testing::DoubleNear(0.375, 0.125)));
    for (const auto& [key, item] : order.items()) ASSERT_EQ(item.id(), -3);
    ASSERT_TRUE(!order.has_at() || order.at().seconds() == noon.seconds());
    ASSERT_TRUE(invert(orders, order)) << show(order);
  }
  EXPECT_FALSE(invert(orders, from_text<shop::Order>("email: 'a@x' state: PAID")));
}

TEST(Messages, RefuseAGeneratorThatDoesNotFit) {
  const auto error_with = [](auto given) {
    return error_of([&] { messages<shop::Order>(given); });
  };
  EXPECT_THAT(error_with(field("prot", pure(1))), HasSubstr("there is no field 'prot'"));
  EXPECT_THAT(error_with(field("email", pure(1))), HasSubstr("Give one of string."));
  EXPECT_THAT(error_with(field("port", pure(0.5))), HasSubstr("'0.5', which is no uint32"));
  EXPECT_THAT(error_with(field("at", arbitrary<shop::Item>())), HasSubstr("gives another type"));
}

}  // namespace
}  // namespace fgen::grammar_test
