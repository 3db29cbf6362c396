// Odds from verdicts and from examples, and their file.
#include "fgen/grammar/learning/loading.hpp"
#include "fgen/grammar/learning/trainer.hpp"
#include "tests/grammar/support.hpp"

namespace fgen::grammar_test {
namespace {

using detail::grammar::LanguageNode;
using detail::grammar::load_odds;
using detail::grammar::Trainer;

const std::string moves = R"(
  s : move+ EOF ;  move : ('go' | 'look') way ';' | 'quit' ';' | '<' ID '>' move* '</' ID '>' ;
  way : 'up' | 'down' | 'left' | 'right' | ID ;  ID : [a-z]+ ;  S : ' ' -> skip ;)";

LanguageNode& root_of(const Language& language) {
  return static_cast<LanguageNode&>(*language.gen().node());
}

std::string odds_text(const Language& language, const Trainer& trainer) {
  return write_odds(root_of(language).options(), trainer.odds(), "s");
}

using Judge = std::function<bool(const std::string&)>;

std::string tuned(const Judge& accepts) {
  const Language language = antlr(moves);
  Trainer trainer(root_of(language), 1);
  for (int round = 0; round < 8; ++round) {
    trainer.rethink(round < 3 ? Trainer::Aim::explore : Trainer::Aim::refine);
    for (int call = 0; call < 100; ++call) {
      const std::string choices = trainer.propose();
      trainer.record(choices, accepts(language.render(choices)));
    }
  }
  trainer.rethink(Trainer::Aim::use);
  return odds_text(language, trainer);
}

// Of 300 draws by these odds.
int count_with(const std::string& odds, const Judge& holds) {
  const Language language = antlr(moves);
  if (!odds.empty()) load_odds(*language.gen().node(), {"odds", odds});
  Random random(9);
  int count = 0;
  for (int i = 0; i < 300; ++i) count += holds(sample(language.gen(), random)) ? 1 : 0;
  return count;
}

Judge has(const std::string& part) {
  return [=](std::string text) { return std::erase(text, ' '), text.find(part) != text.npos; };
}

TEST(Learning, AvoidsAChoiceOnlyWhereItIsRefused) {
  const Judge accepts = [](const std::string& text) {
    return !has("quit")(text) && !has("goup;")(text);
  };
  const std::string odds = tuned(accepts);
  EXPECT_LT(count_with("", accepts), 150);
  EXPECT_GT(count_with(odds, accepts), 270) << odds;
  EXPECT_GT(count_with(odds, has("lookup;")), 30) << odds;
  EXPECT_THAT(odds, HasSubstr("way: 'up'  after 'go'\n"));
}

TEST(Learning, FindsThatTwoNamesMustMatch) {
  const Judge balanced = [](std::string text) {
    std::erase(text, ' ');
    Texts open;
    for (std::size_t at = 0; (at = text.find('<', at)) != text.npos; ++at) {
      const std::string tag = text.substr(at + 1, text.find('>', at) - at - 1);
      if (tag[0] != '/') {
        open.push_back("/" + tag);
      } else if (std::exchange(open.back(), {}) != tag) {
        return false;
      } else {
        open.pop_back();
      }
    }
    return true;
  };
  const std::string odds = tuned(balanced);
  EXPECT_GT(count_with(odds, balanced), 270) << odds;
  EXPECT_GT(count_with(odds, has("</")), 100) << odds;
}

TEST(Learning, ExamplesGiveTheirHabitsAndWords) {
  const Language language = antlr(moves);
  Trainer trainer(root_of(language), 1);
  trainer.learn_from_examples({language.import(repeated("go north; go left; ", 40)).choices});
  const std::string odds = odds_text(language, trainer);
  EXPECT_GT(count_with(odds, has("gonorth;")), 100) << odds;
  const Judge quits = [](const std::string& text) { return text.starts_with("quit"); };
  EXPECT_LT(3 * count_with(odds, quits), count_with("", quits)) << odds;
}

TEST(OddsFile, CanBeWrittenByHandAndNeverChangesWhatChoicesMean) {
  EXPECT_EQ(count_with("# mine\r\nstart s\r\n0 move: 'quit' ';'\r\n", has("quit")), 0);
  const Language language = antlr(moves);
  Random random(2);
  const std::string choices = sample_choices(language.gen(), random);
  const std::string before = language.render(choices);
  load_odds(*language.gen().node(), {"odds", "growth 3\n0 way: 'up'\n50 any token: tight"});
  EXPECT_EQ(language.render(choices), before);
}

TEST(OddsFile, AnyBlanksMayFollowAKey) {
  const std::string odds = "start \t s\ngrowth  3\n";
  EXPECT_EQ(detail::grammar::start_rule_of_odds({"odds", odds}), "s");
  EXPECT_EQ(count_with(odds, has("quit")), count_with("growth\t3", has("quit")));
}

TEST(OddsFile, ALiteralMayLookLikeAContext) {
  const Language language = json(R"({"<s>": ["x  after y", "z"]})");
  load_odds(*language.gen().node(), {"odds", "0 <s>: 'x  after y'"});
  EXPECT_THAT(samples(language.gen()), ElementsAre("z"));
}

TEST(OddsFile, LinesThatDoNotFitAreNamed) {
  const auto load = [](const std::string& text) {
    return load_odds(*antlr(moves).gen().node(), {"odds", text});
  };
  EXPECT_THAT(load("2 way: 'up'\n2 way: 'down'\n2 way: 'in'"),
              ElementsAre(StartsWith("odds:3:1: the grammar has no choice")));
  EXPECT_THAT(error_of([&] { load("2 value: 'nil'"); }),
              HasSubstr("Give the grammar that was tuned"));
  EXPECT_THAT(error_of([&] { load("\n0,5 way: 'up'"); }),
              StartsWith("odds:2:1: '0,5' is no factor"));
}

}  // namespace
}  // namespace fgen::grammar_test
