#include "tests/report/shapes.hpp"

namespace {

using support::Outcome;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Report : public Shapes {
 protected:
  /// One section of page.html, with a bar for each run of tags.
  std::string section(const std::string& id) const {
    const std::string page = read("page.html");
    const std::size_t begin = page.find("<section id=" + id + ">");
    if (begin == std::string::npos) return {};
    std::string text;
    bool in_tag = false;
    for (const char c : page.substr(begin, page.find("</section>", begin) - begin)) {
      if (c == '<' && !text.ends_with('|')) text += '|';
      in_tag = in_tag || c == '<';
      if (!in_tag && c != '\n') text += c;
      in_tag = in_tag && c != '>';
    }
    return text;
  }

  void write_caption(const std::string& name, const std::string& text) const {
    write(name, std::string{'t', static_cast<char>('0' + text.size())} + text);
  }
};

TEST_F(Report, CountsEachAlternativeOfTheValidFilesByName) {
  write("corpus/a", "c1");
  write("corpus/b", "bc2bc3p40");
  write("corpus/invalid", "c0");
  write("corpus/misfit", "t");
  const Outcome outcome = verb("report corpus -o page.html");
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(outcome.out, "2 of 4 files valid; 5 of 9 alternatives never taken\n");
  EXPECT_THAT(read("page.html"), HasSubstr("<b>50.0%</b> valid"));
  // The three levels of the recursion are one table.
  EXPECT_THAT(section("alternatives"),
              AllOf(HasSubstr("|'c' int|3|2|50.0%|"), HasSubstr("|'t' string|0|0|0.0%|"),
                    HasSubstr("|'b' shape shape|2|1|33.3%|"), HasSubstr("|#1|1|1|100.0%|")));
  EXPECT_THAT(section("never"), AllOf(HasSubstr("|shape|'t' string|&lt;i&gt;fill|#2|"),
                                      HasSubstr("at all.|leaf|'c' int|")));
  EXPECT_THAT(section("sizes"), HasSubstr("|1 B|1|2–3 B|2|4–7 B|0|8–15 B|1|"));
  EXPECT_THAT(section("samples"), HasSubstr("|(circle 2 &amp; (circle 3 &amp; hollow 4-gon))|"));
  EXPECT_THAT(section("problems"), AllOf(HasSubstr("'visible'"), HasSubstr("corpus/misfit")));
  EXPECT_LT(read("page.html").find("id=never"), read("page.html").find("id=sizes"));
}

TEST_F(Report, NamesTheRulesOfAGrammarAndTheirOptionalParts) {
  write("Sum.g4",
        "grammar Sum; sum : term ('+' term)* EOF; term : sign? N | '(' term ')'; sign : '-' | '~';"
        "N : [0-9]+;");
  write("corpus/a", "1+(2)");
  write("corpus/b", "1+");
  const Outcome outcome = run(PROGRAM " report corpus -o page.html --grammar Sum.g4");
  EXPECT_EQ(outcome.out, "1 of 2 files valid; 4 of 8 alternatives never taken\n") << outcome.err;
  EXPECT_THAT(section("never"),
              AllOf(HasSubstr("|term |sign?|present|"), HasSubstr("|sign|#1 '-'|")));
  EXPECT_THAT(section("alternatives"), HasSubstr("|#2 '(' term ')'|1|1|33.3%|"));
  EXPECT_THAT(section("samples"), HasSubstr("|1+(2)|"));
}

TEST_F(Report, CoversAGrammarOfThousandsOfRules) {
  constexpr int rules = 3000;
  std::string grammar = "grammar Chain;\n";
  for (int i = 0; i < rules; ++i) {
    grammar += "r" + std::to_string(i) + " : 'a' r" + std::to_string(i + 1) + " | 'b' | 'c' 'd';\n";
  }
  write("Chain.g4", grammar + "r" + std::to_string(rules) + " : 'e';\n");
  write("corpus/file", "aab");
  EXPECT_EQ(run(PROGRAM " report corpus -o page.html --grammar Chain.g4 --start r0").out,
            "1 of 1 file valid; 8997 of 9000 alternatives never taken\n");
}

TEST_F(Report, TakesAnEmptyCorpusAndReplacesOnlyAPage) {
  std::filesystem::create_directory(dir / "corpus");
  write("page.html", "earlier");
  EXPECT_THAT(verb("report corpus -o page.html").out, HasSubstr("0 of 0 files valid; 7 of 7"));
  write("corpus/file", "c1");
  EXPECT_EQ(verb("report corpus -o corpus/file").status, 2);
  EXPECT_EQ(read("corpus/file"), "c1");
  EXPECT_EQ(verb("report corpus").status, 2);
  EXPECT_EQ(verb("report absent -o page.html").status, 2);
}

TEST_F(Report, ValuesAndNamesStayTextInChromium) {
  if (run("command -v chromium").status != 0) GTEST_SKIP() << "needs chromium";
  write_caption("corpus/<u>name", "</pre><script>document.title='ran'</script>");
  write_caption("corpus/b", "<img src=x>&amp;\x1b[2J\xff");
  write("corpus/c", "p31");
  ASSERT_EQ(verb("report corpus -o page.html").status, 0);
  EXPECT_THAT(verb("show corpus/b").out, AllOf(HasSubstr("\\x1b[2J"), Not(HasSubstr("\x1b"))));

  const Outcome browser =
      run("HOME=\"$PWD\" chromium --headless --no-sandbox --disable-gpu --user-data-dir=profile "
          "--disable-background-networking --disable-component-update "
          "--host-resolver-rules='MAP * ~NOTFOUND' --dump-dom \"file://$PWD/page.html\"");
  ASSERT_EQ(browser.status, 0) << browser.err;
  EXPECT_THAT(browser.out,
              AllOf(HasSubstr("<title>Corpus of draw</title>"), HasSubstr("<section id=\"never\">"),
                    HasSubstr("<pre>&lt;/pre&gt;&lt;script&gt;document.title='ran'"),
                    HasSubstr("<pre>&lt;img src=x&gt;&amp;amp;\\x1b[2J\\xff</pre>")));
  for (const char* markup : {"<script", "<img", "<link", "<u>", "<i>", "url("}) {
    EXPECT_THAT(browser.out, Not(HasSubstr(markup)));
  }
}

}  // namespace
