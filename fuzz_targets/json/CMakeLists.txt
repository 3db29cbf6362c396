find_package(nlohmann_json QUIET)
if(NOT nlohmann_json_FOUND)
  message(STATUS "Skipping json_fuzzer: nlohmann/json was not found (nlohmann-json3-dev).")
  return()
endif()

fgen_add_fuzzer(json_fuzzer SOURCES json_fuzzer.cpp)
target_link_libraries(json_fuzzer PRIVATE nlohmann_json::nlohmann_json)
