target_sources(fgen PRIVATE context.cpp corrupt.cpp text.cpp)
