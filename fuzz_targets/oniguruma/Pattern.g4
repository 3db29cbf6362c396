// Regular expressions in Ruby's syntax. Each character is a token.
grammar Pattern;

pattern      : alternatives EOF ;
alternatives : piece* ('|' piece*)* ;
piece        : atom (quantifier ('?' | '+')?)? | anchor ;
quantifier   : '?' | '*' | '+' | '{' (number (',' number?)? | ',' number) '}' ;
anchor       : '^' | '$' | '\\' ('A' | 'B' | 'b' | 'G' | 'Z' | 'z') ;

atom         : character | '.' | set | '[' '^'? member+ ']' | '(' opening? alternatives ')' | reference ;
opening      : '?' (options? ':' | '<'? ('=' | '!') | '>' | '<' name '>') ;
options      : '-'? ('i' | 'm' | 'x')+ ;
reference    : '\\' (digit | ('k' | 'g') '<' (name | '-'? digit) '>') ;

member       : character ('-' character)? | set | '[' ':' '^'? word ':' ']' | '[' '^'? member+ ']' | '&' '&' ;
set          : '\\' (('d' | 'D' | 'h' | 'H' | 's' | 'S' | 'w' | 'W') | ('p' | 'P') '{' '^'? word '}') ;
word         : 'a' 'l' 'p' 'h' 'a' | 'l' 'o' 'w' 'e' 'r' | 's' 'p' 'a' 'c' 'e' | 'w' 'o' 'r' 'd' ;
character    : letter | digit | OTHER | '\\' escape ;
escape       : 'n' | 't' | '.' | '\\' | digit digit digit | 'x' (hex hex | '{' hex+ '}') | 'u' hex hex hex hex
             | ('c' | 'C' '-' | 'M' '-') character ;

name         : 'a' | 'b' | 'c' ;
letter       : 'a' | 'b' | 'c' | 'k' | 's' | 'A' | 'S' ;
hex          : digit | 'a' | 'b' | 'c' | 'd' | 'e' | 'f' ;
number       : digit+ ;
digit        : DIGIT ;

DIGIT        : [0-9] ;
OTHER        : [ _\u0080-\u{10FFFF}] ;
