if(FGEN_HAS_PROTOBUF)
  fgen_generated_messages(shop_messages "${CMAKE_CURRENT_SOURCE_DIR}/protos" shop/old.proto shop/new.proto)
endif()
if(NOT TARGET shop_messages)
  message(STATUS "Skipping the protobuf tests: they need libprotobuf and protoc.")
  return()
endif()
target_compile_options(shop_messages PRIVATE -O0)

fgen_test(protobuf_test LIBRARIES fgen::corpora fgen::mutators shop_messages SOURCES
  files_test.cpp
  language_test.cpp
  messages_test.cpp)
# The headers take most of the time.
set_target_properties(protobuf_test PROPERTIES UNITY_BUILD ON)

extract_examples(protobuf_manual "" docs/protobuf.md)
add_library(protobuf_examples OBJECT "${protobuf_manual}")
target_compile_options(protobuf_examples PRIVATE -O0 -w)
target_link_libraries(protobuf_examples PRIVATE fgen::fuzzer shop_messages)

if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang)
  return()
endif()

fgen_add_fuzzer(text_proto_fuzzer SOURCES ported_harness.cpp SANITIZERS none)
fgen_add_fuzzer(binary_proto_fuzzer SOURCES ported_harness.cpp SANITIZERS none)
target_compile_definitions(binary_proto_fuzzer PRIVATE BINARY)
foreach(fuzzer text_proto_fuzzer binary_proto_fuzzer)
  target_compile_options(${fuzzer} PRIVATE -O1)
  target_link_libraries(${fuzzer} PRIVATE shop_messages)
endforeach()
fgen_add_fuzzer(wire_fuzzer SOURCES wire_harness.cpp SANITIZERS none
                GRAMMAR protos/shop/new.proto emails.json START shop.Order)

target_sources(protobuf_test PRIVATE fuzzers_test.cpp)
target_compile_definitions(protobuf_test PRIVATE WIRE_FUZZER="$<TARGET_FILE:wire_fuzzer>"
  TEXT_FUZZER="$<TARGET_FILE:text_proto_fuzzer>" BINARY_FUZZER="$<TARGET_FILE:binary_proto_fuzzer>"
  PROGRAM="$<TARGET_FILE:fgen_program>")
add_dependencies(protobuf_test text_proto_fuzzer binary_proto_fuzzer wire_fuzzer fgen_program)
