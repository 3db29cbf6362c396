fgen_add_subdirectories()

# One source may hold both a fuzzer and a property, so their headers are kept together.
foreach(target fgen_fuzzer fgen_gtest)
  fgen_public_headers(${target})
endforeach()
