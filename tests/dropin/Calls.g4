// Statements of nested calls, such as `print(add(x, 1));`.
grammar Calls;
import CallTokens;

program : (expression ';')+ EOF;
expression : NUMBER | NAME | NAME '(' (expression (',' expression)*)? ')';
