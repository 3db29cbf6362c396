fgen_test(mutators_test SOURCES mutator_test.cpp LIBRARIES fgen::mutators fgen::corpora random_generators)
