// The verbs, through a fuzzer binary.
#include <gmock/gmock.h>

#include "tests/support/process.hpp"

namespace {

class Verbs : public support::InScratch {
 protected:
  support::Outcome verb(const std::string& words) const {
    return run(LAMBDA_FUZZER " --fgen " + words);
  }
};

TEST_F(Verbs, SampleIsRepeatableAndValid) {
  const std::string values = verb("sample -n 30 --seed 7").out;
  EXPECT_EQ(std::count(values.begin(), values.end(), '\n'), 30);
  EXPECT_EQ(verb("sample -n 30 --seed=7").out, values);
  EXPECT_NE(verb("sample -n 30 --seed 8").out, values);
  EXPECT_EQ(verb("sample -n 30 --seed 7 --out samples").status, 0);
  EXPECT_EQ(files("samples").size(), 30U);
  EXPECT_EQ(verb("check samples").status, 0);
}

TEST_F(Verbs, SeedWritesDistinctValidFiles) {
  EXPECT_EQ(verb("seed corpus -n 25 --calls 2000 --seconds 600").status, 0);
  EXPECT_EQ(files("corpus").size(), 25U);
  EXPECT_EQ(verb("check corpus").status, 0);
}

TEST_F(Verbs, ShowPrintsChoicesAndValue) {
  write("term", "alIv0i2");
  EXPECT_EQ(verb("show term").out, "choices: \"alIv0i2\"\nvalue:   ((\\a: int. a) 2)\n");
}

TEST_F(Verbs, CheckNamesEachBadFileAndWhy) {
  write("c/good", "i1");
  write("c/cut", "pi1");
  write("c/label", "pi1x");
  write("c/long", "i1i1");
  write("c/open", "v0");
  write("c/range", "i7");
  const support::Outcome outcome = verb("check c");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out,
              testing::MatchesRegex("c/cut: the choices run out at byte 3.*\n"
                                    "c/label: the choice \"x\" at byte 3 .* labels are \"ivpla\"\n"
                                    "c/long: the value ends at byte 2 of 4\n"
                                    "c/open: it is not valid: the `where` at .* rejects it\n"
                                    "c/range: the choice \"7\" at byte 1 .* 0 to 3\n"));
}

TEST_F(Verbs, AWrongCallExitsWith2AndSaysWhy) {
  const std::pair<const char*, const char*> cases[] = {
      {"", "a verb is missing"},
      {"smaple", "there is no verb 'smaple'"},
      {"sample -n -3", "-n takes a whole number"},
      {"sample -n", "-n needs a value"},
      {"sample --count 3", "there is no option --count"},
      {"sample 3", "'3' is one argument too many"},
      {"seed", "the directory is missing"},
      {"seed d --seconds 0", "above 0"},
      {"show absent", "absent does not exist"},
      {"export .", "--out is missing"},
      {"import . --out d", "has no real files"},
  };
  for (const auto& [words, message] : cases) {
    const support::Outcome outcome = verb(words);
    EXPECT_EQ(outcome.status, 2) << words;
    EXPECT_THAT(outcome.err, testing::HasSubstr(message));
    EXPECT_EQ(outcome.out, "");
  }
}

}  // namespace
