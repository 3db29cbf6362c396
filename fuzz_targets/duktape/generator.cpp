// JavaScript whose variables are in scope and mostly of the type that their place needs.
#include "generator.hpp"

#include <fgen/text.hpp>

#include "builtins.hpp"
#include "variables.hpp"

namespace targets {
namespace {

void add_js_literals(Phrases& js) {
  js.rule("small", decimal(-2, 9));
  js.rule("natural", decimal(0, std::int64_t{1} << 54));
  js.rule("text", quoted_text('"'));
  js.rule("numeral", R"~(
    @natural
    @{0.5|3.25|.1|1e3|1E-7|1e21|1.7e308|5e-324|0.000123|0xff|0o17|0b101|65536|2147483648|4294967295|123456789.987654321}
  )~");
  js.rule("string_literal", R"~(
    4* @{"hello world"|"a"|""|"abc 1 ABC"|'10'|" \t pad\n"|"a,b,,c"|"héllo €"|"ΑΣ ßİǆ"|"\ud83d\ude00"}
    @text
    "@many{\b|\f|\n|\r|\t|\v|\\|\"|\'|\0 |\x41|\xff|\u2028|\ud800|\ufeff|\u@(10ffff@}|\q|\@/|a}"
  )~");
  js.rule("field", R"~(
    8* @{x|y}
    3* @{length|prototype|constructor|__proto__|valueOf|toString|toJSON|name|lastIndex|caller|callee|stack|fileName}
  )~");
  js.rule("symbol", R"~(
    Symbol@{()|("s")|.for("s")|.toPrimitive|.toStringTag|.hasInstance|.isConcatSpreadable|.iterator}
  )~");
}

void add_js_names(Phrases& js) {
  Variables variables(js);
  variables.kind("number", "@{1|2|7}");
  variables.kind("string", R"~("hello")~");
  variables.kind("array", "@{[3, 1, 2]|[]}");
  variables.kind("object", "({x: 1})");
  variables.kind("function", "@{String|isNaN}");
  variables.kind("regexp", "/l+/g");
  variables.kind("date", "new Date(1e12)");
  variables.kind("buffer", "new Uint8Array(16)");
  variables.kind("thread", "new Duktape.Thread(function(v) { Duktape.Thread.yield(v); })");
  variables.kind("any", "@{undefined|null}");
  for (const char* place : {"loop", "label", "call"}) variables.kind(place);
  variables.barrier("chunk", {"loop", "label", "call"});
}

void add_js_values(Phrases& js) {
  js.rule("number", R"~(
    5* @small
    4* @number_name
    3* @numeral
    2* @{NaN|Infinity|-Infinity|-0}
    4* (@operand @{+|-|*|/|%|**|&|@||^|<<|>>|>>>} @{2* @number|@any})
    @{-|+|~} @operand
    @{@array|(@string)|(@function)}.length
    8* @number_call
  )~");
  js.rule("operand", "@{2* @number_name|(@number)|(@any)}");
  js.rule("string", R"~(
    6* @string_literal
    4* @string_name
    2* @string + @any
    typeof @{@any|missing}
    8* @string_call
  )~");
  js.rule("array", R"~(
    6* @array_name
    4* [@list{5* @any|}]
    [@times{§, |"s§", |§.5, |, }]
    5* @array_call
  )~");
  js.rule("member", R"~(
    5* @{3* @field|0|"a b"|if|get|[@key]}: @any
    @{valueOf|toString|toJSON|[@symbol]}: @function
    @{get @field()|set @field(v)|@field(v)} @body
  )~");
  js.rule("object", R"~(
    6* @object_name
    4* ({@{|5* @list{@member}}})
    ({@times{k§: §, |§: 0, }})
    7* @object_call
  )~");
  js.rule("body", R"~(
    {@chunk{@new_call{@{4* |"use strict"; }@{|3* @statements} @{|2* return @any;|return @any_call;}}}}
  )~");
  js.rule("parameters", "(@{|2* @list{@new_any{§}}})");
  js.rule("function", R"~(
    4* @function_name
    5* function @scope{@{3* |@new_function{§}}@parameters @body}
    2* function(a, b) { return @{a|b|this|arguments|true|@chunk{@any}}; }
    2* (@function).bind(@arguments)
    @builtin
    new Function(@{|"a", |"a, b", "c", }@source{@chunk{@new_call{@statements}}})
  )~");
  js.rule("regexp", R"~(
    2* @regexp_name
    4* @regexp_literal
    @{|new }RegExp(@{3* @source{@regexp_body}|@string|@regexp}@{|, "@regexp_flags"|, @string})
  )~");
  js.rule("date", "@{@date_name|@date_call}");
  js.rule("buffer", "@{@buffer_name|2* @buffer_call}");
  js.rule("thread", "@{2* @thread_name|new Duktape.Thread(@function)}");
}

void add_js_expressions(Phrases& js) {
  js.rule("thing", R"~(
    4* @object
    4* @array
    2* @buffer
    @{(@function)|@regexp|@date|Object(@string)|new @error_type("e")|@array_buffer}
    (@use_call{arguments @|@| }@object_name)
    (@any)
  )~");
  js.rule("key", R"~(@{3* @small|3* "@field"|@symbol|@number|@string|@any})~");
  js.rule("place", R"~(
    5* @thing@{.@field|[@key]}
    @array.length
    (@string)[@key]
    g
  )~");
  js.rule("condition", R"~(
    2* @{true|false}
    3* @operand @{<|<=|>|>=|==|!=|===|!==} @any
    (@string) @{<|>=|==} @string
    2* (@condition @{&&|@|@|} @any)
    !@operand
    ((@key) in @thing)
    @operand instanceof @{@constructor|(@function)}
    delete @thing@{.@field|[@key]}
  )~");
  js.rule("assign", "@{6* =|@{+|-|*|/|%|**|&|@||^|<<|>>|>>>}=}");
  js.rule("any", R"~(
    3* @any_name
    5* @number
    5* @string
    3* @array
    4* @object
    2* (@function)
    3* @{@regexp|@date|2* @buffer|@symbol|@array_buffer|@thread}
    2* @condition
    6* @any_call
    3* @place
    (@condition ? @any : @any)
    2* (@place @assign @any)
    @{(@any, @any)|void @operand|this|(@place@{++|--})|(@{++|--}@place)|(0 @use_call{, @{arguments|new.target}})}
  )~");
  js.rule("arguments", "@{3* @any|2* @list{@any}}");
}

void add_js_statements(Phrases& js) {
  js.rule("declaration", R"~(
    var @let_number{§ = @number}
    var @let_string{§ = @string}
    3* var @let_array{§ = @array}
    3* var @let_object{§ = @object}
    var @let_function{§ = @function}
    2* function @new_function{§@scope{@parameters @body}}
    var @let_regexp{§ = @regexp}
    var @let_date{§ = @date_call}
    2* var @let_buffer{§ = @buffer}
    var @let_thread{§ = new Duktape.Thread(function(v) @body)}
    @{var @let_any{§@{|, w| = @any}}|const @let_any{§ = @any}}
  )~");
  js.rule("loop", R"~(
    2* @scope{for (var @new_number{§ = 0; § < @{3* @small|40}; §++}) @loop_body}
    3* @scope{for (@{3* var @let_string{§ in @thing}|g in @any|@object_name.x in @thing}) @loop_body}
    @{while (@condition)|for (;;)} { @loop_body break; }
    do @loop_body while (@{2* false|@condition})
    @scope{@new_label{§: for (var i = 0; i < 2; i++) { @loop_body continue §; }}}
  )~");
  js.rule("loop_body", "@scope{@new_loop{@block}}");
  js.rule("statement", R"~(
    12* @declaration
    12* g = @any
    6* g = @any_call
    6* @place @assign @any
    2* @{@use_number{§ @assign @number|g = §++|g = --§}|@use_any{§ @assign @any|g = §--|g = ++§|eval("delete §")}}
    3* @loop
    2* if (@condition) @block @{|else @block}
    6* try @block @{4* @handler|finally @block|@handler finally @block}
    switch (@any) { @many{case @{@small|@any}: @block @{|break;} }@{|default: @block|default: case 1: break;} }
    2* @{@use_loop{break|continue}|@use_label{break §}|@use_call{return|return @any}}
    @scope{@new_label{§: @block}}
    @{throw @any|eval("with (Object(g)) { x = y; var z = x; delete x; valueOf(); }")|debugger|/* a@/ */|// b@/|Duktape.err@{Create|Throw} = @function}
  )~");
  js.rule("handler", "@scope{catch (@new_any{§}) @{{}|@block}}");
  // What the compiler must refuse, at least in strict code. It is compiled only through `eval`.
  js.rule("mistake", R"~(
    @{break|continue x|a: a: ;|return|1 = 2|f()++|for (1 in {});|throw@/1|try {}|switch (1) { default: default: }|new.x|const a}
    @{var eval|arguments = 1|delete a|function f(a, a) {}|function eval() {}|var let, yield|010 + 09|"\12\8"|try {} catch (eval) {}|if (1) function f() {}}
    with (@thing) @block
    @{\u0061b|é€|a@/++@/b|<!-- a@/--> b|#!a|/(/|/[b-a]/|/a/gg|/a{2,1}/|/*|"a|1a|"\u12"}
    @times{var a§ = §.5; |(|[|g = g + "s§"; }
  )~");
  js.rule("statements", fgen::join(js.phrase("@statement;"), "\n", 1));
  js.rule("block", "{ @scope{@statements} }");
}

}  // namespace

Text inputs() {
  Phrases js;
  add_js_literals(js);
  add_js_names(js);
  add_builtins(js);
  add_js_values(js);
  add_js_expressions(js);
  add_js_statements(js);
  // A fresh heap costs more than a long program, so one error should not end the run.
  const Text guarded = js.phrase("try { @statement; } catch (e) {}@/");
  js.rule("program", fgen::join(guarded, "", 4));
  return js.finish(js.phrase(R"~(@{7* |"use strict"; }var g;@/@scope{@program})~"),
                   {.depth = 40, .typical_size = 400});
}

}  // namespace targets
