fgen_test(core_test SOURCES
  combinators_test.cpp)
