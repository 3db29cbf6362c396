if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang OR NOT FGEN_INSTALL OR NOT PROJECT_IS_TOP_LEVEL)
  message(STATUS "Skipping the package tests: they need Clang and FGEN_INSTALL.")
  return()
endif()

fgen_test(package_test SOURCES cluster_test.cpp other_builds_test.cpp package_test.cpp)
string(REPLACE "++" "" c_compiler "${CMAKE_CXX_COMPILER}")
target_compile_definitions(package_test PRIVATE
  BUILD_DIR="${PROJECT_BINARY_DIR}" CMAKE="${CMAKE_COMMAND}" CPACK="${CMAKE_CPACK_COMMAND}"
  CTEST="${CMAKE_CTEST_COMMAND}" BUILD_CC="${c_compiler}" BUILD_CXX="${CMAKE_CXX_COMPILER}"
  BUILD_CXXFLAGS="${CMAKE_CXX_FLAGS}" BUILD_LAUNCHER="${CMAKE_CXX_COMPILER_LAUNCHER}")
