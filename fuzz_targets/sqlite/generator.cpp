// SQL scripts: a schema with some rows, then statements that use what exists at that point.
#include "generator.hpp"

#include <fgen/combinators.hpp>
#include <fgen/text.hpp>

#include "schema.hpp"

namespace targets {
namespace {

void add_selects(Phrases& sql) {
  sql.rule("source", R"~(
    12* @relation
    3* (@alone{@query})@alias
    @alone{(SELECT @results{key|value|type|atom|id|parent|fullkey|path} FROM json@{|b}_@{each|tree}(@json@{|, @path}))}@alias
  )~");
  sql.rule("join", R"~(
    3* , @source
    6* @{2* |CROSS |3* LEFT |RIGHT |FULL }JOIN @source @{6* ON @condition|USING (c0)|}
    NATURAL @{|LEFT |RIGHT |FULL }JOIN @source
    @{|LEFT |RIGHT }JOIN (@relation @{|LEFT |FULL }JOIN @relation @{|USING (c0)})
  )~");
  sql.rule("from", "FROM @source@{4* |3* @{ }@join| @join @join| @join @join @join}");
  sql.rule("where", "@{|2*  WHERE @condition}");
  sql.rule("limit", "@{3* | LIMIT @{4* @small|-1}@{2* | OFFSET @small}}");
  sql.rule("group",
           "@{|2*  GROUP BY @list{@term}@{2* | HAVING @{@aggregate @compare @value|@condition}}}");
  // FROM is drawn first, since it decides the columns, and is printed in place of §.
  const Text rest = sql.phrase(
      "SELECT @{4* |DISTINCT }@{"
      "3* @star §@where|"
      "8* @results{@expr} §@where|"
      "5* @results{3* @aggregate|@expr|@aggregate + @expr} §@where@group|"
      "3* @results{2* @window_call|@expr} §@where@{5* |@group}|"
      "@results{@window_function OVER @{5* w|(w)}} §@where WINDOW w AS (@window)}");
  sql.rule("core", fgen::map(filled, sql.phrase("@from"), rest));
  sql.rule("values", "VALUES @list{(@row{3* @value|@expr})}");
  sql.rule("arm", "@{5* @scope{@core}|SELECT @results{@expr}@{3* |@where}}");
  sql.rule("select", R"~(
    10* @scope{@core@{|@{ }ORDER BY @list{4* @ordering|1 @direction}}@limit}
    2* SELECT @results{@expr}
    4* @arm @{3* @compound|@compound @compound}@{|@{ }ORDER BY @{1|c0}@{3* | @collate} @direction}@limit
    SELECT @results{@value} UNION ALL @values
  )~");
  sql.rule("compound", "@{3* UNION ALL|2* UNION|INTERSECT|EXCEPT} @arm");
  sql.rule("common_table", R"~(
    3* @new_cte{@self AS @{3* |MATERIALIZED |NOT MATERIALIZED }(@alone{@query})@created}
    @new_cte{@self(c0) AS (@one{SELECT @small UNION @{|ALL }SELECT c0 + 1 FROM @self WHERE c0 < @{9|40}@{| ORDER BY 1 @direction}@limit})@created}
  )~");
  sql.rule("with", "WITH @{|RECURSIVE }@common_table@{3* |, @common_table}");
  sql.rule("query", "@{8* @select|@scope{@with @select}}");
}

void add_changes(Phrases& sql) {
  sql.rule("or", "@{3* |3* OR IGNORE |3* OR REPLACE |OR @{FAIL|ABORT|ROLLBACK} }");
  sql.rule(
      "set",
      "SET @list{6* @own_column = @expr|(@own_column, @own_column) = @{@pair|(@two{@query})}}");
  sql.rule("upsert", R"~(
    ON CONFLICT @{4* |(@own_column) }DO @{NOTHING|3* UPDATE @as_self{@as_excluded{@set@where}}}
  )~");
  sql.rule("insert", R"~(
    5* INSERT @{@or}INTO @self @full_width{@values}@{3* | @upsert}
    2* INSERT @{@or}INTO @self (@own_column) @one{@values}@{3* | @upsert}
    3* INSERT @{@or}INTO @self @full_width{@query}
    REPLACE INTO @self (@{rowid|@own_column}, @own_column) VALUES (@small, @expr)
  )~");
  sql.rule("update", R"~(
    4* UPDATE @or@self @as_self{@set@where}
    UPDATE @or@self @as_self{@set FROM @source@where}
  )~");
  sql.rule("delete", "DELETE FROM @self@as_self{@where}");
  sql.rule("write", "@{3* @insert|3* @update|2* @delete}");
  sql.rule("change", R"~(
    12* @on_table{@write@{5* | RETURNING @{*|@as_self{@list{@expr}}}}}
    @scope{@on_table{@with @write}}
    @on_table{INSERT @{@or}INTO @self @{DEFAULT VALUES|2* SELECT * FROM @self}}
    2* @on_table{@bulk}
  )~");
  // Enough rows, or long enough, to split pages and overflow them.
  sql.rule("bulk", R"~(
    WITH n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < @{8|30|60}) INSERT OR @{IGNORE|REPLACE} INTO @self SELECT @full_width{@row{3* i|i % 3|-i|i * 0.5|i * 37 % 61|printf('%.*c', @{200|900}, 'x') @|@| i|zeroblob(i * @{20|200})|@value}} FROM n
  )~");
}

void add_tables_and_columns(Phrases& sql) {
  sql.rule("on_conflict", "@{2* | ON CONFLICT @{3* IGNORE|3* REPLACE|FAIL|ROLLBACK}}");
  sql.rule("action", "@{2* CASCADE|SET NULL|SET DEFAULT|RESTRICT|NO ACTION}");
  sql.rule("references", R"~(
    REFERENCES @{@self|t1}@{|(c0)}@{| ON DELETE @action}@{| ON UPDATE @action}@{3* | DEFERRABLE INITIALLY DEFERRED}
  )~");
  sql.rule("constraint", R"~(
    3* @key{PRIMARY KEY @direction@on_conflict}
    3* UNIQUE@on_conflict
    2* NOT NULL@on_conflict
    2* DEFAULT @{4* @value|(1 + @small)|CURRENT_TIME}
    2* @collate
    @{|CONSTRAINT k }CHECK (@stored{@condition} OR @{3* 1|0})
    2* @references
  )~");
  sql.rule("generated", "@computed{AS (@earlier_columns{@stored{@expr}}) @{|STORED|VIRTUAL}}");
  sql.rule("column_definition", R"~(
    8* @new_column @{|2* @type} @{3* |3* @constraint|@constraint @constraint}
    @new_column INTEGER @key{PRIMARY KEY@on_conflict@{2* |@needs_rowid{ AUTOINCREMENT}}}
    @new_column @{|@type} @generated @{3* |UNIQUE|NOT NULL}
  )~");
  sql.rule("key_columns", "(@list{@own_column@{5* | @collate} @direction})");
  sql.rule("table_constraint", R"~(
    3* @key{, PRIMARY KEY @key_columns@on_conflict}
    2* , UNIQUE @key_columns@on_conflict
    , @{CHECK (@stored{@condition})|FOREIGN KEY (@own_column) @references}
  )~");
  sql.rule("table_body", R"~(
    10* (@column_definition, @list{@column_definition}@{2* |@table_constraint})@{2* |@without_rowid{ WITHOUT ROWID}}
    (@list{@new_column @{4* ANY|INT|TEXT|REAL|BLOB} @{|@constraint}}) STRICT
  )~");
  sql.rule("create_table", R"~(
    @new_table{CREATE @{12* |TEMP }TABLE @{7* |IF NOT EXISTS }@self @table_body@created;@/@{5* INSERT OR IGNORE INTO @self @full_width{VALUES @list{(@row{@value})}, (@row{@small})}|@bulk|}}
  )~");
  sql.rule("alter", R"~(
    2* ALTER TABLE @self RENAME TO x;@/ALTER TABLE x RENAME TO @self
    2* ALTER TABLE @self RENAME c0 TO @{x|"x"};@/ALTER TABLE @self RENAME COLUMN x TO c0
    2* ALTER TABLE @self ADD @new_column @{|@type} @{|DEFAULT @value @{|NOT NULL}|@collate|@references|CHECK (@stored{@condition})|@computed{AS (c0)}}
    @drop_column{ALTER TABLE @self DROP COLUMN §}
    ALTER TABLE @self ALTER @own_column @{SET|DROP} NOT NULL
    ALTER TABLE @self ADD CONSTRAINT n CHECK (@stored{@condition} OR 1);@/ALTER TABLE @self DROP CONSTRAINT n
  )~");
}

void add_other_objects(Phrases& sql) {
  sql.rule("create_index", R"~(
    @on_table{CREATE @{4* |UNIQUE }INDEX @new_index{@self@created} ON @self (@stored{@list{@{5* @inner_column|@inner_column + @expr|lower(@inner_column)}@{5* | @collate} @direction}})@{3* | WHERE @stored{@condition}}}
  )~");
  sql.rule("trigger_body", R"~(
    @{2* |FOR EACH ROW WHEN @condition }BEGIN @step; @{2* |@step; }END
  )~");
  sql.rule("step", R"~(
    5* @on_table{@write}
    @any_width{@query}
    SELECT RAISE(@{3* IGNORE|@{ABORT|FAIL|ROLLBACK}, 'no'}) WHERE @condition
  )~");
  // Each is fired at once.
  sql.rule("event", R"~(
    INSERT ON @self @as_new{@trigger_body};@/@insert
    UPDATE @{3* |OF @own_column }ON @self @as_old{@as_new{@trigger_body}};@/@update
    DELETE ON @self @as_old{@trigger_body};@/@delete
  )~");
  sql.rule("create_trigger", R"~(
    3* @on_table{CREATE @{6* |TEMP }TRIGGER @new_trigger{@self@created} @{BEFORE|AFTER} @event}
    @on_view{CREATE TRIGGER @new_trigger{@self@created} INSTEAD OF @event}
  )~");
  sql.rule("definition", R"~(
    2* @create_table
    5* @create_index
    3* @new_view{CREATE @{5* |TEMP }VIEW @self AS @any_width{@query}@created}
    @new_view{CREATE VIEW @self(c0, c1) AS @two{@query}@created}
    @new_table{CREATE TABLE @self AS @any_width{@query}@created}
    4* @create_trigger
    4* @on_table{@alter}
    @{@on_index{DROP INDEX @self@dropped}|@on_trigger{DROP TRIGGER @self@dropped}|@on_view{DROP VIEW @self@dropped}|@on_table{DROP TABLE @{|IF EXISTS }@self@dropped}}
  )~");
}

void add_upkeep(Phrases& sql) {
  sql.rule("setting", R"~(
    4* foreign_keys = 1
    4* @{recursive_triggers|reverse_unordered_selects|automatic_index|case_sensitive_like|defer_foreign_keys|ignore_check_constraints|legacy_alter_table|count_changes|full_column_names|short_column_names|cell_size_check|secure_delete|trusted_schema|writable_schema|cache_spill} = @{2* ON|OFF}
    2* @{cache_size|user_version|application_id|analysis_limit|max_page_count|synchronous|threads|busy_timeout|mmap_size|journal_size_limit|default_cache_size|wal_autocheckpoint}@{| = @{1|100|-5}}
    journal_mode@{| = @{OFF|MEMORY|WAL|DELETE}}
    locking_mode@{| = EXCLUSIVE}
    2* page_size = @{512|1024|65536}
    3* auto_vacuum = @{FULL|INCREMENTAL}
    2* encoding = '@{UTF-16le|UTF-16be}'
  )~");
  sql.rule("upkeep", R"~(
    2* PRAGMA @setting
    3* PRAGMA @{3* integrity_check|quick_check|foreign_key_check|optimize@{|(-1)|(0x10002)}|incremental_vacuum|shrink_memory|wal_checkpoint}
    PRAGMA @{|main.}@{table|database|collation|function|module|pragma}_list
    PRAGMA @{page_count|freelist_count|schema_version|data_version|encoding|compile_options|temp_store}
    2* @on_table{@{PRAGMA |SELECT * FROM pragma_}@{table_info|table_xinfo|index_list|foreign_key_list|integrity_check}('@self')}
    @{@on_index{PRAGMA index_@{|x}info(@self)}|@on_view{PRAGMA table_info(@self)}}
    4* ANALYZE@{3* | main| @on_table{@self}| @on_index{@self}}
    @on_index{ANALYZE;@/UPDATE sqlite_stat1 SET stat = '@{9|1000|1000000} @{1|50|900} @{1|20}@{| unordered| sz=9| noskipscan}';@/ANALYZE sqlite_schema}
    REINDEX @{|NOCASE|@on_table{@self}|@on_index{@self}}
    2* VACUUM
    SELECT * FROM sqlite_@{schema|temp_schema}
    @on_table{ATTACH ':memory:' AS aux;@/CREATE TABLE aux.x AS SELECT * FROM @self;@/@{|BEGIN; DELETE FROM aux.x; @delete; COMMIT;@/}DETACH aux}
  )~");
}

}  // namespace

Text inputs() {
  Phrases sql;
  add_schema(sql);
  add_expressions(sql);
  add_selects(sql);
  add_changes(sql);
  add_tables_and_columns(sql);
  add_other_objects(sql);
  add_upkeep(sql);
  sql.rule("statement", R"~(
    16* @any_width{@query}
    3* SELECT @list{@function}
    8* @change
    10* @definition
    5* @upkeep
    EXPLAIN @{|2* QUERY PLAN }@{@any_width{@query}|@change}
    BEGIN @{|IMMEDIATE|EXCLUSIVE};@/@many{@change;@/}@{COMMIT|ROLLBACK}
    SAVEPOINT s;@/@many{@statement;@/}@{2* |@change;@/SAVEPOINT r;@/@change;@/ROLLBACK TO r;@/}RELEASE s
    @corrupt{@statement}
  )~");
  sql.rule("script", fgen::join(sql.phrase("@statement;@/"), "", 2));
  return sql.finish(sql.phrase("@database{@{2* |PRAGMA @setting;@/|PRAGMA @setting;@/PRAGMA "
                               "@setting;@/}@create_table;@/@script}"),
                    {.depth = 40, .typical_size = 400});
}

}  // namespace targets
