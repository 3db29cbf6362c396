grammar Digits;

list : '[' (item (',' item)*)? ']';
item : DIGIT | list;

DIGIT : [0-9];
