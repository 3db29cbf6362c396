#include "tests/types/support.hpp"

namespace records {

class Port {
 public:
  explicit Port(int number) : number_(number) {}
  bool operator==(const Port&) const = default;
  friend std::ostream& operator<<(std::ostream& out, Port port) {
    return out << ':' << port.number_;
  }
  int number() const { return number_; }

 private:
  int number_;
};

enum class Digit { zero, one, two, three };

}  // namespace records

template <>
struct fgen::Arbitrary<records::Port> {
  static fgen::Gen<records::Port> gen() {
    return map(invertible([](int number) { return records::Port(number); },
                          [](records::Port port) { return std::optional(port.number()); }),
               in_range(0, 9));
  }
};

namespace records {

using testing::HasSubstr;

struct Arrays {
  char name[4];
  Digit grid[2][2];
  std::uint8_t key[2];
  char words[2][3];
  std::string texts[2];
  bool lone[1];
};

TEST(Records, HoldCArrays) {
  EXPECT_EQ(
      parsed<Arrays>("2hi,,0,1.,,2,3..2ab,1x,0.,1p,1q.1"),
      "Arrays{.name = \"hi\", .grid = {{Digit::zero, Digit::one}, {Digit::two, Digit::three}}, "
      ".key = {97, 98}, .words = {\"x\", \"\"}, .texts = {\"p\", \"q\"}, .lone = {true}}");
  expect_runs_backward<Arrays>();
}

TEST(Records, ACharArrayIsAlwaysTerminated) {
  EXPECT_STREQ(fgen::decode(fgen::arbitrary<Arrays>(), "9abcdefghi")->name, "abc");
  struct Tiny {
    char text[1];
  };
  EXPECT_STREQ(fgen::decode(fgen::arbitrary<Tiny>(), "x")->text, "");
}

struct Packet {
  unsigned urgent : 1;
  int : 3;
  Digit kind : 4;
  std::uint8_t payload[1500];
};
struct [[gnu::packed]] Wire {
  char tag;
  std::uint16_t sizes[2];
};

TEST(Records, MixBitFieldsPackingAndLargeArrays) {
  expect_runs_backward<Packet>();
  EXPECT_EQ(parsed<Wire>("\x91,\1\1,\2\1."), "Wire{.tag = 'a', .sizes = {257, 258}}");
}

struct Server {
  bool up;
  char host[3];
  Port port;
  std::optional<Port> spare;
  Port fallback{1};
};
struct Pool {
  Port ports[2];
  bool open;
};

TEST(Records, HoldMembersWithNoDefaultConstructor) {
  EXPECT_EQ(parsed<Server>("11h7182"),
            "Server{.up = true, .host = \"h\", .port = :7, .spare = :8, .fallback = :2}");
  expect_runs_backward<Server>();
  EXPECT_EQ(fgen::decode(fgen::arbitrary<Pool>(), "341")->ports[1], Port(4));
}

struct Tag {};
struct Base {
  Digit first;
};
struct Derived : Base, Tag {
  std::optional<bool> second;
  char third[600];
  std::vector<Derived> children;
};

TEST(Records, HaveBaseClasses) {
  const auto gen = fgen::arbitrary<Derived>();
  const Derived value = *fgen::decode(gen, "2112hi,300..");
  EXPECT_EQ(value.first, Digit::two);
  EXPECT_EQ(value.second, true);
  EXPECT_STREQ(value.third, "hi");
  EXPECT_EQ(value.children.at(0).first, Digit::three);
  EXPECT_EQ(reported(gen, "2112hi."),
            "Derived{Base{.first = Digit::two}, Tag{}, true, \"hi\", {}}");
}

// clang-format off
struct Widest {
  bool a0, a1, a2, a3, a4, a5, a6, a7, b0, b1, b2, b3, b4, b5, b6, b7,
       c0, c1, c2, c3, c4, c5, c6, c7, d0, d1, d2, d3, d4, d5, d6, d7,
       e0, e1, e2, e3, e4, e5, e6, e7, f0, f1, f2, f3, f4, f5, f6, f7,
       g0, g1, g2, g3, g4, g5, g6, g7, h0, h1, h2, h3, h4, h5, h6, h7;
};
// clang-format on

TEST(Records, HaveUpTo64Members) {
  EXPECT_THAT(parsed<Widest>(std::string(63, '0') + "1"), HasSubstr(".h6 = false, .h7 = true}"));
}

struct Event {
  char name[2];
  union {
    int number;
    float real;
  };
};
struct Holder {
  Event event;
  int& reference;
};
struct Nested {
  struct {
    bool x;
  } inner;
};

TEST(Records, ThatCannotBeTakenApartAreStillValues) {
  const auto events = fgen::map([](int n) { return Event{"e", {n}}; }, fgen::in_range(0, 9));
  EXPECT_EQ(reported(fgen::vector_of(events), ",4,2."), "{Event{4}, Event{2}}");
  int number = 0;
  EXPECT_THAT(fgen::show(Holder{{}, number}), HasSubstr("Holder: give it an operator<<"));
  EXPECT_THAT(parsed<Nested>("1"), HasSubstr(".x = true"));
}

}  // namespace records
