target_sources(fgen PRIVATE sampler.cpp suffix_search.cpp)
