// The mutator against toy targets that write the records of their own runs.
#include <gmock/gmock.h>
#include <malloc.h>

#include <fgen/fuzz.hpp>
#include "mutators/mutator.hpp"

namespace {

using namespace fgen::detail;

/// What instrumentation would report. A target returns true at its bug.
struct Recorder {
  template <class T>
  bool equal(T value, std::type_identity_t<T> constant) {
    const auto site = static_cast<std::uint32_t>(comparisons.size());
    comparisons.push_back(
        {low_bytes(constant, sizeof(T)), low_bytes(value, sizeof(T)), site, sizeof(T), true});
    if (value == constant) edges.push_back({site + 1, 1});
    return value == constant;
  }
  bool same(std::string_view a, std::string_view b) {
    TextComparison& text = texts.emplace_back();
    text.sizes[0] = static_cast<std::uint8_t>(a.copy(text.bytes[0], TextComparison::longest));
    text.sizes[1] = static_cast<std::uint8_t>(b.copy(text.bytes[1], TextComparison::longest));
    return a == b;
  }

  std::vector<Hit> edges = {{0, 1}};
  std::vector<Comparison> comparisons;
  std::vector<TextComparison> texts;
  std::vector<double> scores;
};

/// Whether the bug is found from this start. The engine keeps nothing, so all is up to the mutator.
template <class T, class Target>
bool finds(const fgen::Gen<T>& gen, const std::type_identity_t<T>& start, Target target,
           std::string_view operators = "solve_comparison", int runs = 400) {
  const auto subject = FGEN_DETAIL_SUBJECT(
      +[](const T&) {}, gen);
  Mutator mutator(*subject, {.operators = operators, .feedback = true});
  const std::string first = fgen::invert(gen, start).value();
  fgen::Random random(1);
  for (int run = 0; run < runs; ++run) {
    const std::string file(mutator.mutate(first, 1 << 16, random));
    EXPECT_EQ(subject->problem(file), "");
    Recorder recorder;
    if (target(fgen::decode(gen, file).value(), recorder)) return true;
    if (!mutator.wants_comparisons()) recorder.comparisons.clear();
    mutator.observe(file,
                    {recorder.edges, recorder.comparisons, recorder.texts, {}, recorder.scores});
  }
  return false;
}

template <class T>
T load(const std::string& text, std::size_t at) {
  T number = 0;
  if (at + sizeof(T) <= text.size()) std::memcpy(&number, text.data() + at, sizeof(T));
  return number;
}

TEST(Solver, PutsAnOperandIntoTheLeafThatHeldTheOther) {
  using Numbers = std::vector<std::int64_t>;
  EXPECT_TRUE(finds(fgen::arbitrary<Numbers>(), {11, 22, 33}, [](const Numbers& v, Recorder& r) {
    return v.size() == 3 && r.equal(v[2], -0x1122334455667788) &&
           r.equal(static_cast<std::int16_t>(v[0]), -300) && v[1] == 22;
  }));
}

TEST(Solver, WritesIntoTextInEitherByteOrderAndAsADecimal) {
  EXPECT_TRUE(finds(fgen::strings(), "abcdefghij 123 k", [](const std::string& s, Recorder& r) {
    return r.equal(load<std::uint32_t>(s, 1), 0xfeedface) &&
           r.equal(__builtin_bswap16(load<std::uint16_t>(s, 6)), 0xbeef) && s.size() > 11 &&
           r.equal(std::atol(s.c_str() + 11), 20481024);
  }));
}

TEST(Solver, SeesThroughSumsProductsAndXors) {
  using Word = std::uint32_t;
  for (Word (*const mix)(Word) :
       {+[](Word x) { return x + 0x1234567; }, +[](Word x) { return 99 - x; },
        +[](Word x) { return x * 0x9e3779b1 + 7; }, +[](Word x) { return x * 24; },
        +[](Word x) { return x ^ 0xa5a5a5a5; }}) {
    const auto target = [&](Word x, Recorder& r) { return r.equal(mix(x), mix(0xabcdef12)); };
    EXPECT_TRUE(finds(fgen::integers<Word>(), 5, target)) << mix(1);
    EXPECT_TRUE(finds(fgen::strings(4, 4), "abcd", [&](const std::string& s, Recorder& r) {
      return target(__builtin_bswap32(load<Word>(s, 0)), r);
    })) << mix(1);
  }
}

TEST(Solver, SetsLengthsAndTexts) {
  using Both = std::pair<std::string, std::vector<bool>>;
  EXPECT_TRUE(
      finds(fgen::arbitrary<Both>(), {"key=old;", {true}}, [](const Both& both, Recorder& r) {
        return r.equal(both.second.size(), 777) && both.first.size() > 4 &&
               r.same(both.first.substr(4), "a new one");
      }));
}

TEST(Solver, SetsARowOfIntegersThatIsComparedAsMemory) {
  using Row = std::array<int, 3>;
  const auto memory = [](const Row& row) {
    return std::string(reinterpret_cast<const char*>(row.data()), sizeof row);
  };
  EXPECT_TRUE(finds(fgen::arbitrary<Row>(), {1, -2, 3}, [&](const Row& row, Recorder& r) {
    return r.same(memory(row), memory({1920, -1080, 59940}));
  }));
}

TEST(Solver, WritesIntoTheTextOfAGrammar) {
  const auto gen = fgen::from_regex("[A-Z]{3,8} #[0-9a-f]+");
  EXPECT_TRUE(finds(gen, "GET #1b", [](const std::string& s, Recorder& r) {
    return r.same(s.substr(0, s.find(' ')), "OPTIONS");
  }));
  EXPECT_TRUE(finds(gen, "GET #1b", [](const std::string& s, Recorder& r) {
    return r.equal(std::strtoul(s.c_str() + s.find('#') + 1, nullptr, 16), 0xc0ffee);
  }));
  EXPECT_FALSE(finds(gen, "GET #1b", [](const std::string& s, Recorder& r) {
    return r.same(s.substr(0, 3), "get");
  }));
}

TEST(Solver, KeepsToRangesAndPredicates) {
  const auto gen = fgen::in_range(0, 1000).where([](int x) { return x != 500; });
  EXPECT_FALSE(
      finds(gen, 1, [](int x, Recorder& r) { return r.equal(x, 500) || r.equal(x, 2000); }));
}

TEST(Findings, AScoreLeadsWhereNoEdgeDoes) {
  const auto spells = [](bool scores) {
    return [=](const std::vector<int>& v, Recorder& r) {
      const std::vector<int> goal = {0, 1, 2, 3, 1, 1, 2, 0, 3, 2, 1, 0, 2, 1};
      const auto right =
          std::mismatch(goal.begin(), goal.end(), v.begin(), v.end()).first - goal.begin();
      if (scores) r.scores = {static_cast<double>(right)};
      return right == std::ssize(goal);
    };
  };
  const auto gen = fgen::vector_of(fgen::in_range(0, 3), 0, 20);
  EXPECT_TRUE(finds(gen, {2}, spells(true), "", 20'000));
  EXPECT_FALSE(finds(gen, {2}, spells(false), "", 20'000));
}

TEST(Mutator, TrimsAFindToWhatItsEdgeNeeds) {
  std::vector<int> start(300, 1);
  start[200] = 7;
  bool is_first = true;
  EXPECT_TRUE(finds(
      fgen::vector_of(fgen::in_range(0, 9)), start,
      [&](const std::vector<int>& v, Recorder& r) {
        const bool has = std::count(v.begin(), v.end(), 7) > 0;
        if (has) r.edges.push_back({1, 1});
        return has && !std::exchange(is_first, false) && v.size() < 10;
      },
      "trim,swap_elements", 200));
}

TEST(TraceCache, HoldsNoMoreOfASmallFileAfterALargeOne) {
  const auto lists = fgen::arbitrary<std::vector<std::vector<int>>>();
  TraceCache cache;
  Trace spare;
  const auto get = [&](std::size_t size) {
    const std::string choices = fgen::invert(lists, std::vector<std::vector<int>>(size)).value();
    return cache.get(size, spare, nullptr,
                     [&](Trace& trace) { return trace.scan(*lists.node(), choices); });
  };
  ASSERT_GT(get(10'000)->size(), 10'000U);
  get(1);
  get(1);
  const Trace* kept = get(1);
  ASSERT_NE(kept, &spare);
  EXPECT_LT(malloc_usable_size(const_cast<Span*>(kept->spans().data())), 4096U);
}

TEST(Mutator, TakesInOnlyTheFirstRunOfAnOutput) {
  const auto subject = FGEN_DETAIL_SUBJECT(
      +[](const int&) {}, fgen::arbitrary<int>());
  Mutator mutator(*subject, {.operators = "redraw_span", .feedback = true});
  fgen::Random random(1);
  const Hit first[] = {{1, 1}};
  const Hit again[] = {{2, 1}};
  const std::string file(mutator.mutate("abcd", 64, random));
  mutator.observe(file, {first});
  mutator.observe(file, {again});
  mutator.observe(mutator.mutate(file, 64, random), {again});
  EXPECT_EQ(mutator.schedule().counts(operator_index("redraw_span")).found, 2U);
}

TEST(Feedback, OnALargeTargetEachMutationStartsFromThePool) {
  const auto length_after_chain = [](std::uint32_t edge_count) {
    const auto gen = fgen::arbitrary<std::vector<int>>();
    const auto subject = FGEN_DETAIL_SUBJECT(
        +[](const std::vector<int>&) {}, gen);
    Mutator mutator(*subject, {.operators = "insert_element", .feedback = true});
    std::vector<Hit> edges;
    for (std::uint32_t edge = 0; edge < edge_count; ++edge) edges.push_back({edge, 1});
    fgen::Random random(1);
    std::string file = fgen::invert(gen, {}).value();
    for (int run = 0; run < 20; ++run) {
      mutator.observe(file, {edges});
      file = mutator.mutate(file, 1 << 16, random);
    }
    return fgen::decode(gen, file).value().size();
  };
  EXPECT_GT(length_after_chain(100), 10U);
  EXPECT_LT(length_after_chain(2000), 10U);
}

}  // namespace
