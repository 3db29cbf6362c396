lexer grammar PageLexer;

OPEN : '{{' -> pushMode(CODE) ;
NOTE : '{#' .*? '#}' -> channel(HIDDEN) ;
TEXT : ~[{]+ ;

mode CODE;
CLOSE : '}}' -> popMode ;
IF : 'if' ;
END : 'end' ;
DOT : '.' ;
PIPE : '|' ;
NAME : [a-zA-Z]+ ;
QUOTE : '\'' -> more, pushMode(QUOTED) ;
SPACE : ' '+ -> channel(HIDDEN) ;

mode QUOTED;
STRING : '\'' -> popMode ;
INSIDE : [a-z ] -> more ;
