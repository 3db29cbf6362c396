fgen_add_fuzzer(lambda_fuzzer SOURCES lambda.cpp lambda_fuzzer.cpp)
