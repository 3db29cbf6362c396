fgen_test(grammar_test LIBRARIES fgen::corpora SOURCES
  abnf_test.cpp
  antlr_test.cpp
  collection_test.cpp
  corrections_test.cpp
  errors_test.cpp
  flex_test.cpp
  grammar_test.cpp
  import_test.cpp
  layout_test.cpp
  learning_test.cpp
  notations_test.cpp
  predicates_test.cpp
  recovery_test.cpp
  spelling_test.cpp
  yacc_test.cpp)
# The headers take most of the time.
set_target_properties(grammar_test PROPERTIES UNITY_BUILD ON)
