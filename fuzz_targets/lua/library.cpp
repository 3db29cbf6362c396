#include "library.hpp"

namespace targets {
namespace {

void add_patterns(Phrases& lua) {
  lua.rule("class", R"~(%@{a|c|d|g|l|p|s|u|w|x|z|A|D|S|W|.|%|]})~");
  lua.rule("pattern_item", R"~(
    6* @{2* .|3* @class|a|l|b|[@{|^}@many{@class|a-z|0-9|l|-|]}]}@{2* |*|+|-|?}
    2* (@{.|.-|.*|%w+|%a|%d*|})
    @{%b()|%bll|%f[%w]|%f[%W]|%1|%2|%0|%b|%f|%|[a|[%|(|)|\0|$|((.)(.))}
  )~");
  lua.rule("pattern", R"~(
    6* "@{3* |^}@many{@pattern_item}@{3* |$}"
    @string
    ("@{(.?)|a?|()|(}"):rep(@{20|40|300})
  )~");
  lua.rule("conversion",
           R"~(%@{3* |-|+|#|0| |-+ #0|------}@{3* |5|20|99|100}@{3* |.|.3|.99|.100})~");
}

void add_numbers(Phrases& lua) {
  lua.rule("number_call", R"~(
    4* math.@{abs|ceil|floor|sqrt|sin|cos|tan|asin|acos|atan|sinh|cosh|tanh|exp|log|deg|rad|frexp|modf}(@number)
    2* math.@{fmod|pow|atan2|ldexp|log}(@number, @{@number|10|2})
    math.@{min|max}(@list{@number})
    math.random(@{|1|1, 1|@small, 0|0|1, 2, 3}) * 0
    2* bit32.@{band|bor|bxor|bnot}(@list{@number})
    2* bit32.@{lshift|rshift|arshift|lrotate|rrotate}(@number, @{@small|@number})
    bit32.@{extract(@number|replace(@number, @number}, @small@{|, @small|, 40})
    (tonumber(@{@any|@string|"@{| |-|+}@numeral@{| |x}"|@string, @{2|10|16|36|99}|"@{| -|+}@{ff|10|zz|1 }", @{2|16|36}}) or 0)
    rawlen(@{@table|@string})
    select("#", @arguments)
    (string.byte(@string@{|, @small|, @small, @small}) or 0)
    2* (string.find(@string, @pattern@{2* |, @small|, @small, true}) or 0)
    collectgarbage("@{count|setpause|setstepmul|setmajorinc|collect}"@{|, @small|, 200})
  )~");
}

void add_strings(Phrases& lua) {
  lua.rule("string_call", R"~(
    2* tostring(@any)
    type(@any)
    2* (@string):@{upper|lower|reverse}()
    2* string.sub(@string, @small@{|, @small})
    string.rep(@string, @{5* @small|50|2000|1e9}@{|, @string})
    string.char(@list{@small + 64|@number % 256|@number})
    2* string.format("@conversion@{d|i|o|u|x|X|c|e|E|f|g|G|a|A}@{|%%| x|%|%y}", @number)
    2* string.format("@{%q|%s|@{@conversion}s}", @{@string|@any})
    string.format(@string, @arguments)
    3* (string.match(@string, @pattern@{|, @small}) or "")
    4* string.gsub(@string, @pattern, @{@string|"@many{%0|%1|%2|%%|x|%}"|@table|@function|string.upper|@any}@{2* |, @small})
    table.concat(@{@table|{@list{@string|@number}}}@{|, @string|, @string, @small, @small})
    string.dump(@function)
    debug.traceback(@{|@string|@string, @small|@thread|@thread, @string, @small})
  )~");
}

void add_tables(Phrases& lua) {
  lua.rule("table_call", R"~(
    6* setmetatable(@table, @metatable)
    table.pack(@arguments)
    {table.unpack(@table@{|, @small|, @small, @small|, 1, @{300|1e7}})}
    2* {@any_call}
    rawset(@table, @key, @any)
    (getmetatable(@any) or {})
    2* (debug.getinfo(@{0|1|2|@small|@function|@thread, @small}@{|, "@many{n|S|l|u|t|f|L|X}"}) or {})
  )~");
  lua.rule("event", R"~(
    __@{add|sub|mul|div|mod|pow|unm|len|concat|eq|lt|le|call|tostring|gc|pairs|ipairs}
  )~");
  lua.rule("metatable", R"~(
    8* {@list{5* @event = @function|2* __@{index|newindex} = @{@function|@table}|__mode = "@{k|v|kv}"|__gc = @function|@event = @any|__metatable = @any}}
    @table_name
    nil
    (function(f) return {__add = f, __sub = f, __mul = f, __div = f, __mod = f, __pow = f, __unm = f, __len = f, __concat = f, __eq = f, __lt = f, __le = f, __call = f, __index = f, __newindex = f} end)(@function)
  )~");
}

void add_the_rest(Phrases& lua) {
  lua.rule("any_call", R"~(
    6* @function_name(@arguments)
    2* (@function)(@arguments)
    @function_name@{"x"|{@any}}
    4* pcall(@function, @arguments)
    2* xpcall(@function, @{@function|debug.traceback|error}, @arguments)
    print(@arguments)
    assert(@{4* true|@any}, @arguments)
    select(@{1|-1|@small}, @arguments)
    next(@table@{|, @key})
    raw@{get(@table|equal(@any}, @any)
    2* table.insert(@table, @{2* |1, |@small, |1, 2, }@any)
    table.remove(@table@{|, @small})
    3* table.sort(@{@table|{@list{@number}, 5, 3, 9, 1}|{@list{@string}}|{@times{§ % 7, }}}@{2* |, @function|, function(a, b) return a @{>|<=|~=} b end})
    bit32.btest(@list{@number})
    math.randomseed(@number)
    3* collectgarbage(@{3* |2* "step"|"step", @small|"generational"|"incremental"|"stop"|"restart"|"isrunning"|"x"})
    5* coroutine.resume(@thread, @arguments)
    2* coroutine.wrap(@function)(@arguments)
    2* @{coroutine.yield(|pcall(coroutine.yield, }@arguments)
    coroutine.@{status(@thread)|running()}
    6* pcall(load(@source{@chunk{@block}}@{4* |, @string|, "@{@@|=|}" .. ("x"):rep(@{9|99})|, "c", "t", @table}))
    2* load(@source{return @{@string_literal|@numeral|@comment 1}})
    load(@source{@mistake})
    load(@{@function|string.gmatch(@source{@chunk{@block}}, ".")|@string})
    2* pcall(load(string.dump(@function), "d", "@{4* b|t}"), @arguments)
    2* debug.getlocal(@{1|2|@function|@thread, 1}, @small)
    debug.@{gethook(@{|@thread})|getmetatable(@any)|getuservalue(@any)|setuservalue(@any, @any)}
    debug.setmetatable(@any, @metatable)
    debug.upvalue@{id(@function, @small)|join(@function, 1, @function, 1)}
    pcall(@builtin, @arguments)
  )~");
  lua.rule("builtin", R"~(
    @{print|type|tostring|tonumber|pcall|xpcall|error|assert|select|next|pairs|ipairs|rawlen|rawget|setmetatable|load}
    string.@{len|rep|byte|char|find|format|gsub|dump}
    table.@{insert|concat|sort|unpack|remove}
    coroutine.@{yield|resume|wrap|create|status|running}
    @{math.floor|bit32.band|debug.traceback|debug.getinfo|collectgarbage}
  )~");
  lua.rule("iterator", R"~(
    3* @{pairs|ipairs}(@table)
    next, @table
    2* string.gmatch(@string, @pattern)
    coroutine.wrap(@function)
    @function, @arguments
  )~");
}

}  // namespace

void add_lua_library(Phrases& lua) {
  add_patterns(lua);
  add_numbers(lua);
  add_strings(lua);
  add_tables(lua);
  add_the_rest(lua);
}

}  // namespace targets
