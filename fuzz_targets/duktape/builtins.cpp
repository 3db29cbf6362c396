#include "builtins.hpp"

namespace targets {
namespace {

void add_formats(Phrases& js) {
  js.rule("regexp_atom", R"~(
    4* @{a|b|l|o|.|1| |é|A}
    3* \@{d|D|w|W|s|S|n|t|r|f|v|0|cA|x41|u00e9|u@(1F600@}|.|/|$}
    2* [@{|^}@many{a-z|A-Z|0-9|\d|\W|\s|\S|\D|\w|\b|\u0100-\u0600|\x20|\0|\12|\n|\cB|é|_|\-}]
    2* (@{2* |?:|?=|?!}@regexp_body)
  )~");
  js.rule("regexp_body", R"~(
    @many{8* @regexp_atom@{5* |@{*|+|?|{2}|{0,}|{1,3}|{0}}@{2* |?}}|@{^|$|\b|\B|a@|b|(.)\1|a@(|]}}
  )~");
  js.rule("regexp_flags", "@{3* |g|i|m|gi|gim}");
  js.rule("regexp_literal", "/@regexp_body/@regexp_flags");
  js.rule("json", R"~(
    3* @{null|true|false|0|-1.5e+3|12|1E400|""|"a\n\u00e9\"\\\/\b\f\r\t"|"\x41\U0001f600"}
    @{undefined|NaN|-Infinity|Infinity|@|dead@||(0x10)|(null)|{_func:true}|[]|{}| 1 }
    [@list{@json}]
    {@list{@{"a"|"b"|"0"|"__proto__"|x}:@json}}
  )~");
  js.rule("date_text", R"~(
    "@{2020|1969|+012345|-000001|0}@{|-02|-12-31}@{|T10:20| 23:59:59|T01:02:03.4567}@{|Z|+01:30|-08|x}"
  )~");
  js.rule("date_part", "@{FullYear|Month|Date|Hours|Minutes|Seconds|Milliseconds}");
  js.rule("date_call", "new Date(@{|@number|@date_text|@any|2000, @list{@number}|@list{@small}})");
  js.rule("element", "@{Int8|Uint8|Int16|Uint16|Int32|Uint32|Float32|Float64}");
  js.rule("node_field", "@{@{|U}Int8|@{Int16|UInt16|Int32|UInt32|Float|Double}@{LE|BE}}");
  js.rule("range", "@{|@small|@small, @small|@any, @number}");
  js.rule("error_type", "@{|Type|Range|Syntax|Reference|Eval|URI}Error");
  js.rule("constructor", R"~(
    @{Object|Array|String|Number|Boolean|Function|RegExp|Date|@error_type|Symbol|Proxy|ArrayBuffer|DataView|Uint8Array|Buffer|Duktape.Pointer|Duktape.Thread|TextDecoder|TextEncoder}
  )~");
}

void add_numbers_and_strings(Phrases& js) {
  js.rule("number_call", R"~(
    2* Math.@{abs|acos|asin|atan|ceil|cos|exp|floor|log|round|sin|sqrt|tan|cbrt|log2|log10|trunc|sign|clz32|random}(@number)
    2* Math.@{pow|atan2|imul|min|max|hypot}(@number, @list{@number})
    2* @{parseInt|parseFloat|Number}(@{@string|@any|"@{| |-|+}@{@numeral|Infinity|0b1|0o7|1e|z}@{| |x}"}@{|, @{2|8|16|36|@small}})
    2* (@string).@{charCodeAt|codePointAt}(@small)
    2* (@string).@{indexOf|lastIndexOf|localeCompare|startsWith|endsWith|includes}(@string@{|, @number})
    (@string).search(@{@regexp|@string})
    2* @array.@{indexOf|lastIndexOf}(@any@{|, @small})
    3* @array.@{push|unshift}(@arguments)
    2* @date.get@{@{|UTC}@{5* @date_part|Day}|Time|TimezoneOffset|Year}()
    2* @date.set@{4* @{|UTC}@date_part|Time|Year}(@list{@number})
    Date.@{now()|parse(@{@date_text|@string})|UTC(@list{@number})}
    2* new DataView(@array_buffer@{3* |, @small|, 1, @small}).@{get@element(@small|set@element(@small, @number}@{|, true})
    2* @node_buffer.@{read@node_field(|write@node_field(@number, }@small@{|, true})
    @node_buffer.@{read@{|U}Int@{LE|BE}(|write@{|U}Int@{LE|BE}(@number, }@small, @small@{|, true})
    2* @node_buffer.@{write(@string, @small, @small)|copy(@node_buffer, @small, @small, @small)|compare(@node_buffer)|equals(@buffer)}
    Buffer.@{byteLength(@any)|compare(@node_buffer, @node_buffer)|isBuffer(@any)|isEncoding(@string)}
    @buffer.@{length|byteLength|byteOffset|BYTES_PER_ELEMENT}
    performance.now()
  )~");
  js.rule("string_call", R"~(
    2* String(@any)
    3* (@any).@{toString|toLocaleString|valueOf}()
    3* (@number).@{toString(@{2|3|16|36|@small})|@{toFixed|toExponential|toPrecision}(@{3* @small|20|})}
    3* (@string).@{toUpperCase|toLowerCase|toLocaleUpperCase|trim}()
    3* (@string).@{slice|substring|substr|charAt}(@range)
    (@string).@{concat(@arguments)|repeat(@{4* @small|200})}
    5* (@string).replace(@{3* @regexp|@string}, @{@string|@function|"@many{$$|$&|$`|$'|$1|$2|$01|$10|$|x}"})
    String.@{fromCharCode|fromCodePoint}(@list{@number|0xd800|0xdc00|0x10ffff|0x3a3})
    3* @{encodeURI|encodeURIComponent|escape|decodeURI|decodeURIComponent|unescape}(@{@string|"@many{%41|%23|%c3%a9|%e2%82%ac|%f0%9f%98%80|%u20ac|%ed%a0%80|%c0%80|%ff|%|a}"})
    2* @array.join(@{|@string})
    5* JSON.stringify(@any@{2* |, @{null|@function|@array|["x", "y", 0]}@{|, @small|, @string}})
    3* Duktape.enc(@{"jx"|"jc"}, @any@{|, null, 2})
    Duktape.enc(@{"hex"|"base64"}, @{@buffer|@string})
    2* @date.to@{|Date|Time|Locale|LocaleDate|LocaleTime|UTC|ISO}String()
    @date.toJSON()
    Object.prototype.toString.call(@any)
    2* new TextDecoder(@{|"utf-8", {fatal: @condition, ignoreBOM: @condition}}).decode(@{@buffer|new Uint8Array([@list{0xef, 0xbb, 0xbf|0xc3|0xa9|0xe2, 0x82|0xf0, 0x9f, 0x98, 0x80|0xed|0xf4|0xe0|65}])}@{|, {stream: true}})
    @node_buffer.toString(@{|"utf8", @small, @small})
    new @error_type(@any).@{stack|fileName|lineNumber|message|toString()}
    @regexp.@{source|flags|global|multiline|ignoreCase|lastIndex|toString()}
  )~");
}

void add_objects(Phrases& js) {
  js.rule("array_call", R"~(
    @{|new }Array(@{@small|@arguments})
    2* @array.concat(@arguments)
    2* @array.slice(@range)
    2* @array.splice(@small@{|, @small|, @small, @arguments})
    @array.reverse()
    2* @array.sort(@{|@function|function(a, b) { return b - a; }})
    2* @array.@{map|filter}(@function@{|, @any})
    3* (@string).split(@{|""|@string|@regexp|@regexp, @small})
    3* ((@string).match(@{3* @regexp|@string}) @|@| [])
    3* (@regexp.exec(@string) @|@| [])
    3* @{Object.keys|Object.getOwnPropertyNames|Object.getOwnPropertySymbols|Reflect.ownKeys}(@thing)
  )~");
  js.rule("descriptor", R"~(
    2* {@list{value: @any|@{writable|enumerable|configurable}: @{true|false}}}
    {@list{@{get|set}: @{4* @function|undefined}|@{enumerable|configurable}: @{true|false}}}
  )~");
  js.rule("object_call", R"~(
    2* Object(@any)
    2* Object.create(@{@thing|null}@{|, {@field: @descriptor}})
    6* Object.defineProperty(@thing, @key, @descriptor)
    Object.defineProperties(@thing, {@list{@field: @descriptor}})
    3* Object.@{freeze|seal|preventExtensions}(@thing)
    Object.setPrototypeOf(@thing, @{@thing|null})
    Object.assign(@thing, @arguments)
    2* Object(@{Object|Reflect}.@{getPrototypeOf(@any)|getOwnPropertyDescriptor(@thing, @key)})
    4* new Proxy(@thing, {@{|5* @list{@{get|set|has|deleteProperty|ownKeys|enumerate|apply|construct}: @function}}})
    3* new (@function)(@arguments)
    3* new @constructor(@{|3* @arguments})
    @constructor.prototype
    Reflect.construct(@function, @array@{|, @function})
    Duktape.compact(@thing)
    @{Math|JSON|Duktape|Object(this)}
  )~");
  js.rule("array_buffer", "@{new ArrayBuffer(@{16|@small})|@buffer.buffer}");
  js.rule("node_buffer", R"~(
    3* new Buffer(@{3* 16|@string|@array|@buffer|@any})
    Buffer.concat([@list{@node_buffer}]@{|, @small})
    @node_buffer.@{slice(@range)|fill(@any@{|, @small, @small})}
  )~");
  js.rule("buffer_call", R"~(
    5* new @{6* @element|Uint8Clamped}Array(@{8|@small|@array|@buffer|@any|@array_buffer@{|, @{0|4|8|@small}@{|, @small}}})
    2* Uint8Array.@{allocPlain(@{8|@any})|plainOf(@buffer)}
    new Uint8Array(@buffer).subarray(@range)
    new Uint8Array(@array_buffer.slice(@range))
    2* @node_buffer
    new TextEncoder().encode(@string)
    Duktape.dec(@{"hex", "@many{00|fF|a1b2c3d4|z}"|"base64", "@many{QUJD|Zm9vYmFy|QQ==|QUI=|=|\n|+/|!}"})
    2* new Uint8Array(CBOR.encode(@any))
  )~");
}

void add_other_calls(Phrases& js) {
  js.rule("array_method", R"~(
    @{pop|shift|push|unshift|reverse|sort|slice|splice|concat|join|indexOf|lastIndexOf|toString|toLocaleString|every|some|forEach|map|filter|reduce|reduceRight}
  )~");
  js.rule("builtin", R"~(
    3* Array.prototype.@array_method
    2* @constructor
    @constructor.prototype.@{toString|valueOf}
    String.prototype.@{charAt|substr|trim|split|replace|indexOf}
    @{eval|parseInt|Math.max|JSON.stringify|Function.prototype|Function.prototype.call|Function.prototype.apply|Reflect.apply|Reflect.construct|RegExp.prototype.exec|Date.prototype.toJSON|Date.prototype[Symbol.toPrimitive]|Buffer.prototype.toJSON|Uint8Array.prototype.set}
  )~");
  // Additional information of 24 to 31 is where CBOR's decoder branches.
  js.rule("cbor", R"~(
    @{0|32|64|96|128|160|192|224} + @{0|1|2|20|22|23|24|25|26|27|28|31}@{|, @list{0|1|65|124|128|255}}
  )~");
  js.rule("any_call", R"~(
    8* @function_name(@arguments)
    3* (@function)(@{|@arguments})
    3* (@function).@{call(@arguments)|apply(@any, @{@array|@any})}
    3* @builtin.call(@thing@{|2* , @arguments})
    2* @array.@{pop|shift}()
    2* @array.@{every|some|forEach|reduce|reduceRight}(@function@{|, @any})
    2* @regexp.test(@string)
    2* Object.@{isFrozen|isSealed|isExtensible}(@any)
    Object.is(@any, @any)
    2* Object.prototype.@{hasOwnProperty|propertyIsEnumerable|__lookupGetter__|__lookupSetter__}.call(@thing, @key)
    @thing.@{isPrototypeOf(@any)|__define@{G|S}etter__(@key, @function)}
    3* Reflect.@{@{get|has|deleteProperty}(@thing, @key)|set(@thing, @key, @any)|defineProperty(@thing, @key, @descriptor)|apply(@function, @any, @array)|setPrototypeOf(@thing, @any)|preventExtensions(@any)}
    @{isNaN|isFinite|Array.isArray|ArrayBuffer.isView|Number.isInteger|Number.isSafeInteger|Number.isNaN|Number.isFinite}(@any)
    4* @{JSON.parse(|Duktape.dec("jx", |Duktape.dec("jc", }@{4* @source{@json}|Duktape.enc("jx", @any)}@{2* |, @function})
    3* CBOR.decode(@{CBOR.encode(@any)|2* new Uint8Array([@list{@cbor}])})
    2* new @{@element}Array(@{16|@buffer}).set(@{@array|@buffer}@{|, @small})
    @use_buffer{§.set(§.subarray(@range)@{|, @small})|new @{@element}Array(§.buffer).set(§)}@{ }+ 0
    @node_buffer.toJSON()
    2* @{Duktape.gc(@{|8})|Duktape.info(@any)|Duktape.act(@{-1|-2|-3|@small})|Duktape.Pointer(@any)|Duktape.Thread.current()}
    2* Duktape.fin(@thing@{|4* , @function})
    4* Duktape.Thread.resume(@thread, @any@{4* |, true})
    2* Duktape.Thread.yield(@any@{4* |, true})
    5* @{3* eval|(0, eval)}(@source{@{3* |"use strict"; }@{4* @chunk{@statements}|@mistake}})
    2* eval(@source{@string_literal|@numeral|@regexp_literal|@any})
    Symbol.keyFor(@symbol)
    @thing.@field(@arguments)
  )~");
}

}  // namespace

void add_builtins(Phrases& js) {
  add_formats(js);
  add_numbers_and_strings(js);
  add_objects(js);
  add_other_calls(js);
}

}  // namespace targets
