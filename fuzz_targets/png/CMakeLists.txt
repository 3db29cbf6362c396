include(../support/Targets.cmake)
fgen_only_with_real_targets()
fgen_find_sources(FGEN_STB_DIR stb_image.h "Install libstb-dev" /usr/include/stb)
find_package(ZLIB QUIET)
if(NOT ZLIB_FOUND)
  message(STATUS "Skipping the png target: zlib was not found. Install zlib1g-dev.")
  return()
endif()

# The library is its header, so the harness is what is instrumented.
fgen_instrumented_library(png_harness harness.cpp)
target_include_directories(png_harness SYSTEM PRIVATE "${FGEN_STB_DIR}")
# An empty first IDAT makes stb_image copy no bytes to a null pointer, which would end every run.
target_compile_options(png_harness PRIVATE -fno-sanitize=nonnull-attribute)
fgen_real_target(png HARNESS png_harness GENERATOR generator.cpp)
target_link_libraries(png_generator PRIVATE ZLIB::ZLIB)
