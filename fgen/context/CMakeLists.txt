target_sources(fgen PRIVATE commands.cpp context.cpp corrupt.cpp text.cpp)
