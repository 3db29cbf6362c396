if(NOT FGEN_HAS_PROTOBUF OR NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
  return()
endif()

# As in grammar_readers, the code under test is a second copy in another namespace, with a module
# of its own. Build the target by name.
file(GLOB code_under_test "${PROJECT_SOURCE_DIR}/fgen/grammar/protobuf/*.cpp")
fgen_add_fuzzer(proto_reader_fuzzer SOURCES proto_reader_fuzzer.cpp laws.cpp ${code_under_test})
set_source_files_properties(laws.cpp ${code_under_test} PROPERTIES COMPILE_DEFINITIONS
  "proto=proto_under_test;FGEN_PROTO_MODULE_DIRS=\"\";FGEN_BIN_TO_LIB=\".\"")

add_library(proto_reader_module MODULE "${PROJECT_SOURCE_DIR}/fgen/protoc/compiler.cpp")
set_target_properties(proto_reader_module PROPERTIES OUTPUT_NAME fgen_proto)
target_compile_definitions(proto_reader_module PRIVATE proto=proto_under_test)
target_compile_options(proto_reader_module PRIVATE -fsanitize=address,undefined -fno-sanitize=vptr)
add_dependencies(proto_reader_fuzzer proto_reader_module)

foreach(target proto_reader_fuzzer proto_reader_module)
  fgen_use_internals(${target})
  target_compile_options(${target} PRIVATE -O1)
  target_include_directories(${target} SYSTEM PRIVATE "${FGEN_PROTOBUF_INCLUDE_DIR}")
  target_link_libraries(${target} PRIVATE "${FGEN_PROTOBUF_LIBRARY}")
  set_target_properties(${target} PROPERTIES
    EXCLUDE_FROM_ALL ON EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)
endforeach()
