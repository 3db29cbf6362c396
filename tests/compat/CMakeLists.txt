# Only the public headers, as for a user's program.
add_executable(stored_values stored_values.cpp)
target_compile_options(stored_values PRIVATE -O0)
target_link_libraries(stored_values PRIVATE fgen::fgen)
add_test(NAME Compat.StoredChoicesKeepTheirValues
         COMMAND stored_values "${CMAKE_CURRENT_SOURCE_DIR}/stored_values.tsv")
