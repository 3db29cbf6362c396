# The module that reads .proto files. Nothing else of fgen's links libprotobuf.
option(FGEN_PROTOBUF "Read .proto files, if libprotobuf is installed" ON)
set(FGEN_HAS_PROTOBUF OFF CACHE INTERNAL "")
if(NOT FGEN_PROTOBUF)
  return()
endif()
# The parser is in libprotobuf, but Debian has its header in libprotoc-dev.
find_path(FGEN_PROTOBUF_INCLUDE_DIR google/protobuf/compiler/parser.h)
find_library(FGEN_PROTOBUF_LIBRARY protobuf)

# The system's library is of no use to -m32 or libc++, nor to MemorySanitizer, which cannot see what
# it writes. From release 22 on it has another interface. So try it, with a parent project's flags.
foreach(property COMPILE_OPTIONS LINK_OPTIONS INCLUDE_DIRECTORIES)
  get_directory_property(inherited_${property} ${property})
  string(GENEX_STRIP "${inherited_${property}}" inherited_${property})
endforeach()
list(JOIN inherited_COMPILE_OPTIONS " " CMAKE_REQUIRED_FLAGS)
set(CMAKE_REQUIRED_LINK_OPTIONS ${inherited_LINK_OPTIONS})
set(CMAKE_REQUIRED_INCLUDES ${inherited_INCLUDE_DIRECTORIES} "${FGEN_PROTOBUF_INCLUDE_DIR}")
set(CMAKE_REQUIRED_LIBRARIES "${FGEN_PROTOBUF_LIBRARY}")
set(CMAKE_REQUIRED_QUIET ON)
set(flags "${CMAKE_CXX_FLAGS} ${CMAKE_REQUIRED_FLAGS} ${FGEN_PROTOBUF_LIBRARY}")
# The result is cached, so its name changes with the flags.
string(MD5 key "${flags}")
if(FGEN_PROTOBUF_INCLUDE_DIR AND FGEN_PROTOBUF_LIBRARY MATCHES "\\.so$"
   AND NOT flags MATCHES "sanitize=[^ ]*memory")
  include(CheckCXXSourceCompiles)
  check_cxx_source_compiles([[
    #include <google/protobuf/stubs/common.h>
    static_assert(GOOGLE_PROTOBUF_VERSION >= 3012000 && GOOGLE_PROTOBUF_VERSION < 4000000, "");
    int main() { return google::protobuf::internal::VersionString(0).empty(); }]] FGEN_PROTOBUF_${key})
endif()
if(NOT FGEN_PROTOBUF_${key})
  if(PROJECT_IS_TOP_LEVEL AND NOT FGEN_PROTOBUF_INCLUDE_DIR)
    message(STATUS "fgen will not read .proto files: install libprotobuf-dev and libprotoc-dev.")
  elseif(PROJECT_IS_TOP_LEVEL)
    message(STATUS "fgen will not read .proto files: no shared libprotobuf 3 links with these flags.")
  endif()
  return()
endif()
set(FGEN_HAS_PROTOBUF ON CACHE INTERNAL "")

add_library(fgen_proto MODULE compiler.cpp)
set_target_properties(fgen_proto PROPERTIES
  CXX_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
target_include_directories(fgen_proto SYSTEM PRIVATE "${FGEN_PROTOBUF_INCLUDE_DIR}")
target_link_libraries(fgen_proto PRIVATE "${FGEN_PROTOBUF_LIBRARY}")
# It is loaded into programs that lack the runtime of a sanitizer, or do not export it. Its time is
# spent in libprotobuf, so it is built in the quickest way.
target_compile_options(fgen_proto PRIVATE -fno-sanitize=all -O0)
target_link_options(fgen_proto PRIVATE -fno-sanitize=all)
fgen_tool(fgen_proto)
add_dependencies(fgen fgen_proto)
if(FGEN_INSTALL)
  install(TARGETS fgen_proto LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}")
endif()

cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_LIBDIR BASE_DIRECTORY "${CMAKE_INSTALL_FULL_BINDIR}"
           OUTPUT_VARIABLE bin_to_lib)
set_source_files_properties(../grammar/protobuf/compiling.cpp TARGET_DIRECTORY fgen PROPERTIES
  COMPILE_DEFINITIONS
  "FGEN_PROTO_MODULE_DIRS=\"${CMAKE_INSTALL_FULL_LIBDIR}:$<TARGET_FILE_DIR:fgen_proto>\";FGEN_BIN_TO_LIB=\"${bin_to_lib}\"")
target_link_libraries(fgen PRIVATE ${CMAKE_DL_LIBS})

# For fgen's tests and benchmarks: a library of the classes of .proto files below `root`. With no
# protoc there is no such target.
function(fgen_generated_messages name root)
  find_program(FGEN_PROTOC protoc)
  if(NOT FGEN_PROTOC)
    return()
  endif()
  set(out "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  list(TRANSFORM ARGN PREPEND "${root}/" OUTPUT_VARIABLE protos)
  list(TRANSFORM ARGN REPLACE "(.*)\\.proto$" "${out}/\\1.pb.cc" OUTPUT_VARIABLE sources)
  # Written while configuring, so that scripts/lint finds the headers.
  file(MAKE_DIRECTORY "${out}.new")
  execute_process(COMMAND "${FGEN_PROTOC}" "-I${root}" "--cpp_out=${out}.new" ${protos}
                  COMMAND_ERROR_IS_FATAL ANY)
  file(GLOB_RECURSE written RELATIVE "${out}.new" "${out}.new/*")
  foreach(file IN LISTS written)
    configure_file("${out}.new/${file}" "${out}/${file}" COPYONLY)
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${protos})
  add_library(${name} STATIC ${sources})
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
  target_compile_options(${name} PRIVATE -w)
  target_include_directories(${name} SYSTEM PUBLIC "${out}" "${FGEN_PROTOBUF_INCLUDE_DIR}")
  target_link_libraries(${name} PUBLIC "${FGEN_PROTOBUF_LIBRARY}")
endfunction()
