include(../support/Targets.cmake)
fgen_only_with_real_targets()
fgen_find_sources(FGEN_ONIGURUMA_DIR regexec.c "Run bench/campaign/fetch-old-releases")
enable_language(C)

set(sources regcomp regenc regerror regparse regsyntax st enc/ascii enc/unicode enc/utf8)
list(TRANSFORM sources REPLACE ".+" "${FGEN_ONIGURUMA_DIR}/\\0.c")
fgen_instrumented_library(oniguruma_library ${sources} capped_matcher.c)
target_include_directories(oniguruma_library SYSTEM PUBLIC "${FGEN_ONIGURUMA_DIR}")
target_compile_options(oniguruma_library PRIVATE -w)

fgen_plain_library(oniguruma_harness harness.cpp)
target_link_libraries(oniguruma_harness PRIVATE oniguruma_library)
fgen_real_target(oniguruma HARNESS oniguruma_harness
                 GRAMMAR "${CMAKE_CURRENT_SOURCE_DIR}/Pattern.g4" START pattern)
