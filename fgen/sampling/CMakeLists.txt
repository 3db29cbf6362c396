target_sources(fgen PRIVATE choice_model.cpp invert.cpp sampler.cpp suffix_search.cpp weights.cpp)
