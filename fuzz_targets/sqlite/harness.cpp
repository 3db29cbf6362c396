// Runs SQL in a fresh database in memory, one statement after another, going on after errors.
#include "harness.hpp"

#include <sqlite3.h>

#include <cstdlib>
#include <cstring>
#include <string>

namespace targets {
namespace {

constexpr int steps_per_check = 500;
constexpr int checks_per_statement = 10;
constexpr int checks_per_input = 40;

/// The checks of progress that are left.
struct Fuel {
  int statement = 0;
  int input = checks_per_input;
};

int out_of_fuel(void* user) {
  Fuel& fuel = *static_cast<Fuel*>(user);
  return --fuel.input < 0 || --fuel.statement < 0 ? 1 : 0;
}

/// Makes SQLite's default file system one that has no files, no clock and no entropy.
bool leave_the_machine() {
  static sqlite3_vfs nothing = *sqlite3_vfs_find(nullptr);
  nothing.zName = "nothing";
  nothing.xOpen = [](sqlite3_vfs*, const char*, sqlite3_file* file, int, int*) {
    file->pMethods = nullptr;
    return SQLITE_CANTOPEN;
  };
  nothing.xDelete = [](sqlite3_vfs*, const char*, int) { return SQLITE_IOERR_DELETE; };
  nothing.xAccess = [](sqlite3_vfs*, const char*, int, int* exists) { return *exists = 0; };
  nothing.xFullPathname = [](sqlite3_vfs*, const char*, int, char*) { return SQLITE_CANTOPEN; };
  nothing.xRandomness = [](sqlite3_vfs*, int size, char* bytes) {
    std::memset(bytes, 1, size);
    return size;
  };
  nothing.xSleep = [](sqlite3_vfs*, int microseconds) { return microseconds; };
  nothing.xCurrentTimeInt64 = [](sqlite3_vfs*, sqlite3_int64* now) {
    *now = 212'000'000'000'000;
    return SQLITE_OK;
  };
#if SQLITE_VERSION_NUMBER >= 3031000
  // In older releases, only the limits on steps and lengths bound the memory.
  sqlite3_hard_heap_limit64(32 << 20);
#endif
  return sqlite3_vfs_register(&nothing, 1) == SQLITE_OK;
}

// These pragmas outlive the database, and would lift the memory cap.
int deny_heap_limits(void* /*user*/, int action, const char* name, const char* /*value*/,
                     const char* /*schema*/, const char* /*trigger*/) {
  const bool lasting = action == SQLITE_PRAGMA && (sqlite3_stricmp(name, "soft_heap_limit") == 0 ||
                                                   sqlite3_stricmp(name, "hard_heap_limit") == 0);
  return lasting ? SQLITE_DENY : SQLITE_OK;
}

sqlite3* open_capped(Fuel& fuel) {
  static const bool confined = leave_the_machine();
  sqlite3* database = nullptr;
  if (!confined || sqlite3_open(":memory:", &database) != SQLITE_OK) std::abort();
  sqlite3_randomness(0, nullptr);
  sqlite3_limit(database, SQLITE_LIMIT_LENGTH, 20'000);
  sqlite3_limit(database, SQLITE_LIMIT_LIKE_PATTERN_LENGTH, 50);
  sqlite3_limit(database, SQLITE_LIMIT_VDBE_OP, 5000);
  sqlite3_limit(database, SQLITE_LIMIT_TRIGGER_DEPTH, 8);
  sqlite3_progress_handler(database, steps_per_check, out_of_fuel, &fuel);
  sqlite3_set_authorizer(database, deny_heap_limits, nullptr);
  return database;
}

bool run_to_end(sqlite3_stmt* statement) {
  while (sqlite3_step(statement) == SQLITE_ROW) {
    for (int i = 0; i < sqlite3_column_count(statement); ++i) sqlite3_column_text(statement, i);
  }
  return sqlite3_finalize(statement) == SQLITE_OK;
}

}  // namespace

Outcome run_input(std::string_view input) {
  const std::string sql(input);
  Fuel fuel;
  sqlite3* database = open_capped(fuel);
  Outcome outcome{0, 0};
  for (const char* rest = sql.c_str(); rest != nullptr && *rest != '\0' && fuel.input > 0;) {
    fuel.statement = checks_per_statement;
    sqlite3_stmt* statement = nullptr;
    const char* tail = rest;
    if (sqlite3_prepare_v2(database, rest, -1, &statement, &tail) != SQLITE_OK) {
      ++outcome.total;
      // The parser may have stopped short of the statement's end.
      tail = std::strchr(tail > rest ? tail - 1 : rest, ';');
      if (tail != nullptr) ++tail;
    } else if (statement != nullptr) {
      ++outcome.total;
      if (run_to_end(statement)) ++outcome.accepted;
    }
    rest = tail;
  }
  sqlite3_close(database);
  return outcome;
}

}  // namespace targets
