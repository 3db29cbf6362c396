# Joins fgen::gtest to the project's own GoogleTest, or else to an installed one, if there is any.
# Call it through cmake_language(DEFER), so that the project has had its turn to choose.
function(_fgen_link_googletest target)
  if(NOT TARGET GTest::gtest_main)
    find_package(GTest QUIET)
  endif()
  if(TARGET GTest::gtest_main)
    target_link_libraries(${target} INTERFACE
      $<BUILD_INTERFACE:GTest::gtest_main> $<BUILD_INTERFACE:GTest::gtest>)
  endif()
endfunction()
