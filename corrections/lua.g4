// Corrections for the Lua grammar of antlr/grammars-v4 (start rule: start_), checked with Lua 5.4.

// The grammar leaves the text of a comment to code.
COMMENT : '--' ('[' NESTED_STR ']' | ('[' '='*)? (~[[=\r\n] ~[\r\n]*)? | '=' ~[\r\n]* | '[' '='+)
          -> channel(HIDDEN) ;
NORMALSTRING : '"' (~[\\"\r\n] | EscapeSequence)* '"' ;
CHARSTRING : '\'' (~[\\'\r\n] | EscapeSequence)* '\'' ;
fragment EscapeSequence : '\\' [abfnrtv"'\\\n] | '\\z' [ \t\r\n]* | '\\' [01]? Digit? Digit
                        | '\\2' [0-4] Digit | HexEscape | {rare}? '\\\r\n'
                        | {rare}? UtfEscape ;

// Only two attributes exist.
ATTRIBUTE : {onlyAfterLocal}? '<' [ \t]* ('const' | 'close') [ \t]* '>' ;
attrib : ATTRIBUTE? ;
