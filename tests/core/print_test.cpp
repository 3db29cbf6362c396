#include <gmock/gmock.h>

#include <fgen/fgen.hpp>

namespace printing {

using fgen::show;
using testing::MatchesRegex;

struct Bits {
  unsigned low : 3;
  int high : 5;
};

struct Wide {
  std::int64_t number;
};

struct [[gnu::packed]] Packed {
  char tag;
  int number;
  Wide wide;
  volatile bool flag;
};

TEST(Print, BitFieldsAndPackedMembers) {
  EXPECT_EQ(show(Bits{5, -3}), "Bits{5, -3}");
  EXPECT_EQ(show(Packed{'t', 7, {8}, true}),
            "Packed{.tag = 't', .number = 7, .wide = Wide{.number = 8}, .flag = true}");
}

TEST(BitFields, CompareAndRunBackward) {
  const auto gen = fgen::construct<Bits>(fgen::in_range(0U, 7U), fgen::in_range(0, 9));
  EXPECT_EQ(fgen::invert(gen, {5, 3}), "53");
  EXPECT_EQ(fgen::detail::compare<true>(Bits{5, 3}, Bits{5, 4}), fgen::detail::Likeness::Different);
}

TEST(Print, PointersAreFollowedOnlyAsFarAsIsSafe) {
  std::vector<char> text = {'a', 'b', 'c'};
  const char* start = text.data();
  EXPECT_EQ(show(std::tuple<const char*, const char*, int>(nullptr, "hi", 1)),
            "{nullptr, \"hi\", 1}");
  EXPECT_EQ(show(start), "abc<unterminated>");
  EXPECT_EQ(show(reinterpret_cast<const char*>(8)), "<dangling>");
  EXPECT_THAT(show(reinterpret_cast<const std::uint8_t*>(start)), MatchesRegex("0x[0-9a-f]+"));
  EXPECT_THAT(show(std::tuple(&fgen::quoted, &Wide::number, L"wide")),
              MatchesRegex(".0x[0-9a-f]+, <member pointer>, 0x[0-9a-f]+."));
  const std::tuple freed(start, std::string_view(start, 3), std::span(start, 3), 1);
  text = std::vector<char>();
  EXPECT_EQ(show(freed), "{<dangling>, <dangling>, <dangling>, 1}");
}

enum class Rude { Throws, Fails, LeavesHex };

std::ostream& operator<<(std::ostream& out, Rude rude) {
  if (rude == Rude::Throws) throw std::runtime_error("no");
  if (rude == Rude::Fails) out.setstate(std::ios::failbit);
  return out << std::hex << 255;
}

union Either {
  int number;
  float real;
};

TEST(Print, ABadMemberHidesNoOther) {
  EXPECT_EQ(show(std::tuple(Rude::Throws, Rude::Fails, Rude::LeavesHex, 255.0L)),
            "{<printing threw \"no\">, <printing failed>, ff, 255}");
  std::variant<int, std::set<int>> variant;
  struct Thrower {
    operator std::set<int>() const { throw std::runtime_error("no"); }
  };
  EXPECT_ANY_THROW(variant.emplace<1>(Thrower{}));
  EXPECT_EQ(show(std::pair(variant, std::u16string(u"a"))), "{<valueless>, {97}}");
  EXPECT_THAT(show(std::pair(Either{1}, 2)), MatchesRegex(".<.*Either: .*>, 2."));
}

struct Ring {
  std::shared_ptr<Ring> next;
  int number;
};

/// Its elements are new values of its own type, as those of a path are.
struct Bottomless {
  struct Iterator {
    Bottomless operator*() const { return {}; }
    void operator++() { done = true; }
    bool operator!=(const Iterator& /*end*/) const { return !done; }
    bool done = false;
  };
  static Iterator begin() { return {}; }
  static Iterator end() { return {}; }
};

TEST(Print, CyclesAndEndlessNestingEnd) {
  auto ring = std::make_shared<Ring>(Ring{nullptr, 1});
  ring->next = ring;
  EXPECT_EQ(show(*ring), "Ring{.next = <cycle>, .number = 1}");
  ring->next = nullptr;
  EXPECT_EQ(show(std::pair(ring, ring)),
            "{Ring{.next = nullptr, .number = 1}, Ring{.next = nullptr, .number = 1}}");
  EXPECT_THAT(show(std::pair(Bottomless{}, 7)),
              testing::AllOf(testing::HasSubstr("{...}"), testing::EndsWith("}, 7}")));
}

}  // namespace printing
