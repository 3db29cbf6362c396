// Lua programs whose variables are in scope and mostly of the type that their place needs.
#include "generator.hpp"

#include <fgen/text.hpp>

#include "library.hpp"
#include "variables.hpp"

namespace targets {
namespace {

void add_lua_literals(Phrases& lua) {
  lua.rule("small", decimal(-3, 12));
  lua.rule("natural", decimal(0, std::int64_t{1} << 54));
  lua.rule("text", quoted_text('"'));
  lua.rule("numeral", R"~(
    2* @natural
    @{0.5|3.25|.1|5.|1e3|1E-2|2e+9|1e308|1e999|0xff|0XA|0x.8p1|0x1.fP-2|0x7fffffff|4294967296}
  )~");
  lua.rule("string_literal", R"~(
    3* @{"hello world"|"a"|""|"abc (1) 42"|'10'|"0x1p4"|"a\0b"|"a\0c"|"key=Value; x"}
    2* @text
    "@many{\a|\b|\f|\n|\r|\t|\v|\\|\"|\'|\0|\65|\255|\x41|\xfF|\z  |\@/|a|1}"
    @{[[x]]|[[@/a@/]]|[==[ ]] ]=] [[ ]==]}
    "a string that is too long to be interned@{| at all}"
  )~");
  lua.rule("comment", "@{-- x@/|--[[ x@/ ]]|--[=[ ]] ]=]|--[x@/|@/\r|\r@/|\t\f\v}");
  lua.rule("field", "@{x|y|n|__index}");
}

void add_lua_names(Phrases& lua) {
  Variables variables(lua);
  variables.kind("number", "@{1|2|7}");
  variables.kind("string", R"~(("hello"))~");
  variables.kind("table", "@{({1, 2, 3})|({})|_G}");
  variables.kind("function", "@{print|type}");
  variables.kind("thread", "coroutine.create(print)");
  variables.kind("any", "@{g|nil}");
  for (const char* place : {"loop", "label", "vararg"}) variables.kind(place);
  variables.barrier("chunk", {"loop", "label", "vararg"});
}

void add_lua_expressions(Phrases& lua) {
  lua.rule("number", R"~(
    4* @small
    5* @number_name
    2* @numeral
    4* @{@number|(@number)} @{+|-|*|/|%|^} @number
    - @number
    #@{@table|(@string)}
    (@condition and @number or @number)
    @{(0/0)|math.huge|-0|2^53|2^31|"3" + 0}
    5* @number_call
  )~");
  lua.rule("string", R"~(
    5* @string_literal
    4* @string_name
    2* @string .. @{@string|(@number)}
    5* @string_call
  )~");
  lua.rule("key", R"~(@{2* @small|"@field"|@number|@string|@any})~");
  lua.rule("table", R"~(
    8* @table_name
    {}
    4* {@list{3* @any|@field = @any|[@key] = @any}@{3* |,|;|@use_vararg{, ...}}}
    {@times{§, |§.5, |k§ = §, |"s§", |[§ * 3] = {}, }}
    4* @table_call
  )~");
  lua.rule("body", R"~(
    @chunk{(@{|@list{@new_any{§}}|@new_vararg{...}|@new_any{§}, @new_vararg{...}}) @statements @{|2* return @arguments|return @any_call} end}
  )~");
  lua.rule("function", R"~(
    4* @function_name
    5* function@body
    2* function(...) return @{...|@chunk{@any}|coroutine.yield(...)} end
    @builtin
  )~");
  lua.rule("thread", "@{2* @thread_name|coroutine.create(@function)}");
  lua.rule("comparison", "@{<|<=|>|>=|==|~=}");
  lua.rule("condition", R"~(
    @{true|false|nil}
    2* @any_name
    3* @number @comparison @number
    2* @string @comparison @string
    2* (@any) @{==|~=} @any
    3* @condition @{and|or} @condition
    2* not @{(@condition)|@any}
    @any
  )~");
  lua.rule("any", R"~(
    3* @any_name
    4* @number
    3* @string
    3* @table
    2* @function
    @thread
    2* @condition
    3* @any_call
    2* @place
    @any @{and|or} @any
    (nil @use_vararg{or ...})
    @misuse
  )~");
  // Without a metamethod, each is an error at run time.
  lua.rule("misuse", R"~(
    4* @operand @{+|-|*|/|%|^|..|@comparison} @{@operand|@any}
    @{-|#} @operand
    2* @{(@any)|@table_name|g|@table_name.x}@{.@field|[@key]|(@arguments)|:@field(@arguments)}
  )~");
  lua.rule("operand", "@{3* @table_name|@any_name|g|@table_name.x|(@any)}");
  lua.rule("place", "@table_name@{.@field|[@key]}");
  lua.rule("arguments", "@{3* @any|2* @list{@any}|1 @use_vararg{, ...}}");
}

void add_lua_statements(Phrases& lua) {
  lua.rule("declaration", R"~(
    2* local @let_number{§ = @number}
    2* local @let_string{§ = @string}
    4* local @let_table{§ = @table}
    local @let_function{§ = @function}
    2* local function @new_function{§@body}
    2* local @let_thread{§ = coroutine.create(@function)}
    2* local @let_any{§@{|, w|, w, z}@{|3* = @arguments}}
  )~");
  lua.rule("assignment", R"~(
    @use_number{§ = @number}
    @use_string{§ = @string}
    @use_table{§ = @table}
    2* @place = @any
    2* @list{@place|g|w|_ENV.g}@{|@use_any{, §}|@use_table{, §[1], §}} = @arguments
    function @{g|string.@field|string:@field|_G._G.g}@body
  )~");
  lua.rule("loop", R"~(
    2* @scope{for @let_number{§ = @{1|@number}, @{@small|40|@number}@{2* |, @number}} do @loop_body end}
    2* @scope{for @let_any{§@{|, w|, w, z} in @iterator} do @loop_body end}
    while @condition do @loop_body @{3* break|} end
    repeat @scope{@new_loop{@statements} until @{@condition|true}}
  )~");
  lua.rule("loop_body", "@scope{@new_loop{@statements}}");
  lua.rule("statement", R"~(
    12* @declaration
    6* @assignment
    8* @any_call
    4* g = @any
    4* @loop
    3* if @condition then @block @{|else @block|elseif @condition then @block else @block} end
    4* @{pcall(function() @chunk{@statements} end)|xpcall(function() @chunk{@statements} end, debug.traceback)}
    do @block @{|return|return @arguments} end
    2* @{@use_loop{break|if @condition then break end}|@use_label{goto §|if @condition then goto § end}}
    do @scope{@new_label{do @block end ::§::|::§:: @block}} end
    pcall(error, @any@{|, @small})
    @{error(@any@{|, 2})|@comment|do local _ENV = @table; g = x end}
    @use_thread{for i = 1, 4 do coroutine.resume(§, @arguments) end}
    for i = 1, @{20|150} do @{@place|g|@table_name[i]|@table_name[{}]} = @{{i}|i .. "x"|function() return i end|nil|@any} end
  )~");
  // What the compiler must refuse. It is compiled only through `load`.
  lua.rule("mistake", R"~(
    @{break|goto x|::a:: ::a::|goto a; local b; ::a:: b = 1|function f() return ... end|f() = 1|for a do end|function f(1) end|a.b:c = 1}
    x = @{"\400"|"\xg"|"\q"|"a@/"|[=x|[[a|0x|1e|1..2|'a|~|(1@/@/|@( 1@/;;}
    @times{local a§ = §; |(|do |x = x .. |a§, |function f() |x = §.5 + x.k§; }
    @{f(|return |local a = a}@times{§, }@{1)|1}
  )~");
  lua.rule("statements", fgen::join(lua.phrase("@statement;"), "\n", 1));
  lua.rule("block", "@scope{@statements}");
}

}  // namespace

Text inputs() {
  Phrases lua;
  add_lua_literals(lua);
  add_lua_names(lua);
  add_lua_library(lua);
  add_lua_expressions(lua);
  add_lua_statements(lua);
  return lua.finish(lua.phrase("@scope{@new_vararg{@statements}}@/"),
                    {.depth = 40, .typical_size = 160});
}

}  // namespace targets
