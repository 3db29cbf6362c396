parser grammar PageParser;

options { tokenVocab = PageLexer; }

page : part* EOF ;
part : TEXT | OPEN value CLOSE | OPEN IF value CLOSE part* OPEN END CLOSE ;
value : value DOT NAME | value PIPE NAME STRING? | NAME | STRING ;
