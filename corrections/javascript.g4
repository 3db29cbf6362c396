// Corrections for the JavaScript grammar of antlr/grammars-v4 (start rule: program), checked with
// Node.js 20.
program : sourceElements? EOF ;
HashBangLine : {atStart}? '#!' ~[\r\n]* -> channel(HIDDEN) ;
TemplateStringAtom : ~[`\\$]+ | '$' | '\\' [\\`$nt] | {rare}? '\\' . ;
Identifier : [a-zA-Z_$] [a-zA-Z0-9_$]* | {rare}? IdentifierStart IdentifierPart* ;

// Syntax that is newer than the grammar.
LogicalAssign : '&&=' | '||=' ;
assignmentOperator : super | LogicalAssign ;
formalParameterList : super | formalParameterArg (',' formalParameterArg)* ',' ;
arguments : super | {rare}? '?.' super ;
templateStringAtom : TemplateStringAtom | TemplateStringStartExpression expressionSequence TemplateCloseBrace ;

// The grammar leaves it to code to tell `get`, `set` and `static` from other names.
Get : 'get' ;
Set : 'set' ;
getter : Get classElementName ;
setter : Set classElementName ;
identifier : Identifier | {rare}? (super | Get | Set) ;
classElement : Static? (methodDefinition | fieldDefinition eos) | Static block | emptyStatement_ ;

// A semicolon can be left out only at the end of a line, and an arrow function is no operand.
eos : SemiColon | {rare}? EOF? ;
anonymousFunction : Async? Function_ '*'? identifier? '(' formalParameterList? ')' functionBody
                  | '(' Async? arrowFunctionParameters '=>' arrowFunctionBody ')' | {rare}? super ;

// It lets nearly anything be declared, or assigned to. Patterns are written as literals.
assignable : identifier | '[' identifier ']' | '{' identifier '}' | {rare}? super ;
lastFormalParameterArg : Ellipsis assignable ;
arrowFunctionParameters : identifier | '(' formalParameterList? ')' ;
variableDeclaration : assignable '=' singleExpression | {rare}? identifier | {rare}? assignable ;
singleVariableDeclaration : varModifier assignable ;
iterationStatement : Do statement While '(' expressionSequence ')' eos | While '(' expressionSequence ')' statement
  | For '(' ((expressionSequence | variableDeclarationList)? ';' expressionSequence? ';' expressionSequence?
            | (identifier | singleVariableDeclaration) (In | Of) singleExpression) ')' statement | {rare}? super ;
propertyAssignment : propertyName ':' singleExpression | identifier | Ellipsis singleExpression
                   | methodDefinition | {rare}? super ;
expressionStatement : super | identifier ('.' identifierName)* ('=' | assignmentOperator) singleExpression eos ;
