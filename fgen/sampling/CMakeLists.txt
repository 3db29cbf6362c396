target_sources(fgen PRIVATE suffix_search.cpp)
