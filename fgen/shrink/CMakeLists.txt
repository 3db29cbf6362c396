target_sources(fgen PRIVATE
  element_passes.cpp
  float_passes.cpp
  integer_passes.cpp
  list_passes.cpp
  name_passes.cpp
  order.cpp
  rebuild.cpp
  schedule.cpp
  shrinker.cpp
  sibling_passes.cpp
  span_passes.cpp
  string_passes.cpp
  symmetry_pass.cpp
  words.cpp)
