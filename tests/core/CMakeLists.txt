fgen_test(core_test SOURCES combinators_test.cpp format_test.cpp laws_test.cpp leaves_test.cpp
          LIBRARIES random_generators)

# The library is normally built without sanitizers, so this test has a copy of its own.
file(GLOB core_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/fgen/core/*.cpp")
fgen_test(any_bytes_test SOURCES any_bytes_test.cpp ${core_sources})
set_target_properties(any_bytes_test PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(any_bytes_test PRIVATE -O1 -fsanitize=address,undefined -fno-sanitize-recover=all)
target_link_options(any_bytes_test PRIVATE -fsanitize=address,undefined)
