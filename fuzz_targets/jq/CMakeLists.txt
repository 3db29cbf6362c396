include(../support/Targets.cmake)
fgen_only_with_real_targets()
fgen_find_sources(FGEN_JQ_DIR src/lexer.l "Run `apt-get source jq`" ENV FGEN_JQ_DIR)
enable_language(C)

set(jq "${FGEN_JQ_DIR}/src")
file(READ "${jq}/builtin.jq" builtins HEX)
string(REGEX REPLACE ".." "\\\\x\\0" builtins "${builtins}")
file(CONFIGURE OUTPUT src/builtin.inc CONTENT "\"${builtins}\"\n" @ONLY)

set(sources builtin bytecode compile execute jv jv_alloc jv_aux jv_dtoa jv_parse jv_print jv_unicode
            lexer linker locfile parser util)
list(TRANSFORM sources REPLACE ".+" "${jq}/\\0.c")
fgen_instrumented_library(jq_library ${sources})
target_include_directories(jq_library SYSTEM PUBLIC "${jq}" PRIVATE "${FGEN_JQ_DIR}" "${CMAKE_CURRENT_BINARY_DIR}")
target_compile_options(jq_library PRIVATE -w)
# harness.cpp defines these, so that `import` finds no module and `$ENV` is empty.
target_compile_definitions(jq_library PRIVATE _GNU_SOURCE HAVE_ALLOCA_H HAVE_MEMMEM HAVE_MKSTEMP IEEE_8087
  stat=no_file realpath=no_path getenv=no_variable getpwuid=no_user environ=no_environment)

fgen_plain_library(jq_harness harness.cpp)
target_link_libraries(jq_harness PRIVATE jq_library)
fgen_real_target(jq HARNESS jq_harness GRAMMAR "${jq}/parser.y" "${jq}/lexer.l" START TopLevel)
