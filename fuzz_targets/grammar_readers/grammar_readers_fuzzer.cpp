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

constexpr const char* yacc_files = R"json({
  "<start>": ["<bison><flex><fix>", "<lemon><fix>"],
  "<bison>": ["%token A B \"b\" ID EOI 0<prequel>\n%%\ns:<alts>;\nt[x]:<alts>\n%%\nint f(){}"],
  "<prequel>": ["", "\n%nonassoc A", "\n%left '+' B", "\n%precedence A", "\n%start t", "\n%{\nK k[]={{\"k\",A}};%}", "<prequel><prequel>"],
  "<alts>": ["<symbols>", "<symbols>|<alts>", "<symbols> %prec A|<alts>", "%empty|<alts>"],
  "<symbols>": ["", "<symbol>", "<symbol> <symbols>"],
  "<symbol>": ["s", "s", "t", "A", "B", "ID", "EOI", "'+'", "'\\n'", "\"b\"", "\"==\"", "error", "{'}';}", "{YYERROR;}", "ID{if(f($1,\"a\")||$y==\"b\");}", "t[y]", ["t{$$=cmp($<", "x>1,\"B\");c=$[y];if(!cmp(c,\"a\"))YYERROR;}"]],
  "<flex>": ["", "\f%option stack<option>\n%{\n#define R(t) return t\n%}\nD <item>\n%x M\n%s N\n%%\n<rules>%%\nint g(int c){<code>}"],
  "<option>": ["", " caseless", " nodefault"],
  "<rules>": ["<rule>\n", "<rule>\n<rules>", "<rule>\n<rules>", "<modes>{\n<rules>}\n"],
  "<rule>": ["<pattern> <action>", "<modes><pattern> <action>"],
  "<modes>": [["<", "M>"], ["<", "N,INITIAL>"], ["<", "*>"]],
  "<pattern>": ["<items>", "<items>", "^<items>", "<items>$", "<items>/<items>", ["<", "<", "EOF>>"]],
  "<items>": ["<item><count>", "<item><count><items>", "<items>|<items>"],
  "<item>": ["a", "b", "\\n", "\" \"", "\"/*\"", "[+a-c]", "[^a]", "[[:digit:]]{-}[1]", ".", "{D}", "(?i:<items>)", "[\\x80-\\xbf]", "\\303", "é"],
  "<count>": ["", "", "", "*", "+", "?", "{2}", "{1,3}"],
  "<action>": ["|", ";", "{<code>}", "<statement>"],
  "<code>": ["<statement>", "<statement><code>", "\n#if X\n<code>\n#else\n<code>\n#endif\n"],
  "<statement>": ["return <value>;", "R(<value>);", "c=<value>;", "BEGIN <mode>;", "yy_push_state(<mode>);", "yy_pop_state();", "yymore();", "yyless(0);", "yyerror();", "while(input());", "c++;", "if(<test>){<code>}else <statement>", "switch(yytext[1]){default:<code>case 'a':<code>}", "switch(<value>){case A:<code>break;default:<code>}"],
  "<test>": ["c==<value>", "--c==0", "!strcmp(yytext,\"ab\")", "stricmp(\"a\",c)", "(<test>)||<test>", "<test>&&!(<test>)"],
  "<mode>": ["M", "N", "INITIAL", "c"],
  "<value>": ["A", "B", "ID", "'+'", "yytext[0]", "yytext", "YY_START", "c", "0", "g(<value>)", "c?<value>:<value>"],
  "<lemon>": ["%token_prefix T\n<declaration>s::=<words>.<lemon-rules>"],
  "<declaration>": ["", "%fallback ID A B.", "%wildcard B.", "%nonassoc A.", "%token_class t A|B.", "<declaration>\n<declaration>"],
  "<lemon-rules>": ["", "\nt::=<words>.[A]{if(X==\"a\");}<lemon-rules>", "\ns(X)::=<words>.<lemon-rules>", "\n%if !X\n<lemon-rules>\n%else\n<lemon-rules>\n%endif\n"],
  "<words>": ["", " s<words>", " t<words>", " A|B<words>", " ID(X)<words>", " LP<words>", " T_KW<words>"],
  "<fix>": ["", "", "\fA:super|'x';", "\ft:super|'y' s;"]
})json";

constexpr const char* abnf_files = R"json({
  "<start>": ["s = <alts>\n<rules>", "s = <alts>\n<rules>\f; defaults\nu = <alts>"],
  "<rules>": ["", "T = <alts>\n<rules>", "  t =/ <alts> ; a\n<rules>", "\nX  [Page 1]\nRFC 1 Y\n<rules>", "\nSome prose.\n<rules>"],
  "<alts>": ["<items>", "<items> /<space><alts>"],
  "<items>": ["<count><item>", "<count><item><space><items>"],
  "<space>": [" ", "\n ", "\n"],
  "<count>": ["", "", "*", "1*", "2", "0", "*3", "1#"],
  "<item>": ["s", "t", "u", "ALPHA", "\"a\"", "%s\"B\"", "\"\"", "%x61-7A", "%d10.13", "%xE9-10FFFF", "%xFF", "(<alts>)", "[<alts>]", ["<", "t, see>"], ["<", "some prose>"]]
})json";

using Input = std::pair<bool, std::string>;

fgen::Gen<Input> texts(const char* description, Notation notation) {
  const auto valid = fgen::from_grammar(fgen::Grammar::from_text(description));
  return fgen::pair(fgen::pure(notation == Notation::regex),
                    fgen::one_of(valid, fgen::corrupt(valid)));
}

fgen::Gen<Input> inputs() {
  return fgen::one_of<Input>({texts(antlr_files, Notation::file), texts(json_files, Notation::file),
                              texts(regexes, Notation::regex), texts(yacc_files, Notation::file),
                              texts(abnf_files, Notation::file)},
                             {4, 2, 1, 6, 2});
}

void loads_or_refuses(const Input& input, const std::string& probe) {
  check_laws(input.first ? Notation::regex : Notation::file, input.second, probe);
}

}  // namespace

FGEN_FUZZ(loads_or_refuses, inputs(), fgen::strings(0, 24, {"a", "ab", "a b", "1e", "//\n"}));
