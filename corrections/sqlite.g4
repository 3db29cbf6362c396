// Corrections for the SQLite grammar of antlr/grammars-v4 (start rule: parse), checked with
// SQLite 3.40.
pragma_value : super | ON_ | DELETE_ | DEFAULT_ ;
BLOB_LITERAL : 'X\'' (HEX_DIGIT HEX_DIGIT)* '\'' ;
