include(../support/Targets.cmake)
fgen_only_with_real_targets()
fgen_find_sources(FGEN_SQLITE_DIR sqlite3.c "Unpack SQLite's amalgamation as docs/targets.md says"
                  ENV FGEN_SQLITE_DIR)
enable_language(C)

fgen_instrumented_library(sqlite_library "${FGEN_SQLITE_DIR}/sqlite3.c")
target_include_directories(sqlite_library SYSTEM PUBLIC "${FGEN_SQLITE_DIR}")
target_compile_options(sqlite_library PRIVATE -w)
target_compile_definitions(sqlite_library PRIVATE
  SQLITE_THREADSAFE=0 SQLITE_OMIT_LOAD_EXTENSION SQLITE_TEMP_STORE=3
  SQLITE_PRINTF_PRECISION_LIMIT=1000)

fgen_plain_library(sqlite_harness harness.cpp)
target_link_libraries(sqlite_harness PRIVATE sqlite_library)
fgen_real_target(sqlite HARNESS sqlite_harness GENERATOR generator.cpp expressions.cpp schema.cpp
                 GRAMMAR sql-sqlite/SQLiteLexer.g4 sql-sqlite/SQLiteParser.g4 START parse)

fgen_path_option(FGEN_SQLITE_GRAMMAR FILEPATH "SQLite's own parse.y, from `apt-get source sqlite3`")
if(FGEN_SQLITE_GRAMMAR)
  fgen_real_dropin(sqlite_lemon_fuzzer sqlite_harness GRAMMAR "${FGEN_SQLITE_GRAMMAR}")
endif()
