add_library(fgen_afl MODULE adapter.cpp library.cpp)
set_target_properties(fgen_afl PROPERTIES
  CXX_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
target_link_libraries(fgen_afl PRIVATE fgen::cli fgen::corpora fgen::mutators)
target_link_options(fgen_afl PRIVATE -Wl,--exclude-libs,ALL)
fgen_tool(fgen_afl)
if(FGEN_INSTALL)
  install(TARGETS fgen_afl LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}")
endif()
