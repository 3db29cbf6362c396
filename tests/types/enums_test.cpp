#include "tests/types/support.hpp"

namespace enums {

using testing::EndsWith;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

enum Plain { north, east, south = 7 };
enum class Status : short { broken = -5, ok = 200, lost = 404, same_as_ok = ok };
enum class Flag : std::uint64_t { none, high = std::uint64_t{1} << 63, all = ~std::uint64_t{0} };
enum class Letter : char { comma = ',', quote = '\'', low = '\x01' };
enum class Answer : bool { no, yes };
enum Signed { below = -3, above = 100'000 };
using Unnamed = enum { first = 1, second };
template <class A, class B>
struct Outer {
  enum class Inner { in, out };
};

TEST(Enums, GiveTheirEnumeratorsAndNothingElse) {
  enum class Local { here = 3, there };
  EXPECT_THAT(drawn<Plain>(), UnorderedElementsAre("north", "east", "south"));
  EXPECT_THAT(drawn<Status>(),
              UnorderedElementsAre("Status::broken", "Status::ok", "Status::lost"));
  EXPECT_THAT(drawn<Flag>(), UnorderedElementsAre("Flag::none", "Flag::high", "Flag::all"));
  EXPECT_THAT(drawn<Letter>(),
              UnorderedElementsAre("Letter::comma", "Letter::quote", "Letter::low"));
  EXPECT_THAT(drawn<Answer>(), UnorderedElementsAre("Answer::no", "Answer::yes"));
  EXPECT_THAT(drawn<Signed>(), UnorderedElementsAre("below", "above"));
  EXPECT_THAT(drawn<Unnamed>(), UnorderedElementsAre("first", "second"));
  EXPECT_THAT(drawn<Local>(), UnorderedElementsAre("Local::here", "Local::there"));
  EXPECT_THAT((drawn<Outer<int, char>::Inner>()),
              UnorderedElementsAre(EndsWith("Inner::in"), EndsWith("Inner::out")));
  expect_runs_backward<std::tuple<Plain, Status, Flag, Letter, Signed>>();
}

TEST(Enums, AnyBytesGiveAnEnumerator) {
  const auto gen = fgen::arbitrary<Status>();
  for (int byte = 0; byte < 256; ++byte) {
    const std::string choices{static_cast<char>(byte), static_cast<char>(byte)};
    EXPECT_THAT(fgen::show(*fgen::decode(gen, choices)), HasSubstr("Status::"));
  }
}

TEST(Enums, AreStoredByValueSoThatANewOneChangesNoFile) {
  enum class Grown { lowest = -50, broken = -5, small = 4, ok = 200, made = 201, lost = 404 };
  EXPECT_EQ(fgen::invert(fgen::arbitrary<Plain>(), south), "7");
  EXPECT_EQ(parsed<std::vector<Status>>(",-5;,+404;."), "{Status::broken, Status::lost}");
  EXPECT_EQ(parsed<std::vector<Grown>>(",-5;,+404;."), "{Grown::broken, Grown::lost}");
}

enum Streamed { one = 1 };
std::ostream& operator<<(std::ostream& out, Streamed /*value*/) { return out << "uno"; }

TEST(Enums, PrintAValueWithNoNameAsACastAndPreferTheUsersOperator) {
  EXPECT_EQ(fgen::show(std::tuple(Status{-9}, one, std::byte{7})), "{Status(-9), uno, 7}");
}

TEST(Enums, WithNoEnumeratorSayWhatToWrite) {
  enum class Id : unsigned {};
  EXPECT_THAT([] { fgen::arbitrary<Id>(); },
              testing::ThrowsMessage<fgen::Error>(HasSubstr("Specialise fgen::Arbitrary")));
}

}  // namespace enums
