target_sources(fgen PRIVATE
  element_passes.cpp
  float_passes.cpp
  integer_passes.cpp
  order.cpp
  rebuild.cpp
  schedule.cpp
  shrinker.cpp
  sibling_passes.cpp
  span_passes.cpp
  string_passes.cpp
  symmetry_pass.cpp)
