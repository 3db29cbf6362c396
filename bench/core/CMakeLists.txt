find_package(benchmark REQUIRED)
add_executable(expression_bench expression_bench.cpp)
fgen_use_internals(expression_bench)
target_link_libraries(expression_bench PRIVATE fgen::mutators benchmark::benchmark)
