# Each folder may use the files at the top, and what its row names:
#
#   readers/   grammar files to a Syntax; sources.cpp has the table of notations
#   lexing/    text to tokens, and tokens to text
#   drawing/   a Syntax to a generator graph with good odds                uses lexing/
#   import/    text to choices in that graph                               uses lexing/, drawing/
#   learning/  odds from real files and from verdicts, and their file       uses drawing/, language/
#   protobuf/  a message type as such a graph, and its two formats           uses drawing/, language/
#   language/  Language and fgen::from_grammar, which join the others      uses all
#
# unicode/ holds the tables behind char_set.hpp, and the program that writes them.
file(GLOB_RECURSE grammar_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER grammar_sources EXCLUDE REGEX "/make_table\\.cpp$")
target_sources(fgen PRIVATE ${grammar_sources})
