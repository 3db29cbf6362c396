#include "mutators/mutator.hpp"

#include <gmock/gmock.h>

#include <numeric>

#include <fgen/fuzz.hpp>
#include "fgen/core/writer.hpp"
#include "tests/support/paper.hpp"
#include "tests/support/random_generators.hpp"

namespace {

using namespace fgen::detail;
using fgen::Random;

template <class T>
std::unique_ptr<Subject> subject_of(const fgen::Gen<T>& gen) {
  return FGEN_DETAIL_SUBJECT(
      +[](const T&) {}, gen);
}

/// Stands in for libFuzzer: it scribbles, and sometimes inserts a word.
std::size_t toy_engine(std::uint8_t* data, std::size_t size, std::size_t max_size) {
  static Random random;
  if (size + 4 <= max_size && random.one_in(2)) {
    std::copy_n("WORD", 4, data + size);
    return size + 4;
  }
  data[random.below(size)] = static_cast<std::uint8_t>(random.next());
  return std::max<std::size_t>(size, 1);
}

/// What one operator can make of some choices.
template <class T>
std::set<std::string> results(EditOperator apply, const fgen::Gen<T>& gen, std::string_view choices,
                              std::string_view other = {}) {
  Trace input;
  Trace donor;
  EXPECT_TRUE(input.scan(*gen.node(), choices));
  EXPECT_TRUE(other.empty() || donor.scan(*gen.node(), other));
  Random random(1);
  EditBuffers buffers;
  Constants constants;
  constants.add_word(Constants::Source::Dictionary, "WORD");
  constants.add_word(Constants::Source::Binary, std::to_string(0x41414141));
  std::set<std::string> seen;
  for (int i = 0; i < 2000; ++i) {
    Edit edit{input, other.empty() ? input : donor, random, buffers, 16, toy_engine};
    edit.constants = &constants;
    if (apply(edit) && buffers.out != choices) seen.insert(buffers.out);
  }
  return seen;
}

using testing::Contains;
using testing::Each;
using testing::IsSupersetOf;
using testing::MatchesRegex;
using testing::UnorderedElementsAre;

const auto digits = fgen::vector_of(fgen::in_range(0, 9), 1, 4);

TEST(Operator, Elements) {
  EXPECT_THAT(results(delete_elements, digits, ",1,2,3."),
              UnorderedElementsAre(",1,2.", ",1,3.", ",2,3.", ",1.", ",3."));
  EXPECT_THAT(results(swap_elements, digits, ",1,2,3."),
              UnorderedElementsAre(",2,1,3.", ",3,2,1.", ",1,3,2."));
  EXPECT_THAT(results(repeat_elements, digits, ",1,2,3."),
              UnorderedElementsAre(",1,1,2,3.", ",1,2,2,3.", ",1,2,3,3."));
  EXPECT_THAT(results(insert_element, digits, ",1."), testing::SizeIs(19));
  EXPECT_THAT(results(insert_element, digits, ",1,2,3,4."), testing::IsEmpty());
  EXPECT_THAT(results(splice_elements, digits, ",1.", ",7,8."), IsSupersetOf({",1,7,8.", ",8,1."}));
}

TEST(Operator, SpansMoveBetweenTheLevelsOfAnUnrolledRecursion) {
  const auto trees = paper::trees(2);
  EXPECT_THAT(results(hoist, trees, "n5n3l"), UnorderedElementsAre("n3ll", "l"));
  EXPECT_THAT(results(deepen, trees, "n5ll"), Contains(MatchesRegex("n.n5.*")));
  EXPECT_THAT(results(splice, trees, "n5ll", "n7ln8"), IsSupersetOf({"n5n8l", "n5ln7", "n8ll"}));
  EXPECT_THAT(results(collapse, trees, "n5n3l"), UnorderedElementsAre("n5ll", "l"));
}

TEST(Operator, RedrawsDifferInWhatTheyKeep) {
  const auto digit = fgen::in_range(0, 9);
  const auto three = fgen::vector_of(digit, 3, 3);
  EXPECT_THAT(results(redraw_suffix, three, ",1,2,3."), Contains(MatchesRegex(",1,[^2],[^3].")));
  EXPECT_THAT(results(redraw_span, three, ",1,2,3."), IsSupersetOf({",9,2,3.", ",1,9,3."}));
  const auto sized =
      fgen::bind(fgen::in_range(1, 3), [=](int n) { return fgen::vector_of(digit, n, n); });
  const auto refitted = results(redraw_bind_head, sized, "2,7,8.");
  EXPECT_THAT(refitted, Each(MatchesRegex("1,7.|3,7,8,[0-9].")));
  EXPECT_THAT(refitted, testing::SizeIs(11));
}

TEST(Operator, ChangeAlternativeKeepsTheChildren) {
  const auto digit = fgen::in_range(0, 9);
  const auto gen = fgen::select<int>({{'+', fgen::map(std::plus<>(), digit, digit)},
                                      {'-', fgen::map(std::minus<>(), digit, digit)}});
  EXPECT_THAT(results(change_alternative, gen, "+47"), UnorderedElementsAre("-47"));
}

TEST(Operator, Leaves) {
  EXPECT_THAT(results(copy_leaf, digits, ",1,2."), UnorderedElementsAre(",1,1.", ",2,2."));
  EXPECT_THAT(results(nudge_leaf, digits, ",1."), testing::SizeIs(9));
  EXPECT_THAT(results(engine_leaf, fgen::strings(), "2hi"), Contains("6hiWORD"));
  EXPECT_THAT(results(cut_text, fgen::strings(1, 9), "3abc"),
              UnorderedElementsAre("2ab", "2ac", "2bc", "1a", "1c"));
}

TEST(Operator, ConstantLeafOffersWordsAsTextBytesAndDecimals) {
  EXPECT_THAT(results(constant_leaf, fgen::strings(), "2hi"), IsSupersetOf({"4WORD", "6hWORDi"}));
  EXPECT_THAT(results(constant_leaf, fgen::integers<int>(), "zero"),
              UnorderedElementsAre("WORD", "AAAA"));
}

/// A list after its length, which the random generators never have.
support::TextGen counted_lists() {
  const auto digit = fgen::in_range(0, 9);
  const auto fits = [](const auto& both) { return both.first == std::ssize(both.second); };
  return fgen::map([](const auto& both) { return fgen::show(both); },
                   fgen::pair(digit, fgen::vector_of(digit)).where(fits));
}

TEST(Mutator, KeepsItsContractOnRandomGenerators) {
  std::size_t outputs = 0;
  std::set<std::string_view> used;
  for (int seed = 0; seed < 150 && !HasFailure(); ++seed) {
    Random random(seed);
    const auto gen = seed < 4
                         ? counted_lists()
                         : support::random_generator(
                               random, 4, {.extensions = true, .large = true, .predicates = true});
    std::string start;
    if (gen.node()->cost == 0 || !normalize(*gen.node(), "", start) ||
        !is_valid(*gen.node(), start))
      continue;
    const auto subject = subject_of(gen);
    const bool feedback = seed % 2 == 1;
    // These two seldom succeed, so they get a generator to themselves.
    const std::string_view only = seed < 2 ? "recount,recount_splice" : "";
    Mutator mutator(*subject, {.engine = toy_engine, .operators = only, .feedback = feedback});
    mutator.constants().add_word(Constants::Source::Binary, "42");
    std::vector<std::string> corpus = {start, "", "foreign bytes, and some more of them"};
    for (int i = 0; i < 200; ++i, ++outputs) {
      const std::string input = corpus[random.below(corpus.size())];
      const std::string donor = corpus[random.below(corpus.size())];
      const std::size_t max_size = start.size() + (random.one_in(4) ? random.below(10) : 200);
      const std::string output(
          mutator.mutate(input, max_size, random,
                         i % 2 == 0 ? std::optional(std::string_view(donor)) : std::nullopt));
      ASSERT_EQ(subject->problem(output), "") << "seed " << seed << ", " << mutator.last_operator();
      ASSERT_LE(output.size(), max_size);
      // The shortest value is valid and fits, so any other input can change. With feedback, the
      // output may come from another file.
      if (input != start && !feedback) {
        ASSERT_NE(output, input) << "seed " << seed;
      }
      corpus.push_back(output);
      const Hit edges[] = {{static_cast<std::uint32_t>(output.size()), 1}};
      const Comparison comparisons[] = {{random.below(300), random.below(4), 0, 8}};
      if (feedback) mutator.observe(output, {edges, comparisons});
    }
    for (std::size_t op = 0; op < operator_table.size(); ++op) {
      if (mutator.schedule().counts(op).produced > 0) used.insert(operator_table[op].name);
    }
  }
  EXPECT_GT(outputs, 10000U);
  for (const Operator& op : operator_table) {
    const bool needs_text = (op.needs & (need::byte_edits | need::grammar)) != 0;
    EXPECT_TRUE(op.mutator == 0 || needs_text || used.contains(op.name)) << op.name;
  }
}

// The mutator's trace of a long container of integers has spans for only a few elements.
TEST(Mutator, DoesNotGrowALongContainerPastItsMaximum) {
  const auto gen = fgen::vector_of(fgen::in_range(0, 9), 0, 200).where([](const auto& list) {
    return !list.empty();
  });
  const auto subject = subject_of(gen);
  const std::string full = fgen::invert(gen, std::vector(200, 7)).value();
  Mutator mutator(*subject, {.operators = "split_number"});
  Random random(1);
  for (int i = 0; i < 20; ++i) ASSERT_EQ(subject->problem(mutator.mutate(full, 1000, random)), "");
}

TEST(Mutator, KeepsALongContainerWhenItsLengthIsRedrawn) {
  const auto length = fgen::in_range(200, 300);
  const auto lists = [](int n) { return fgen::vector_of(fgen::in_range(0, 999), n, n); };
  const auto gen = fgen::bind(length, lists);
  const auto subject = subject_of(gen);
  std::vector<int> kept(200);
  std::iota(kept.begin(), kept.end(), 0);
  const std::string input =
      fgen::invert(length, 200).value() + fgen::invert(lists(200), kept).value();
  Mutator mutator(*subject, {.operators = "redraw_bind_head"});
  Random random(1);
  for (int i = 0; i < 20; ++i) {
    std::vector<int> list = fgen::parse(gen, mutator.mutate(input, 1000, random)).value().value;
    ASSERT_GT(list.size(), kept.size());
    list.resize(kept.size());
    ASSERT_EQ(list, kept);
  }
}

TEST(Mutator, AlwaysChangesTheInputWhenItCan) {
  const auto subject = subject_of(fgen::arbitrary<bool>());
  Mutator mutator(*subject);
  Random random(1);
  for (int i = 0; i < 200; ++i) EXPECT_EQ(mutator.mutate("0", 10, random), "1");
}

TEST(Mutator, ReturnsAByteEvenForAGeneratorWithNoChoice) {
  const auto subject = subject_of(fgen::pure(1));
  Random random;
  EXPECT_EQ(Mutator(*subject).mutate("", 10, random).size(), 1U);
}

TEST(Mutator, GrowsValidValuesUnderAHardPredicate) {
  const auto gen = paper::avl_trees(5).where(paper::is_avl);
  const auto subject = subject_of(gen);
  Mutator mutator(*subject);
  Random random(1);
  std::vector<std::string> corpus = {"l"};
  std::set<std::string> seen;
  int largest = 0;
  for (int i = 0; i < 3000; ++i) {
    const std::string output(mutator.mutate(corpus[random.below(corpus.size())], 200, random));
    const auto tree = fgen::parse(gen, output);
    ASSERT_TRUE(tree);
    largest = std::max(largest, paper::node_count(tree->value));
    if (seen.insert(output).second) corpus.push_back(output);
  }
  EXPECT_GE(largest, 3);
  EXPECT_GT(mutator.schedule().counts(operator_index("gradient_search")).produced, 0U);
}

TEST(Mutator, ShrinksAnInputLargerThanMaxSizeAndIgnoresAStaleTail) {
  const auto subject = subject_of(fgen::vector_of(fgen::in_range(0, 9)));
  Mutator mutator(*subject);
  Random random(1);
  for (int i = 0; i < 100; ++i) {
    EXPECT_THAT(std::string(mutator.mutate(",7,7,7,7,7,7.,3,3", 8, random)),
                MatchesRegex("(,7){0,3}[.]"));
  }
}

TEST(Mutator, AnnouncesTheChoicesThatMakeABindsFunctionFail) {
  const auto digit = fgen::in_range(0, 9);
  const auto fragile = fgen::bind(digit, [=](int n) {
    if (n == 7) throw std::domain_error("seven");
    return digit;
  });
  const auto gen = fgen::pair(fgen::strings(), fgen::vector_of(fgen::optional_of(fragile)));
  const auto subject = subject_of(gen);
  static std::string announced;
  Mutator mutator(*subject, {.before_call = [](std::string_view choices) { announced = choices; }});
  Random random(1);
  int failures = 0;
  for (int i = 0; i < 2000; ++i) {
    try {
      mutator.mutate("2hi,112,0.", 100, random);
    } catch (const std::domain_error&) {
      ++failures;
      ASSERT_THROW(fgen::decode(gen, announced), std::domain_error) << announced;
    }
  }
  EXPECT_GT(failures, 20);
}

TEST(Schedule, NeverDrawsAnOperatorThatCannotApply) {
  const auto tried = [](const auto& gen) {
    const auto subject = subject_of(gen);
    Mutator mutator(*subject, {.engine = toy_engine});
    Random random(1);
    for (int i = 0; i < 2000; ++i) mutator.mutate("", 100, random);
    std::set<std::string_view> names;
    for (std::size_t op = 0; op < operator_table.size(); ++op) {
      const bool drawn = operator_table[op].mutator > 0 && mutator.schedule().counts(op).tried > 0;
      if (drawn) names.insert(operator_table[op].name);
    }
    return names;
  };
  const auto digit = fgen::in_range(0, 9);
  EXPECT_THAT(tried(digit), testing::ElementsAre("collapse", "copy_leaf", "nudge_leaf",
                                                 "redraw_span", "redraw_suffix"));
  EXPECT_THAT(tried(paper::trees(3)), testing::IsSupersetOf({"twin", "hoist", "deepen"}));
  EXPECT_FALSE(tried(paper::trees(3)).contains("insert_element"));
  EXPECT_FALSE(tried(fgen::vector_of(digit)).contains("offset_pair"));
  EXPECT_TRUE(tried(fgen::vector_of(digit).where(paper::is_sorted)).contains("offset_pair"));
}

TEST(Schedule, FavoursTheOperatorThatFindsMostForItsCost) {
  Schedule schedule(need::select, "redraw_span,change_alternative");
  Random random(1);
  const std::size_t cheap = operator_index("change_alternative");
  int late_picks = 0;
  for (int i = 0; i < 20'000; ++i) {
    const std::size_t op = schedule.pick(false, random).value();
    schedule.produced(op);
    schedule.credit(random.one_in(20) ? 1 : 0, op == cheap ? 1 : 10);
    late_picks += i >= 19'000 && op == cheap ? 1 : 0;
  }
  EXPECT_GT(late_picks, 750);
  EXPECT_GT(schedule.counts(cheap).found, 500U);
  EXPECT_NO_THROW(Schedule(0, "engine_word"));
  EXPECT_EQ(schedule.counts(operator_index("hoist")).tried, 0U);
  EXPECT_THROW(Schedule(0, "-typo"), fgen::Error);
}

void takes_views(std::string_view text, std::span<const int> numbers, std::unique_ptr<bool> flag) {
  throw std::runtime_error(std::string(text) + std::to_string(numbers.size()) + fgen::show(flag));
}

TEST(Replay, TakesArbitraryOfEachParameter) {
  EXPECT_THAT([] { fgen::replay(takes_views, "2hi,\0\0\0\0.11"); },
              testing::ThrowsMessage<std::runtime_error>("hi1true"));
  EXPECT_THROW(fgen::replay(takes_views, "2hi"), fgen::Error);
}

}  // namespace
