fgen_test(core_test SOURCES combinators_test.cpp format_test.cpp leaves_test.cpp wide_test.cpp)

# The library is normally built without sanitizers, so these tests share one copy of their own.
set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
set(root "${PROJECT_SOURCE_DIR}")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${root}/fgen/core/*.cpp" "${root}/fgen/edits/*.cpp"
     "${root}/fgen/sampling/*.cpp" "${root}/fgen/shrink/*.cpp" "${root}/mutators/*.cpp")
add_library(fgen_sanitized OBJECT ${sources})
fgen_use_internals(fgen_sanitized)
target_link_libraries(fgen_sanitized PUBLIC fgen::mutators)
target_compile_options(fgen_sanitized PUBLIC ${sanitizers} PRIVATE -O1)
target_compile_definitions(fgen_sanitized PUBLIC FGEN_DETAIL_CHECK_HEADERS)
target_link_options(fgen_sanitized PUBLIC ${sanitizers})

fgen_test(sanitized_test LIBRARIES fgen_sanitized SOURCES
  any_bytes_test.cpp
  arguments_test.cpp
  laws_test.cpp
  print_test.cpp
  search_test.cpp
  ../support/random_generators.cpp)
set_target_properties(fgen_sanitized sanitized_test PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
# It measures the stack that a deep value needs, which -O0 would multiply.
set_source_files_properties(any_bytes_test.cpp PROPERTIES COMPILE_OPTIONS -O1)
