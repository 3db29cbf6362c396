// The mutator against a toy interpreter that writes the records of its own runs.
#include <gmock/gmock.h>

#include <map>
#include <set>

#include <fgen/fgen.hpp>
#include "corpora/grammar_subject.hpp"
#include "mutators/mutator.hpp"

namespace {

using namespace fgen::detail;

const GrammarSubject& toy_language() {
  static const GrammarSubject subject(grammar::Language::from_sources({{"Toy.g4", R"(grammar Toy;
    program : statement+ EOF;
    statement : 'let' NAME '=' term ';' | 'show' term ';' | 'raise' term ';';
    term : NUMBER | '@' NAME | NAME '(' (term (',' term)*)? ')';
    NUMBER : [0-9]+;
    NAME : [a-z_]+;
    SPACE : ' '+ -> skip;)"}}));
  return subject;
}

/// The words in the toy's binary. Ten in a row are its functions, of two arguments each.
std::string word(int number) {
  return {'w', '_', static_cast<char>('a' + number / 20), static_cast<char>('a' + number % 20)};
}
constexpr int first_function = 200;

/// Runs one text. It stops at `raise`, at a variable with no `let`, and at a bad call.
class ToyRun {
 public:
  explicit ToyRun(std::string_view text) : rest_(text) {
    const bool parses = toy_language().problem(text).empty();
    works = parses;
    while (works && !peek().empty()) works = statement();
    reach(0, 20);
    if (!works) reach(20, 8);
    if (!parses) reach(28, 2);
  }
  std::vector<Hit> edges() const {
    std::vector<Hit> hits;
    for (const std::uint32_t edge : edges_) hits.push_back({edge, 1});
    return hits;
  }

  bool works;
  std::set<int> called;
  int good_uses = 0;
  int bad_uses = 0;

 private:
  void reach(int first, int count) {
    while (count-- > 0) edges_.insert(first + count);
  }
  std::string_view peek() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size()));
    const std::size_t letters = rest_.find_first_not_of("abcdefghijklmnopqrstuvwxyz_");
    const std::size_t digits = rest_.find_first_not_of("0123456789");
    return rest_.substr(0, std::max<std::size_t>({letters, digits, 1}));
  }
  std::string_view take() {
    const std::string_view token = peek();
    rest_.remove_prefix(token.size());
    return token;
  }
  bool statement() {
    const std::string_view keyword = take();
    const std::string_view name = keyword == "let" ? take() : "";
    if (keyword == "let") take();
    if (keyword == "raise" || !term()) return false;
    take();
    variables_.insert(name);
    reach(40 + static_cast<int>(std::min<std::size_t>(variables_.size(), 5)), 1);
    return true;
  }
  bool term() {
    const std::string_view token = take();
    if (token == "@") {
      const bool is_declared = variables_.contains(take());
      ++(is_declared ? good_uses : bad_uses);
      if (is_declared) reach(50 + std::min(good_uses, 5), 1);
      return is_declared;
    }
    if (peek() != "(") return true;
    int function = 0;
    while (function < 10 && token != word(first_function + function)) ++function;
    if (function == 10) return false;
    reach(60, 10);
    int arguments = 0;
    for (take(); peek() != ")"; ++arguments) {
      if (!term()) return false;
      if (peek() == ",") take();
    }
    take();
    if (arguments != 2) return false;
    called.insert(function);
    reach(100 + 10 * function, 10);
    return true;
  }

  std::string_view rest_;
  std::set<std::string_view> variables_;
  std::set<std::uint32_t> edges_;
};

/// Breaks a text, as an engine's mutation of its bytes mostly does.
std::size_t spoil(std::uint8_t* data, std::size_t size, std::size_t /*max_size*/) {
  if (size > 0) data[size / 2] = '?';
  return size;
}

/// An engine that keeps each file with a new edge.
struct Campaign {
  explicit Campaign(std::string_view operators = "")
      : mutator(toy_language(), {.operators = operators, .whole_files = spoil, .feedback = true}) {
    for (int i = 0; i < 400; ++i) mutator.constants().add_word(Constants::Source::Binary, word(i));
  }

  /// Mutates the file, and runs the result.
  std::string step(const std::string& input) {
    std::string file(mutator.mutate(input, max_size, random));
    const ToyRun toy(file);
    const std::vector<Hit> edges = toy.edges();
    mutator.observe(file, {edges});
    const std::size_t before = reached.size();
    for (const Hit& hit : edges) reached.insert(hit.edge);
    if (reached.size() > before) corpus.push_back(file);
    called.insert(toy.called.begin(), toy.called.end());
    return file;
  }
  Campaign& run(int runs) {
    while (runs-- > 0) step(std::string(corpus[random.below(corpus.size())]));
    return *this;
  }

  Mutator mutator;
  std::size_t max_size = 200;
  fgen::Random random{1};
  std::vector<std::string> corpus = {"show 1;"};
  std::set<std::uint32_t> reached;
  std::set<int> called;
};

/// Of the last 1,000 of 2,000 texts that add a statement to one that declares two variables.
struct Drawn {
  explicit Drawn(Lore::Names names) {
    const Constants constants;
    Lore lore(constants);
    const std::string choices = toy_language().choices_of("let p=1;let q=2;");
    Trace input;
    input.scan(*toy_language().root(), choices);
    EditBuffers buffers;
    fgen::Random random(1);
    for (int i = 0; i < 2000; ++i) {
      Edit edit{input, input, random, buffers};
      if (!insert_element(edit)) continue;
      lore.settle(edit, names);
      const std::string text = toy_language().file_of(buffers.out);
      const ToyRun toy(text);
      lore.judge(toy.works);
      lore.dismiss();
      if (i < 1000) continue;
      good_uses += toy.good_uses;
      bad_uses += toy.bad_uses;
    }
  }

  int good_uses = 0;
  int bad_uses = 0;
};

TEST(ErrorEdges, AreThoseOfBrokenTextsThatOtherRunsOftenLack) {
  const std::vector<Hit> good = {{1, 1}, {2, 1}};
  const std::vector<Hit> broken = {{1, 1}, {7, 1}, {8, 1}};
  ErrorEdges errors;
  for (int i = 0; i < 64; ++i) errors.add(good, false);
  EXPECT_EQ(errors.judge(broken), Reception::Unknown);
  while (errors.wants_broken()) errors.add(broken, true);
  EXPECT_EQ(errors.judge(good), Reception::Worked);
  EXPECT_EQ(errors.judge(std::vector<Hit>{{1, 1}, {2, 1}, {8, 1}}), Reception::Failed);
}

TEST(ErrorEdges, AreFoundEvenIfFewTextsWork) {
  const std::vector<Hit> good = {{1, 1}, {2, 1}};
  const std::vector<Hit> failing = {{1, 1}, {7, 1}};
  ErrorEdges errors;
  for (int i = 0; i < 1000; ++i) errors.add(i % 50 == 0 ? good : failing, false);
  while (errors.wants_broken()) errors.add(failing, true);
  EXPECT_EQ(errors.judge(good), Reception::Worked);
  EXPECT_EQ(errors.judge(failing), Reception::Failed);
}

TEST(ErrorEdges, LeaveOutWhatOnlyTheFirstBrokenTextsShare) {
  const std::vector<Hit> good = {{1, 1}, {3, 1}};
  ErrorEdges errors;
  for (int i = 0; i < 64; ++i) errors.add(std::vector<Hit>{{1, 1}}, false);
  while (errors.lacks_broken()) errors.add(std::vector<Hit>{{1, 1}, {3, 1}, {7, 1}}, true);
  EXPECT_EQ(errors.judge(good), Reception::Failed);
  while (errors.wants_broken()) errors.add(std::vector<Hit>{{1, 1}, {7, 1}}, true);
  EXPECT_EQ(errors.judge(good), Reception::Worked);
}

TEST(Lore, KeepsEveryWordOfAPlace) {
  const Constants constants;
  Lore lore(constants);
  const Name name{};
  for (std::uint32_t word = 0; word < 200; ++word) lore.learn_word(name, word);
  fgen::Random random(1);
  std::set<std::optional<std::uint32_t>> drawn;
  for (int i = 0; i < 4000; ++i) drawn.insert(lore.word_near(name, random));
  EXPECT_THAT(drawn, testing::SizeIs(200));
}

TEST(Lore, UsesNamesThatWereDeclared) {
  const Drawn usual(Lore::Names::Chosen);
  EXPECT_LT(usual.good_uses, usual.bad_uses / 4);
  // A statement that is put first has nothing to use.
  const Drawn fitted(Lore::Names::Drawn);
  EXPECT_GT(fitted.good_uses, fitted.bad_uses);
}

TEST(Learner, BelievesAHarnessThatTellsOrRejects) {
  Constants constants;
  Learner learner(constants);
  const auto judge = [&](const fgen::detail::Run& run) {
    return learner.judge(7, run, Learner::Origin::Grammar);
  };
  EXPECT_EQ(judge({}), Reception::Unknown);
  EXPECT_EQ(judge({.told = Reception::Worked}), Reception::Worked);
  EXPECT_EQ(learner.result_of(7), Reception::Worked);
  EXPECT_EQ(judge({.told = Reception::Failed}), Reception::Failed);
  EXPECT_EQ(judge({.accepted = false}), Reception::Failed);
}

TEST(Learner, FindsTheTargetsFunctionsAndHowManyArgumentsTheyTake) {
  EXPECT_THAT(Campaign().run(6000).called, testing::SizeIs(10));
  EXPECT_LT(Campaign("-try_word,-change_word").run(6000).called.size(), 3U);
}

TEST(Learner, FindsFunctionsInShortTextsToo) {
  Campaign campaign;
  campaign.max_size = 30;
  EXPECT_GT(campaign.run(6000).called.size(), 7U);
}

// Each of 20 modules has the same 10 members, and 4 of its own.
TEST(Learner, FindsTheMembersOfEachModule) {
  const GrammarSubject calls(grammar::Language::from_sources({{"Calls.g4", R"(grammar Calls;
    call : owner '.' NAME '(' NUMBER? ')' EOF;
    owner : NAME | NUMBER | '#' NUMBER | '[' owner* ']';
    NUMBER : [0-9]+;
    NAME : [a-z_]+;)"}}));
  Mutator mutator(calls, {.whole_files = spoil, .feedback = true});
  std::map<std::string, int> numbers;
  for (int i = 0; i < 400; ++i) {
    mutator.constants().add_word(Constants::Source::Binary, word(i));
    numbers[word(i)] = i;
  }
  fgen::Random random(1);
  std::set<int> own_members;
  for (int run = 0; run < 20'000; ++run) {
    const std::string text(mutator.mutate("a.b()", 40, random));
    const std::size_t dot = text.find('.');
    const int module = numbers[text.substr(0, dot)] - 100;
    const int member = numbers[text.substr(dot + 1, text.find('(') - dot - 1)] - 120;
    const bool is_module = calls.problem(text).empty() && module >= 0 && module < 20;
    const bool is_own = is_module && member >= 10 && (member - 10) / 4 == module;
    std::vector<Hit> edges;
    const auto reach = [&](int first) {
      for (int i = 0; i < 10; ++i) edges.push_back({static_cast<std::uint32_t>(first + i), 1});
    };
    reach(0);
    if (is_module) reach(10);
    reach(is_own || (is_module && member >= 0 && member < 10) ? 100 + 10 * member : 20);
    if (is_own) own_members.insert(member);
    mutator.observe(text, {edges});
  }
  EXPECT_THAT(own_members, testing::SizeIs(80));
}

TEST(Probe, TakesALeadFromAWorkingTextAndKeepsItWhole) {
  const GrammarSubject calls(grammar::Language::from_sources({{"Calls.g4", R"(grammar Calls;
    file : term EOF;
    term : term '.' NAME '(' term? ')' | 'new' NAME NUMBER | '(' term ')' | NAME;
    NUMBER : [0-9]+;
    NAME : [a-z]+;
    SPACE : ' ' -> skip;)"}}));
  Lore::Outline text;
  ASSERT_TRUE(text.trace.scan(*calls.root(), calls.choices_of("a.b()")));
  list_names(text.trace, text.names);
  const Constants constants;
  const Lore lore(constants);
  Blanks blanks(lore);
  blanks.offer(text);
  Probe probe(constants, lore);
  EditBuffers buffers;
  fgen::Random random(1);
  const std::string owner = calls.choices_of("new date 7");
  ASSERT_TRUE(probe.make(*calls.root(), blanks.all()[1], owner, buffers, random));
  EXPECT_THAT(calls.file_of(probe.with("day")), testing::StartsWith("( new date 7 ).day("));
  EXPECT_TRUE(probe.has_lead());
}

TEST(Learner, KeepsABlankInAStatementThatWorks) {
  const GrammarSubject calls(grammar::Language::from_sources({{"Hosts.g4", R"(grammar Hosts;
    file : 'show' call | 'drop' call;
    call : '[' NAME ']';
    NAME : [a-z]+;)"}}));
  const Constants constants;
  Lore lore(constants);
  Blanks blanks(lore);
  for (const char* file : {"show[a]", "drop[a]"}) {
    Lore::Outline text;
    ASSERT_TRUE(text.trace.scan(*calls.root(), calls.choices_of(file)));
    list_names(text.trace, text.names);
    for (int run = 0; run < 20; ++run) {
      lore.put_on_trial(text.trace);
      lore.judge(file[0] == 's');
      lore.dismiss();
    }
    blanks.offer(text);
  }
  ASSERT_EQ(blanks.all().size(), 1U);
  EXPECT_EQ(calls.file_of(blanks.all()[0].choices), "show[a]");
}

TEST(Learner, TakesAsNamesTheWordsThatTheGrammarDoes) {
  const GrammarSubject lisp(grammar::Language::from_sources({{"Lisp.g4", R"(grammar Lisp;
    form : '(' (form | NAME)* ')';
    NAME : [a-z] [a-z?\-]*;)"}}));
  const auto names_for = [](const Subject& subject) {
    Mutator mutator(subject, {.feedback = true});
    for (const char* each : {"car", "string-ref", "null?", "a.out"})
      mutator.constants().add_word(Constants::Source::Binary, each);
    return mutator.constants().names();
  };
  EXPECT_THAT(names_for(lisp), testing::ElementsAre("car", "string-ref", "null?"));
  EXPECT_THAT(names_for(toy_language()), testing::ElementsAre("car"));
}

TEST(Learner, RunsAnOldCorpusAgainToLearnFromIt) {
  const std::vector<std::string> corpus = Campaign().run(3000).corpus;
  Campaign restarted;
  restarted.run(300);
  std::size_t reruns = 0;
  for (int i = 0; i < 2000; ++i) {
    const std::string& file = corpus[restarted.random.below(corpus.size())];
    if (restarted.step(file) == file && restarted.mutator.last_operator() == "judge_runs") ++reruns;
  }
  EXPECT_THAT(reruns, testing::AllOf(testing::Gt(corpus.size() / 2), testing::Le(corpus.size())));
}

TEST(LanguageEdits, AimTakesAnotherAlternativeOrOneMoreElement) {
  Mutator mutator(toy_language(), {.operators = "aim", .feedback = true});
  fgen::Random random(1);
  std::set<std::string> results;
  for (int i = 0; i < 100; ++i) results.emplace(mutator.mutate("show 1;", 200, random));
  for (const char* form : {"^let", "^raise", "^show *@", "^show 1;.+"})
    EXPECT_THAT(results, testing::Contains(testing::ContainsRegex(form)));
  for (const std::string& result : results) EXPECT_EQ(toy_language().problem(result), "");
}

TEST(LanguageEdits, AimAddsNothingToALongRepeatThatIsFull) {
  const auto gen = fgen::vector_of(fgen::in_range(0, 9), 0, 200);
  fgen::Random random(1);
  Trace input;
  input.thinning = &random;
  ASSERT_TRUE(input.scan(*gen.node(), fgen::invert(gen, std::vector(200, 7)).value()));
  const Constants constants;
  const Lore lore(constants);
  EditBuffers buffers;
  Edit edit{.input = input, .donor = input, .random = random, .buffers = buffers, .lore = &lore};
  EXPECT_FALSE(aim(edit));
}

}  // namespace
