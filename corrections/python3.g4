// Corrections for the Python 3 grammar of antlr/grammars-v4 (start rule: file_input), checked with
// Python 3.11.
options { indentation = 'NEWLINE INDENT DEDENT'; }
NEWLINE : '\r'? '\n' | '\r' ;
SKIP_ : (SPACES | COMMENT | LINE_JOINING | '\f') -> skip ;
file_input : stmt* EOF ;

// Syntax that is newer than the grammar.
fragment DIGIT : [0-9] | {rare}? '_' [0-9] ;
fragment HEX_DIGIT : [0-9a-fA-F] | {rare}? '_' ;
fragment BIN_DIGIT : [01] | {rare}? '_' ;
name : NAME | '_' | 'match' | 'case' ;
named : test | name ':=' test ;
if_stmt : 'if' named ':' block ('elif' named ':' block)* ('else' ':' block)? ;
while_stmt : 'while' named ':' block ('else' ':' block)? ;
testlist_comp : named comp_for | (named | star_expr) (',' (named | star_expr))* ','? ;
typedargslist : super | tfpdef ('=' test)? (',' tfpdef ('=' test)?)* ',' '/' (',' super?)? ;
with_stmt : 'with' (with_item (',' with_item)* | '(' with_item (',' with_item)* ','? ')') ':' block ;
return_stmt : 'return' testlist_star_expr? ;
decorator : '@' named NEWLINE ;

// The grammar lets any expression be assigned to.
target : name | atom trailer* ('.' name | '[' subscriptlist ']') | '(' targets? ')' | '[' targets? ']' ;
targets : '*'? target (',' '*'? target)* ','? ;
exprlist : targets ;
with_item : test ('as' target)? ;
expr_stmt : (targets '=')* (testlist_star_expr | yield_expr) | target augassign (yield_expr | testlist)
          | target annassign ;

// Keyword arguments come last.
keyword : name '=' test | '**' test ;
argument : named | '*' test ;
arglist : test comp_for | (argument (',' argument)* | keyword) (',' keyword)* ','?
        | {rare}? (argument | keyword) (',' (argument | keyword))* ','? ;
