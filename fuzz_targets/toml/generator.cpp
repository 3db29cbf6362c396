// TOML documents, now and then corrupted.
#include "generator.hpp"

#include <fgen/corrupt.hpp>
#include <fgen/text.hpp>

#include "phrases.hpp"

namespace targets {
namespace {

void add_toml_strings(Phrases& toml) {
  toml.rule("text", unescaped_text());
  toml.rule("hex", "@{0|1|7|9|a|D|f}");
  toml.rule("basic", R"~(
    @many{3* @text|\@{b|t|n|f|r|"|\}|\u@{00|20|e0}@hex@hex|\U000@hex@hex@hex@hex@hex|'|	|@wide_space}
  )~");
  toml.rule("string", R"~(
    3* "@{|4* @basic}"
    2* '@{|4* @text}'
    """@{|4* @many{2* @basic|@newline|"a|""a|\@space@newline@space}}@{3* |"|""}"""
    '''@{|4* @many{2* @text|@newline|'a|''a|\|"}}@{3* |'|''}'''
  )~");
}

void add_toml_numbers(Phrases& toml) {
  toml.rule("natural", decimal(0, std::numeric_limits<std::int64_t>::max()));
  toml.rule("digits", "@{3* @natural|1@many{0|9|_5|00000000000000000000000000000000}}");
  toml.rule("sign", "@{2* |+|-}");
  toml.rule("number", R"~(
    3* @sign@digits
    3* @sign@digits@{.@digits|@{|.@digits}@{e|E}@sign@{0|5|22|308|1_0}}
    @sign@{inf|nan|0.0|9223372036854775808|0x1.8p1}
    0x@hex@{|3* @many{@hex|_@hex|ffffffff}}
    0o@{0|7}@{|3* @many{1|_7|7777777777}}
    0b@{0|1}@{|3* @many{0|_1|11111111111111111111111111111111}}
  )~");
  toml.rule("sixty", "@{8* 00|8* 07|8* 59|60|99}");
  toml.rule("date", R"~(
    @{1979|2000|2023|2024|0001|1900}-@{16* @{01|02|04|12}|00|13}-@{6* 01|6* 28|6* @{29|30|31}|00}
  )~");
  toml.rule("time", "@{4* 00|4* 09|4* 23|24}:@sixty:@sixty@{4* |4* .@natural|.@times{9}}");
}

}  // namespace

Text inputs() {
  Phrases toml;
  toml.rule("wide_space",
            "@{\u00a0|\u1680|\u180e|\u2003|\u2028|\u202f|\u2060|\u3000|\ufeff|\u0085}");
  toml.rule("space", "@{24* |6*  |6* \t|@wide_space}");
  toml.rule("newline", "@{4* @/|\r@/}");
  add_toml_strings(toml);
  add_toml_numbers(toml);
  toml.rule("end", "@space@{5* |#@text}@newline");
  toml.rule("simple_key",
            R"~(@{6* @{a|b|c}|3* k@natural|@{1|-|_A|true}|"@basic"|'@text'|""|@times{key}})~");
  toml.rule("key", "@{3* @simple_key|@simple_key@space.@space@key}");
  toml.rule("pair", "@key@space=@space@value");
  toml.rule("date_time", R"~(
    @{@date|@time|2* @date@{T|t| }@time@{|Z|z|@{+|-}@{4* 00|4* 05|4* 23|24}:@sixty}}
  )~");
  // At or past what the parser can hold.
  toml.rule("limit", R"~(
    3* @sign@{1|0x|0o|0b|1.|1e|0.}@times{1|0|1_|7}@{|1|.5|e1|_}
    @times{[|@(a=}1@{|]}
    "\@{uD800|uDFFF|U00110000|UFFFFFFFF|u007f|u0085|u2028|U0010FFFF}"
  )~");
  toml.rule("near_miss", R"~(
    2* @sign@{1|0|0x1|0o1|0b1|0x|0o|0b|1.5|1e1}@many{2* _|2* 1|0|9|.|e|-|+|p|:|x}
    @{@date@{|T|T09:00|T@time@{|+|+05|+05:}}|09:00@{|:|:00|:00.}}@{|1|x|.|-|:}
  )~");
  toml.rule("value", R"~(
    4* @string
    5* @number
    @{true|false}
    3* @date_time
    3* [@{|5* @list{@{5* |@end}@value}@{3* |,|@end}}]
    2* {@space@{|4* @list{@pair}}@space}
    2* @corrupt{@number|@date_time|@string|true|false}
    @limit
    @near_miss
  )~");
  toml.rule("line", R"~(
    6* @pair@end
    4* @{[@space@key@space]|[[@space@key@space]]}@end
    @corrupt{[@key]|[[@key]]|@key = 1}@end
    @end
  )~");
  toml.rule("lines", fgen::join(toml.phrase("@line"), ""));
  return fgen::corrupt(toml.finish(toml.phrase("@{15* |\ufeff}@lines@{4* |@pair|z=@near_miss}"),
                                   {.typical_size = 128}),
                       {"\r",  "\n",  "_",    ".",  "\"\"\"", "'''",    "\\",     "\\u",
                        "\\x", "\\e", "\x7f", "\v", "\u00a0", "\u2028", "\u3000", "\xed\xa0\x80",
                        "[",   "]",   "{",    "}",  ",",      "=",      "#",      "e",
                        ":",   "-",   "+",    "0"});
}

}  // namespace targets
