# Compiles a grammar, with all that it imports, and its odds into a fuzzer. Either may be empty.
# The fgen program reads it at build time, so a mistake in it fails the build.
function(_fgen_embed_grammar target files start odds)
  set(out "${CMAKE_CURRENT_BINARY_DIR}/${target}_grammar.cpp")
  set(arguments "")
  set(paths "")
  foreach(file IN LISTS files)
    cmake_path(ABSOLUTE_PATH file NORMALIZE)
    list(APPEND paths "${file}")
    list(APPEND arguments --grammar "${file}")
  endforeach()
  if(NOT start STREQUAL "")
    list(APPEND arguments --start "${start}")
  endif()
  if(NOT odds STREQUAL "")
    list(APPEND paths "${odds}")
    list(APPEND arguments --odds "${odds}")
  endif()
  add_custom_command(
    OUTPUT "${out}"
    COMMAND fgen::program embed -o "${out}" --depfile "${out}.d" ${arguments}
    DEPENDS ${paths} fgen::program
    DEPFILE "${out}.d"
    COMMENT "Embedding the grammar of ${target}"
    VERBATIM)
  target_sources(${target} PRIVATE "${out}")
  set_source_files_properties("${out}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
