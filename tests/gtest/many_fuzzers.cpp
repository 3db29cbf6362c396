// Several fuzzers of each kind, of which one fails.
#include <iostream>

#include <fgen/gtest.hpp>

void twice(int /*number*/) {}
void twice(const std::string& text) { std::cout << "text " << text << "\n"; }
FGEN_FUZZ(twice, fgen::element_of({"a", "b"}));
FGEN_FUZZ(twice, fgen::in_range(0, 9));

template <class T>
void generic(const T& /*value*/) {}
FGEN_FUZZ(generic<bool>);

struct Counter {
  void add(std::uint8_t amount) {
    total += amount;
    EXPECT_NE(total, 7);
  }
  int total = 0;
};
FGEN_FUZZ(&Counter::add);

class Db : public testing::Test, fgen::SetUpOnce {
 protected:
  static void SetUpTestSuite() { std::cout << "[suite]"; }
  static void TearDownTestSuite() { std::cout << "[/suite]"; }
  void SetUp() override { std::cout << "[up]"; }
  void TearDown() override { std::cout << "[down]"; }
  void inserts(bool /*value*/) { ASSERT_GT(++rows, 0); }
  int rows = 0;
};
FGEN_FUZZ_F(Db, inserts);
