"""Exits with 1 if SQLite finds a syntax error in a statement of the file. It runs none."""
import _sqlite3 as sqlite3
import sys

database = sqlite3.connect(":memory:")
database.set_authorizer(lambda *_: sqlite3.SQLITE_IGNORE)
database.set_progress_handler(lambda: 1, 1)
pieces = open(sys.argv[1], encoding="utf-8", errors="replace").read().split(";")
statement = ""
for number, piece in enumerate(pieces, 1):
    statement += piece + ";"
    if number < len(pieces) and not sqlite3.complete_statement(statement):
        continue
    try:
        database.execute(statement)
    except sqlite3.Error as error:
        if any(sign in str(error) for sign in ("syntax error", "unrecognized token", "incomplete")):
            sys.exit(str(error))
    statement = ""
