fgen_test(mutators_test SOURCES edge_pool_test.cpp feedback_test.cpp learner_test.cpp
          mutator_test.cpp run_costs_test.cpp
          LIBRARIES fgen::mutators fgen::corpora random_generators)
