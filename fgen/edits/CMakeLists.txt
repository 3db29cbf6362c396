target_sources(fgen PRIVATE
  bandit.cpp
  column.cpp
  column_edits.cpp
  constants.cpp
  edit.cpp
  element_edits.cpp
  joint_edits.cpp
  leaf_edits.cpp
  order_repair.cpp
  repairs.cpp
  span_edits.cpp
  spans.cpp
  staging.cpp
  stretch.cpp
  suffix_search.cpp
  table.cpp
  transplant.cpp)
