fgen_test(corpora_test SOURCES files_test.cpp LIBRARIES fgen::corpora)
