add_library(random_generators STATIC random_generators.cpp)
fgen_use_internals(random_generators)
target_compile_options(random_generators PRIVATE -O0)
target_link_libraries(random_generators PUBLIC fgen::fgen)
