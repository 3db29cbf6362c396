// Corrections for the XML grammar of antlr/grammars-v4 (start rule: document), checked with xmllint.

// The declaration has fixed attributes, and a document type may hold declarations of its own.
XMLDeclOpen : ('<?xml version="1.0"' ' encoding="UTF-8"'? ' standalone="yes"'?
              | {rare}? '<?xml' S) -> pushMode(INSIDE) ;
prolog : XMLDeclOpen (SPECIAL_CLOSE | {rare}? attribute+ SPECIAL_CLOSE) ;
DTD : '<!DOCTYPE' (~[[>"'] | QUOTED)* ('[' (COMMENT | QUOTED | ~[\]"'])*? ']' S*)? '>' -> skip ;
fragment QUOTED : '"' ~'"'* '"' | '\'' ~'\''* '\'' ;

// Other entities need a declaration, and most numbers are no character.
EntityRef : '&' ('lt' | 'gt' | 'amp' | 'apos' | 'quot' | {rare}? Name) ';' ;
CharRef : '&#' ([4-9] DIGIT | 'x' [2-7] HEXDIGIT | {rare}? 'x'? HEXDIGIT+) ';' ;
