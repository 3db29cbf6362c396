target_sources(fgen_cli PRIVATE verb.cpp)
