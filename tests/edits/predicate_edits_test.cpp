// The edits that exist for the sake of predicates.
#include <gmock/gmock.h>

#include "fgen/core/writer.hpp"
#include "fgen/edits/operators.hpp"
#include "fgen/edits/order_repair.hpp"
#include "tests/support/paper.hpp"

namespace {

using namespace fgen::detail;
using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

/// Every repair of an edit of `valid`.
template <class T>
std::set<std::string> repairs(const fgen::Gen<T>& gen, std::string_view valid,
                              std::string_view edited) {
  Trace trace;
  Rejection rejection;
  EXPECT_TRUE(trace.scan(*gen.node(), valid));
  EXPECT_FALSE(is_valid(*gen.node(), edited, &rejection));
  OrderRepair repair;
  fgen::Random random(1);
  std::set<std::string> seen;
  for (int i = 0; i < 100; ++i) {
    EditBuffers buffers{std::string(edited), rejection.begin, rejection.end, {}, {}, {}, {}};
    if (repair.repair(trace, rejection, buffers, random)) seen.insert(buffers.out);
  }
  return seen;
}

const auto digit = fgen::in_range(0, 9);
const auto rising = fgen::vector_of(digit).where(paper::is_sorted);

TEST(OrderRepair, SortsInTheOrderThatTheValidValueKeeps) {
  EXPECT_THAT(repairs(rising, ",1,5.", ",1,9,5."), ElementsAre(",1,5,9."));
  const auto falling = fgen::vector_of(digit).where(
      [](const paper::List& list) { return std::is_sorted(list.rbegin(), list.rend()); });
  EXPECT_THAT(repairs(falling, ",5,1.", ",5,1,9."), ElementsAre(",9,5,1."));
  EXPECT_THAT(repairs(paper::trees(3).where(paper::is_bst), "n5n3lln8ll", "n5n3n9ln8ll"),
              ElementsAre("n8n5n3ln9ll"));
}

TEST(OrderRepair, PartsTiesUnlessTheValidValueHasOne) {
  EXPECT_THAT(repairs(rising, ",1,5.", ",1,5,1."), ElementsAre(",1,2,5."));
  EXPECT_THAT(repairs(rising, ",1,1,5.", ",1,5,1."), ElementsAre(",1,1,5."));
}

TEST(OrderRepair, ANumberOutsideFollowsThePartThatItNamed) {
  EXPECT_THAT(repairs(fgen::pair(digit, rising), "5,1,5.", "5,1,9,5."), ElementsAre("9,1,5,9."));
}

TEST(OrderRepair, LeavesAFieldInNoOrderAlone) {
  const auto even =
      fgen::vector_of(digit).where([](const auto& list) { return list.size() % 2 == 0; });
  EXPECT_THAT(repairs(even, ",1,7,3,4.", ",1,7,3."), IsEmpty());
}

TEST(Twin, CopiesASpanToBothSidesOfANewLevel) {
  const auto trees = paper::trees(3);
  Trace input;
  ASSERT_TRUE(input.scan(*trees.node(), "n5ll"));
  fgen::Random random(1);
  EditBuffers buffers;
  std::set<std::string> seen;
  for (int i = 0; i < 100; ++i) {
    Edit edit{input, input, random, buffers};
    if (twin(edit)) seen.insert(buffers.out);
  }
  EXPECT_THAT(seen, Contains(testing::MatchesRegex("n[0-9]n5lln5ll")));
}

}  // namespace
