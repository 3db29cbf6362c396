// What becomes of a corpus when its generator is edited.
#include "tests/report/shapes.hpp"

namespace {

using support::Outcome;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::SizeIs;

using Edits = Shapes;

TEST_F(Edits, AddingAndReorderingLabelledAlternativesChangesNoSavedValue) {
  ASSERT_EQ(verb("sample -n 200 --seed 1 --out corpus").status, 0);
  ASSERT_THAT(files("corpus"), SizeIs(200));
  EXPECT_THAT(verb("sample -n 20 --seed 1", "add").out, HasSubstr("dot"));
  EXPECT_EQ(verb("check corpus", "add").status, 0);
  EXPECT_EQ(verb("show corpus", "add").out, verb("show corpus").out);
  EXPECT_NE(verb("show corpus", "relabel").out, verb("show corpus").out);
}

TEST_F(Edits, CheckNamesEachFileAndTheFirstChoiceThatNoLongerFits) {
  write("corpus/large", "bc1c7");
  write("corpus/small", "c2");
  write("corpus/text", "bc1t2hi");
  EXPECT_EQ(verb("check corpus").status, 0);
  const Outcome narrowed = verb("check corpus", "narrow");
  EXPECT_EQ(narrowed.status, 1);
  EXPECT_THAT(narrowed.out, AllOf(HasSubstr("corpus/large: the choice \"7\" at byte 4"),
                                  HasSubstr("0 to 4"), Not(HasSubstr("small"))));
  EXPECT_THAT(verb("check corpus", "relabel").out,
              HasSubstr("corpus/text: the choice \"t\" at byte 3"));
#ifdef __clang__
  EXPECT_THAT(run("EDIT=narrow " SHAPES_FUZZER " -runs=0 corpus").err,
              HasSubstr("1 of 3 corpus files no longer parse strictly"));
#endif
}

TEST_F(Edits, RepairWritesNewFilesAndKeepsTheOld) {
  write("corpus/large", "bc1c7");
  write("corpus/small", "c2");
  const Outcome outcome = verb("repair corpus --out mended", "narrow");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("wrote 2 of 2"), HasSubstr("mended 1 file")));
  EXPECT_EQ(verb("check mended", "narrow").status, 0);
  EXPECT_EQ(read("mended/small"), "c2");
  EXPECT_THAT(read("mended/large"), testing::MatchesRegex("bc1c[0-4]"));

  EXPECT_EQ(verb("repair corpus --out corpus", "narrow").status, 0);
  EXPECT_EQ(read("corpus/large"), "bc1c7");
  EXPECT_EQ(read("corpus/large-1"), read("mended/large"));
}

TEST_F(Edits, RepairLeavesOutWhatGivesNoValidValue) {
  write("corpus/invisible", "c0");
  const Outcome outcome = verb("repair corpus --out mended");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("'visible'"), HasSubstr("left out")));
  EXPECT_THAT(files("mended"), testing::IsEmpty());
}

}  // namespace
