include(../support/Targets.cmake)
fgen_only_with_real_targets()
fgen_find_sources(FGEN_DUKTAPE_DIR duktape.c "Install duktape-dev" /usr/share/duktape)
enable_language(C)

# Duktape is configured by editing its files, so it is built from copies.
function(copy_replacing file pattern replacement)
  file(READ "${FGEN_DUKTAPE_DIR}/${file}" text)
  string(REGEX REPLACE "${pattern}" "${replacement}" text "${text}")
  file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/${file}.new" "${text}")
  file(COPY_FILE "${CMAKE_CURRENT_BINARY_DIR}/${file}.new" "${CMAKE_CURRENT_BINARY_DIR}/${file}"
       ONLY_IF_DIFFERENT)
endfunction()
copy_replacing(duk_config.h "/\\* __OVERRIDE_DEFINES__ \\*/" "#include \"overrides.h\"")
# The step cap is checked every 1,000 steps, in place of 262,144.
copy_replacing(duktape.c "(#define DUK_HTHREAD_INTCTR_DEFAULT) [^\n]*" "\\1 1000")
configure_file("${FGEN_DUKTAPE_DIR}/duktape.h" duktape.h COPYONLY)

fgen_instrumented_library(duktape_library "${CMAKE_CURRENT_BINARY_DIR}/duktape.c")
target_include_directories(duktape_library SYSTEM PUBLIC "${CMAKE_CURRENT_BINARY_DIR}" .)
target_compile_options(duktape_library PRIVATE -w)
# Duktape adds 0 to null pointers, and casts numbers before it checks their range. Either would end
# every run.
target_compile_options(duktape_library PRIVATE -fno-sanitize=pointer-overflow,float-cast-overflow)

fgen_plain_library(duktape_harness harness.cpp)
target_link_libraries(duktape_harness PRIVATE duktape_library targets_sandbox)
fgen_real_target(duktape HARNESS duktape_harness GENERATOR generator.cpp builtins.cpp
                 GRAMMAR ecmascript/ECMAScript.g4 START program)
