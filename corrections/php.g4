// Corrections for the PHP grammar of antlr/grammars-v4 (start rule: htmlDocument), checked with PHP 8.2.
htmlDocument : (statement | namespaceStatement | {rare}? topStatement)* EOF ;
inlineHtmlStatement : HtmlText ;
HtmlText : (~'<' | '<' ~[?<])+ | {rare}? '<' | {rare}? '<?xml' ;
HtmlOpen : {rare}? '<' -> type(HtmlText) ;
PHPStart : ('<?php' [ \t\n] | {rare}? '<?' 'php'?) -> skip, mode(PHP) ;
PHPStartEcho : {rare}? '<?=' -> type(Echo), mode(PHP) ;
// Syntax that is newer than the grammar, or that only other dialects have.
lambdaFunctionExpr : Static? (Function_ '&'? '(' formalParameterList ')' lambdaFunctionUseVars? returnTypeDecl?
                     blockStatement | LambdaFn '&'? '(' formalParameterList ')' returnTypeDecl? '=>' expression) ;
newExpr : New ((qualifiedStaticTypeRef | indirectTypeRef) arguments? | Class arguments? (Extends qualifiedStaticTypeRef)?
          (Implements interfaceList)? OpenCurlyBracket classStatement* CloseCurlyBracket) ;
propertyModifiers : (memberModifiers | Var) QuestionMark? ;
arrayItem : super | '...' expression ;
chainOrigin : super | {rare}? (parentheses | classConstant | string | arrayCreation) squareCurlyExpression* ;
constantInitializer : constant | SingleQuoteString | '[' constantInitializer? ']' | {rare}? expression ;
attribute : qualifiedNamespaceName | {rare}? super ;
typeParameterListInBrackets : ;
genericDynamicArgs : ;
qualifiedStaticTypeRef : qualifiedNamespaceName | {rare}? Static ;
qualifiedNamespaceName : identifier | {rare}? super ;
formalParameterList : (formalParameter (',' formalParameter)* ','?)? ;
arguments : '(' (actualArgument (',' actualArgument)* ','?)? ')' | {rare}? super ;
interpolatedStringPart : StringPart | VarName | UnicodeEscape ;
string : Heredoc | SingleQuoteString | DoubleQuote interpolatedStringPart* DoubleQuote
       | {rare}? (StartHereDoc | StartNowDoc) HereDocText* HereDocEnd ;
CurlyDollar : {rare}? '{$' ~'}'* '}' -> type(StringPart) ;
mode PHP;
NullSafe : '?->' -> type(ObjectOperator) ;
LastSemiColon : {beforeText}? '?>' -> type(SemiColon), mode(DEFAULT_MODE) ;
PHPEnd : '?>' -> skip, mode(DEFAULT_MODE) ;
SingleLineComment : '//' LineRest -> skip ;
ShellStyleComment : '#' (~[[\r\n] LineRest)? -> skip ;
fragment LineRest : (~[\r\n?] | '?'+ ~[>?\r\n])* ('?'+ [\r\n])? ;
Heredoc : '<<<_\n' [a-z ]* '\n_' ;
StartHereDoc : {rare}? '<<<' [ \t]* '"'? NameString '"'? -> pushMode(HereDoc) ;
mode HereDoc; // A line that starts with a name is the last, unless the parser then fails.
NotLast : {rare}? [\r\n]+ [ \t]* NameString -> type(HereDocText) ;
HereDocEnd : [\r\n]+ [ \t]* NameString -> popMode ;
HereDocText : ~[\r\n]+ | [\r\n]+ ;
