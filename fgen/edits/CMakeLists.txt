target_sources(fgen PRIVATE
  bandit.cpp
  edit.cpp
  element_edits.cpp
  joint_edits.cpp
  leaf_edits.cpp
  order_repair.cpp
  repairs.cpp
  span_edits.cpp
  spans.cpp
  staging.cpp
  suffix_search.cpp
  table.cpp
  transplant.cpp)
