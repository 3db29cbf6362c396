#include "tests/grammar/support.hpp"

namespace fgen::grammar_test {
namespace {

Language abnf(const std::string& text, const std::string& other = {}) {
  if (other.empty()) return Language::from_sources({{"g.abnf", text}});
  return Language::from_sources({{"other.abnf", other}, {"g.abnf", text}});
}

TEST(Abnf, ReadsEachForm) {
  expect_language(abnf(R"(s = "ab" %s"Cd" %i"e" %x30-31 %d45.46 %b1000001)"),
                  {"abCde0-.A", "ABCdE1-.A"}, {"abcde0-.A", "abCde0-.a"});
  expect_language(
      abnf("s = 2digit 1*2\"x\" *1\"y\" *(\"z\" / \"\") [T]\nt = \"1\"\nS =/ HEXDIG CRLF"),
      {"12x", "12xxyzzz1", "f\r\n"}, {"1x", "12xxx", "12xyy"});
  expect_language(abnf("s = 1#3ALPHA"), {"a", "a , b,c"}, {"", "a,b,c,d"});
}

TEST(Abnf, TakesValuesForBytesUnlessTheRuleHasLargerOnes) {
  expect_language(abnf("s = %xE9 t\nt = %xE9 / %x20AC"), {"\xE9é", "\xE9€"}, {"éé", "\xE9\xE9"});
}

TEST(Abnf, StartsFromTheRuleThatNoOtherUses) {
  expect_language(abnf("date = 2DIGIT\nheader = <\"> date"), {"\"12"}, {"12"});
}

TEST(Abnf, DrawsAStringAsItIsWritten) {
  const Language language = abnf("s = \"Content-Type\"");
  Random random(1);
  int written = 0;
  for (int i = 0; i < 200; ++i) written += sample(language.gen(), random) == "Content-Type" ? 1 : 0;
  EXPECT_GT(written, 190);
}

TEST(Abnf, ReadsTextPastedFromAnRfc) {
  const Language language = abnf(R"(3.1.  Greetings

   A greeting has this form:

      greeting = word SP  ; or a tab
                 name

Author                      Standards Track                     [Page 7]
)"
                                 "\f"
                                 R"(
RFC 9999                       Greetings                    January 2030

                 [ "!" ]

   Its parts are below.

      title    = "Dr"

         Note that titles are rare.

      word     = "hi" /
"ho"
      name     = 1*ALPHA

Appendix A.  Collected ABNF

   word = "hi" / "ho")");
  expect_language(language, {"hi Al", "ho Al!"}, {"hi"});
  EXPECT_THAT(language.warnings(),
              ElementsAre(StartsWith(
                  "g.abnf:1:1: lines outside the rules are taken for prose and skipped (5")));
}

TEST(Abnf, NamesProseAndTakesCorrections) {
  const std::string text =
      "s = host \":\" (<any other text> / \"x\" / <t>)\nhost = <host, see RFC 3986>\nt = \"t\"";
  const Language alone = abnf(text);
  expect_language(alone, {":x", ":t"});
  EXPECT_THAT(alone.warnings(), ElementsAre(HasSubstr("only prose: host, any-other-text."),
                                            HasSubstr("every text needs 'host'")));
  const Language corrected = abnf(text, "host = \"h\"\nany-other-text = \"o\"");
  expect_language(corrected, {"h:o"}, {":x"});
  EXPECT_THAT(corrected.warnings(), testing::IsEmpty());
  expect_language(abnf(text, "t = \"u\"\ns =/ \"v\""), {"v"}, {":t"});
  expect_language(abnf(text, "; defaults\nall = 9host\nhost = \"h\"\nt = \"u\"\nv = t"), {"h:t"},
                  {"h:u"});
}

TEST(Abnf, ShipsTheRulesOfUrisAndMail) {
  const std::string folder = FGEN_SOURCE_DIR "/corrections/";
  expect_language(Language::from_files({folder + "uri.abnf"}, {.start = "URI"}),
                  {"https://u:p@example.org:80/a%20b?q=1#f", "ldap://[2001:db8::7]/c", "urn:a:b"},
                  {"//a", "a:%2", "a://[1::2::3]"});
  expect_language(Language::from_files({folder + "mail.abnf"}, {.start = "address"}),
                  {"a.b+c@example.org", "\"A B\" <a@[1.2.3.4]> (c)", "None:;"}, {"a..b@c", "a@"});
}

TEST(Abnf, LoadsPublishedGrammars) {
  const fs::path folder = fs::path(FGEN_DATA_DIR) / "abnf";
  if (!fs::is_directory(folder))
    GTEST_SKIP() << "FGEN_DATA_DIR has no abnf/; see docs/test-data.md";
  const std::vector<fs::path> files = detail::list_files({folder});
  ASSERT_FALSE(files.empty());
  for (const fs::path& file : files) expect_language(Language::from_files({file}), {});
}

TEST(AbnfErrors, SayWhereAndWhat) {
  const std::pair<const char*, const char*> cases[] = {
      {"; nothing", "g.abnf:1:1: this file has no ABNF rule"},
      {"s = \"a\" | \"b\"", "g.abnf:1:9: ABNF has no '|'"},
      {"s = \"a", "g.abnf:1:5: this string has no end"},
      {"s = (\"a\"\nt = \"b\"", "g.abnf:1:6: this group is never closed"},
      {"s = \"a\" /\nt = \"b\"", "g.abnf:2:1: expected an element"},
      {"s = %x39-30", "g.abnf:1:5: this range runs backwards"},
      {"s = %x110000", "g.abnf:1:7: this value is above"},
      {"s = 3*2\"a\"", "g.abnf:1:5: this repeat's bounds run backwards"},
      {"s = \"a\"\nS = \"b\"", "g.abnf:2:1: rule 'S' is defined twice"},
      {"s = \"a\" s", "g.abnf:1:1: rule 's' never ends"},
  };
  for (const auto& each : cases)
    EXPECT_THAT(error_of([&] { abnf(each.first); }), StartsWith(each.second));
}

}  // namespace
}  // namespace fgen::grammar_test
