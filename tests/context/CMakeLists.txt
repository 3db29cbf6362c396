fgen_test(context_test SOURCES
  commands_test.cpp
  context_test.cpp
  corrupt_test.cpp
  names_test.cpp
  text_test.cpp)
