// Fuzzes fgen's readers of grammars, corrections, odds and regular expressions, and all that is
// built from what they read. Each notation is described by a grammar, over so few names that most
// texts load; corrupt() then reaches the errors.
#include <fgen/corrupt.hpp>
#include <fgen/fuzz.hpp>
#include <fgen/grammar.hpp>

#include "laws.hpp"

namespace {

constexpr const char* antlr_files = R"json({
  "<start>": ["grammar G;<prequel>\ns:<alts>;\nt:<alts>;\nA:<rule>;\nB:<rule>;\nC:<rule>;\nfragment F:<lexer>;\nmode M;\nD:<rule>;\nE:<rule>;<fix><odds>"],
  "<fix>": ["", "", "\f<fixes>"],
  "<fixes>": ["t:super|<alts>;", "s:{rare}?super|<alts>;", "A:super|<rule>;", "mode M;D:<rule>;", "options{indentation='A B C';}", "<fixes><fixes>"],
  "<odds>": ["", "", "\u000b<odd>\n<odd>"],
  "<odd>": ["growth 2", "start s", "<factor> <choice>", "<factor> <choice>  after A", "<factor> <choice>  after 'a' B"],
  "<factor>": ["0", "0.01", "3", "1e9"],
  "<choice>": ["s: A", "t: t", "s: one more t", "t: with B", "any token: tight", "A: spaced", "B: odd", "C: \"ab\""],
  "<prequel>": ["", "", "options{caseInsensitive=true;}", "tokens{T}", "channels{X} @a::b{'}'}"],
  "<alts>": ["<elements>", "<elements>|<alts>", "<elements> #L|<alts>"],
  "<elements>": ["", "<atom><suffix>", "<atom><suffix> <elements>"],
  "<atom>": ["s", "t", "A", "B", "C", "D", "E", "T", "EOF", "<literal>", "(<alts>)", ".", "~(A|'a')", "x+=t", "{p()}?A"],
  "<suffix>": ["", "", "", "?", "*", "+", "*?", "+?"],
  "<rule>": ["<lexer>", "<lexer>", "<lexer>-><commands>"],
  "<commands>": ["<command>", "<command>,<commands>"],
  "<command>": ["skip", "more", "popMode", "pushMode(M)", "mode(M)", "mode(DEFAULT_MODE)", "type(A)", "type(EOF)", "channel(HIDDEN)"],
  "<lexer>": ["<chars>", "<chars>|<lexer>"],
  "<chars>": ["<char><suffix>", "<char><suffix> <chars>"],
  "<char>": ["<literal>", "<literal>", "[<members>]", "~[<members>]", "'a'..'c'", ".", "F", "A", "EOF", "(<lexer>)", "{p()}?"],
  "<literal>": ["'<letter>'", "'<letter><letter>'"],
  "<members>": ["<letter>", "a-z", "0-9", "\\p{Lu}", "<members><members>"],
  "<letter>": ["a", "b", "A", "1", "e", " ", "\\n", "/", "é", "\\u{1F600}", "\\uD800"]
})json";

constexpr const char* json_files = R"json({
  "<start>": [["{\"<", "start>\":[", "<alts>", "],\"<", "t>\":[", "<alts>", "]}"], ["{\"S\":[", "<words>", "],\"T\":[", "<words>", "]}"], ["[", "<pairs>", "]"]],
  "<words>": ["\"<word> <word>\"", "<words>,<words>"],
  "<word>": ["", "S", "T", "'a'", "' '", "\\\"b\\\""],
  "<pairs>": ["[\"S\",\"<part><part>\"]", "[\"T\",\"<part>\"]", "<pairs>,<pairs>"],
  "<part>": ["", "a", "{S}", "{T}", "{T:x}", "\\\\{"],
  "<alts>": ["<alt>", "<alt>,<alts>"],
  "<alt>": ["[]", "[<strings>]", "\"<item><item>\"", "[\"<item>\",{\"prob\":0.5}]"],
  "<strings>": ["\"<item>\"", "\"<item>\",<strings>"],
  "<item>": [["<", "start>"], ["<", "t>"], [], ["a"], ["b"], ["*"], ["(<", "t>)?"], ["\\u00ff"], ["\\ud83d\\ude00"], ["\\n"]]
})json";

constexpr const char* regexes = R"json({
  "<start>": ["<alts>", "^<alts>$", "(?i)<alts>"],
  "<alts>": ["<items>", "<items>|<alts>"],
  "<items>": ["", "<atom><count><items>"],
  "<count>": ["", "", "*", "+", "?", "*?", "{3}", "{2,}", "{0,40}", "{0}"],
  "<atom>": ["<char>", "<char>", ".", "(<alts>)", "(?:<alts>)", "[<members>]", "[^<members>]"],
  "<members>": ["<char>", "a-é", "\\x00-\\xff", "[:alpha:]", "<members><members>"],
  "<char>": ["a", "b", "é", "\\d", "\\W", "\\xff", "\\u{10FFFF}", "\\p{Greek}", "\\."]
})json";

using Input = std::pair<bool, std::string>;

fgen::Gen<Input> texts(const char* description, Notation notation) {
  const auto valid = fgen::from_grammar(fgen::Grammar::from_text(description));
  return fgen::pair(fgen::pure(notation == Notation::regex),
                    fgen::one_of(valid, fgen::corrupt(valid)));
}

fgen::Gen<Input> inputs() {
  return fgen::one_of<Input>({texts(antlr_files, Notation::file), texts(json_files, Notation::file),
                              texts(regexes, Notation::regex)},
                             {4, 2, 1});
}

void loads_or_refuses(const Input& input, const std::string& probe) {
  check_laws(input.first ? Notation::regex : Notation::file, input.second, probe);
}

}  // namespace

FGEN_FUZZ(loads_or_refuses, inputs(), fgen::strings(0, 24, {"a", "ab", "a b", "1e", "//\n"}));
