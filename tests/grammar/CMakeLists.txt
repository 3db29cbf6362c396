fgen_test(grammar_test LIBRARIES fgen::corpora SOURCES
  antlr_test.cpp
  collection_test.cpp
  corrections_test.cpp
  errors_test.cpp
  grammar_test.cpp
  import_test.cpp
  layout_test.cpp
  learning_test.cpp
  notations_test.cpp
  predicates_test.cpp
  recovery_test.cpp)
# The headers take most of the time.
set_target_properties(grammar_test PROPERTIES UNITY_BUILD ON)
