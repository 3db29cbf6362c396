#include "mutators/edge_pool.hpp"

#include <gmock/gmock.h>

#include <map>

namespace {

using fgen::detail::EdgePool;
using Hits = std::vector<fgen::detail::Hit>;

std::map<std::string, int> picks_of(EdgePool& pool) {
  fgen::Random random(1);
  std::map<std::string, int> picks;
  for (int i = 0; i < 100; ++i) ++picks[std::string(pool.pick(random).value())];
  return picks;
}

TEST(EdgePool, TellsNewEdgesFromNewCounts) {
  EdgePool pool;
  EXPECT_EQ(pool.add("a", Hits{{7, 4}}), (EdgePool::Novelty{.edges = 1}));
  EXPECT_EQ(pool.add("a", Hits{{7, 7}}), EdgePool::Novelty{});
  EXPECT_EQ(pool.add("a", Hits{{7, 8}}), (EdgePool::Novelty{.counts = 1}));
  EXPECT_EQ(pool.add("a", Hits{{7, 255}, {900, 1}}), (EdgePool::Novelty{1, 1}));
}

TEST(EdgePool, KeepsTheShortestFileOfEachEdgeAndFavoursRareOnes) {
  EdgePool pool;
  pool.add("replaced", Hits{{1, 1}});
  pool.add("the rare one", Hits{{1, 1}, {2, 1}});
  for (int i = 0; i < 1000; ++i) pool.add("short", Hits{{1, 1}});
  std::map<std::string, int> picks = picks_of(pool);
  EXPECT_EQ(picks["replaced"], 0);
  EXPECT_GT(picks["short"], 0);
  EXPECT_GT(picks["the rare one"], 80);
}

TEST(EdgePool, PrefersAQuickFileToAShorterSlowOne) {
  EdgePool pool;
  pool.add("quick", Hits{{1, 1}});
  pool.add("slow", Hits{{1, 1}}, {.slowness = 10});
  EXPECT_THAT(picks_of(pool), testing::ElementsAre(testing::Key("quick")));
}

TEST(EdgePool, TellsApartFilesThatAreQuickerThanMost) {
  EdgePool pool;
  pool.add("longer", Hits{{1, 1}}, {.slowness = 0.2});
  pool.add("short", Hits{{1, 1}}, {.slowness = 0.9});
  EXPECT_THAT(picks_of(pool), testing::ElementsAre(testing::Key("longer")));
}

TEST(EdgePool, KeepsItsFilesWhenItDropsTheUnneeded) {
  EdgePool pool;
  pool.add("first", Hits{{1, 1}});
  for (std::size_t size = 3000; size > 0; --size)
    pool.add(std::string(size, 'x'), Hits{{2, 1}, {3, 1}});
  pool.add("last", Hits{{4, 1}});
  EXPECT_THAT(picks_of(pool),
              testing::ElementsAre(testing::Key("first"), testing::Key("last"), testing::Key("x")));
}

TEST(EdgePool, PrefersAFileThatWorksToAShorterOneThatFails) {
  EdgePool pool;
  pool.add("bad", Hits{{1, 1}}, {.works = false});
  pool.add("working", Hits{{1, 1}});
  pool.add("no", Hits{{1, 1}}, {.works = false});
  EXPECT_THAT(picks_of(pool), testing::ElementsAre(testing::Key("working")));
}

TEST(EdgePool, DoesNotOfferATrimmedFileForTrimming) {
  EdgePool pool;
  fgen::Random random(1);
  pool.add("abcdef", Hits{{1, 1}}, {.is_trimmed = true});
  EXPECT_FALSE(pool.trim_another(random));
}

TEST(EdgePool, OffersEachFileForTrimmingOnce) {
  EdgePool pool;
  fgen::Random random(1);
  pool.add("abcdef", Hits{{1, 1}, {2, 1}});
  ASSERT_TRUE(pool.trim_another(random));
  EXPECT_EQ(pool.trimming(), "abcdef");
  pool.add("a", Hits{});
  pool.add("abc", Hits{{1, 1}, {2, 1}});
  EXPECT_EQ(pool.trimming(), "abc");
  EXPECT_FALSE(pool.trim_another(random));
  EXPECT_EQ(pool.trimming(), std::nullopt);
}

}  // namespace
