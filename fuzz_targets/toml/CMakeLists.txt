include(../support/Targets.cmake)
fgen_only_with_real_targets()
fgen_find_sources(FGEN_TOML_DIR toml++/toml.h "Install libtomlplusplus-dev")

# The library is its headers, so the harness is what is instrumented.
fgen_instrumented_library(toml_harness harness.cpp)
target_include_directories(toml_harness SYSTEM PRIVATE "${FGEN_TOML_DIR}")
target_compile_definitions(toml_harness PRIVATE TOML_HEADER_ONLY=1 TOML_EXCEPTIONS=0)
# toml++ fails two of its assertions and these checks so often that every run would end.
target_compile_options(toml_harness PRIVATE
  -DNDEBUG -fno-sanitize=float-cast-overflow,signed-integer-overflow,unreachable)
fgen_real_target(toml HARNESS toml_harness GENERATOR generator.cpp
                 GRAMMAR toml/TomlLexer.g4 toml/TomlParser.g4 START document)
