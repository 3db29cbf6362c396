// JSON as text, in spellings that no printer gives, and now and then corrupted.
#include "generator.hpp"

#include <fgen/combinators.hpp>
#include <fgen/corrupt.hpp>
#include <fgen/text.hpp>

#include "phrases.hpp"

namespace targets {

Text inputs() {
  Phrases json;
  json.rule("text", unescaped_text());
  json.rule("natural", decimal(0, std::numeric_limits<std::int64_t>::max()));
  json.rule("exponent", decimal(0, 330));
  json.rule("space", "@{8* | |\t|@/|\r}");
  json.rule("hex", "@{2* 0|1|7|8|9|a|C|d|F}");
  json.rule("string", R"~(
    "@{|6* @many{3* @text|\@{b|f|n|r|t|"|/|\}|\u@{00|@hex@hex}@hex@hex|\ud8@hex@hex\uDC@hex@hex|@times{a|\n|é}}}"
  )~");
  json.rule("number",
            "@{|-}@natural@{3* |@natural}@{|.@{|000}@natural}@{2* |@{e|E}@{|+|-}@exponent}");
  json.rule("value", R"~(
    @{null|true|false}
    3* @number
    3* @string
    2* [@{@space|5* @list{@space@value@space}}]
    2* {@{@space|5* @list{@space@{"a"|@string}@space:@space@value@space}}}
  )~");
  return fgen::corrupt(
      json.finish(json.phrase("@{15* |\ufeff}@space@value@space"), {.typical_size = 96}),
      {"\\u", "\\ud800", "\\udc00", "\"", ",", ":", "[", "]", "{", "}", "e", ".", "-", "/*",
       "\xef\xbb", "\xe0\xa0", "\xed\xa0", "\xf0\x90", "\xf4\x90"});
}

}  // namespace targets
