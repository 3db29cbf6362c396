grammar Sums;

program : statement+ EOF ;
statement : NAME '=' sum ';' | '{' statement* '}' ;
sum : sum '/' sum | sum '+' sum | '(' sum ')' | NAME | NUMBER ;

NAME : [a-z]+ ;
NUMBER : [0-9]+ ;
SPACE : [ \n]+ -> skip ;
