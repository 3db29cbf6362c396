// SQLite's literals, operators and functions.
#include "schema.hpp"

namespace targets {
namespace {

void add_sql_literals(Phrases& sql) {
  sql.rule("small", decimal(0, 9));
  sql.rule("wide", decimal(std::numeric_limits<std::int64_t>::min(),
                           std::numeric_limits<std::int64_t>::max()));
  sql.rule("any_text", quoted_text('\''));
  sql.rule("number", R"~(
    6* @small
    2* @wide
    2* @{-1|0.5|2.0|-3.25|1e100|1e-7|9e999|0x7f|0xffffffffffffffff|1_000|9223372036854775808|123456789.123456789}
  )~");
  sql.rule("text", R"~(
    4* '@{a|b|abc|ABC||a  | 12 |1|1.5e3x|-0|héllo €|it''s|9223372036854775807}'
    @any_text
  )~");
  sql.rule("value", "@{7* @number|4* @text|2* NULL|x'@{|00|616263|ff80c3}'|@{TRUE|FALSE}}");
  sql.rule("type", R"~(@{INTEGER|INT|TEXT|REAL|BLOB|NUMERIC|VARCHAR(9)|DOUBLE|DECIMAL(5, 2)})~");
  sql.rule("collate", "COLLATE @{2* NOCASE|RTRIM|BINARY}");
  sql.rule("direction", "@{4* | ASC|3* DESC}");
  sql.rule("pattern", "'@many{a|b|A|%|_|*|?|[a-c]|[^b]|[]|é|\\%|1}'");
  sql.rule("format", R"~(
    '@many{%@{3* |-|+| |0|#|!|,}@{3* |7|*|80}@{3* |.0|.3|.*|.30}@{d|i|u|x|X|o|f|e|E|g|G|s|z|c|q|Q|w|p|r|n|%|lld}| }'
  )~");
  sql.rule("moment", R"~(
    4* '@{2024-02-29|1999-12-31|0000-01-01|-0044-03-15|2023-01-31}@{| 12:30|T23:59:59.999| 01:02:03@{Z|+05:30| -01:00}}'
    @{'12:00'|'now'|'subsec'|2460000.5|1700000000|@number}
  )~");
  sql.rule("modifier", R"~(
    2* '@{+|-|}@{1|13|1.5|400} @{second|minute|hour|day|month|year}@{|s}'
    3* '@{start of @{day|month|year}|weekday @small|unixepoch|julianday|auto|ceiling|floor|subsec|utc|localtime|@{+|-}@{01:30|01:30:05.5|0001-02-03|0001-02-03 04:05:06}}'
  )~");
  sql.rule("json_text", R"~(
    3* @{null|true|false|1|-2.5e3|"a"|""|[]|{}|"\n\u00e9\ud83d\ude00\"\\"|9223372036854775808}
    @{0x1F|+1|.5|5.|Infinity|-Inf|NaN|''s''|"\x41\v\0\''"|/* c */ 1|[1,]|{a:1,}| 1 // c@/}
    2* [@list{@json_text}]
    2* {@list{@{2* "a"|"b"|c|"\u0061"}:@json_text}}
  )~");
  sql.rule("path", R"~('$@{|6* @many{2* .a|.b|."a"|."\u0061"|2* [0]|[1]|[#]|[#-1]}}')~");
}

void add_functions(Phrases& sql) {
  sql.rule("json", R"~(
    8* '@json_text'
    2* json@{|b}(@json)
    2* json@{|b}_array(@list{@expr|@json})
    json@{|b}_object(@list{'@{a|b}', @{@number|@text|@column|@json}})
    3* json@{|b}_@{set|insert|replace}(@json, @list{@path, @{@value|@json}})
    json@{|b}_remove(@json, @list{@path})
    2* json@{|b}_patch(@json, @json)
  )~");
  sql.rule("function", R"~(
    5* @{abs|hex|length|octet_length|lower|upper|quote|typeof|unicode|unhex|trim|ltrim|rtrim|round|sign|likely|unlikely|unistr|unistr_quote|subtype}(@expr)
    4* @{ifnull|nullif|instr|trim|ltrim|rtrim|round|substr|unhex|glob|like|iif}(@expr, @expr)
    3* @{replace|substr|iif}(@expr, @expr, @expr)
    3* @{coalesce|min|max|concat|concat_ws|char}(@expr, @list{@expr})
    3* printf(@format, @list{@expr})
    @{zeroblob(@{@small|3000})|likelihood(@condition, 0.@small)|unistr('@many{\u00e9|\0041|\+01F600|\U0001F600|\\|a}')}
    4* @unless_stored{@{date|time|datetime|julianday|unixepoch}(@{5* @moment|@expr}@{|2* , @list{@modifier}})}
    2* @unless_stored{strftime('@many{%@{d|e|f|F|G|g|H|I|j|J|k|l|m|M|p|P|R|s|S|T|u|U|V|w|W|Y|%}}', @moment)|timediff(@moment, @moment)}
    @unless_stored{random()|randomblob(@small)|changes()|total_changes()|last_insert_rowid()|sqlite_version()|sqlite_source_id()|CURRENT_@{TIME|DATE|TIMESTAMP}|sqlite_compileoption_@{get(@small)|used('THREADSAFE')}|?|?2|:a|$b|@@c}
    3* @json
    3* json@{|b}_extract(@json, @list{@path})
    2* (@json @{->|->>} @{3* @path|@small|'a'|-1})
    2* json_@{type|array_length}(@json@{|, @path})
    2* json_@{pretty(@json@{|, ' '})|valid(@{@json|@expr}@{|, @{1|2|4|8|15}})|quote(@{@text|@json})|error_position(@{@json|@expr})}
  )~");
  sql.rule("aggregate_call", R"~(
    2* count(*)
    8* @{count|sum|total|avg|min|max|group_concat}(@{3* @inner_column|@inner_column + @expr})
    @{group_concat|string_agg}(@inner_column, @expr)
    json@{|b}_group_@{array(|object('k', }quote(@inner_column))
  )~");
  sql.rule("filter", "@{5* | FILTER (WHERE @condition)}");
  sql.rule("aggregate", R"~(
    4* @aggregate_call@filter
    @{count|sum|avg|min|group_concat}(@{DISTINCT |}@inner_column@{| ORDER BY @list{@inner_column @direction}})@filter
  )~");
  sql.rule("frame", R"~(
    @{ROWS|RANGE|GROUPS} @{@{UNBOUNDED PRECEDING|@small PRECEDING|CURRENT ROW}|4* BETWEEN @{@{UNBOUNDED PRECEDING|@small PRECEDING} AND @{@small PRECEDING|CURRENT ROW|@small FOLLOWING|UNBOUNDED FOLLOWING}|@{CURRENT ROW|@small FOLLOWING} AND @{@small FOLLOWING|UNBOUNDED FOLLOWING}}}@{2* | EXCLUDE @{NO OTHERS|CURRENT ROW|GROUP|TIES}}
  )~");
  sql.rule("window",
           "@{2* |PARTITION BY @list{@term} }@{|ORDER BY @ordering|3* ORDER BY @ordering @frame}");
  sql.rule("window_function", R"~(
    4* @aggregate_call@filter
    2* @{row_number|rank|dense_rank|percent_rank|cume_dist}()
    2* @{first_value|last_value|lag|lead}(@expr)
    2* @{ntile(1 + @small)|nth_value(@expr, 1 + @small)|@{lag|lead}(@expr, @small@{|, @expr})}
  )~");
  sql.rule("window_call", "@window_function OVER (@window)");
}

void add_operators(Phrases& sql) {
  sql.rule("compare", "@{6* =|<|<=|>|>=|<>|IS|IS NOT|IS @{|NOT }DISTINCT FROM}");
  sql.rule("not", "@{3* |NOT }");
  sql.rule("pair", "(@{2* @column, @column|@expr, @expr})");
  sql.rule("condition", R"~(
    6* @column @compare @value
    6* @column @compare @column
    3* @expr @compare @expr
    5* @condition AND @condition
    3* (@condition OR @condition)
    2* (@column = @value OR @column @compare @value)
    NOT @condition
    2* @{2* @column|@expr} @{IS NULL|NOT NULL|ISNULL|IS @not@{TRUE|FALSE}}
    2* @{2* @column|@expr} @{@not}BETWEEN @expr AND @expr
    3* @{2* @column|@expr} @{@not}IN (@{|4* @list{@value|@expr}})
    3* @{2* @column|@expr} @not@{LIKE @{3* @pattern|@expr}@{3* | ESCAPE '\'}|GLOB @pattern}
    3* @unless_stored{@{2* @column|@expr} @{@not}IN (@one{@query})}
    2* @unless_stored{@{@not}EXISTS (@any_width{@query})}
    2* @pair @{3* @compare @pair|BETWEEN @pair AND @pair}
    2* @unless_stored{@pair @{@compare|2* @{@not}IN} (@two{@query})}
    @expr
  )~");
  sql.rule("expr", R"~(
    12* @column
    8* @value
    4* (@expr @{+|-|*|/|%|@|@||&|@||<<|>>} @expr)
    @{-|+|~} @expr
    3* (@condition)
    2* CAST(@expr AS @type)
    2* @expr @collate
    2* CASE @{@many{WHEN @condition THEN @expr }|@expr @many{WHEN @expr THEN @expr }}@{|ELSE @expr }END
    2* @unless_stored{(@one{@query})}
    10* @function
  )~");
  // Never a bare integer, which ORDER BY and GROUP BY would take for a position.
  sql.rule("term", "@{6* @inner_column|@inner_column @collate|@inner_column + @expr|@function}");
  sql.rule("ordering", "@term @direction@{5* | NULLS FIRST| NULLS LAST}");
}

}  // namespace

void add_expressions(Phrases& sql) {
  add_sql_literals(sql);
  add_functions(sql);
  add_operators(sql);
}

}  // namespace targets
