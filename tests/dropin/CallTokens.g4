lexer grammar CallTokens;

NUMBER : [0-9]+;
NAME : [a-z_]+;
COMMENT : '#' ~[\n]* -> skip;
SPACE : [ \n]+ -> skip;
