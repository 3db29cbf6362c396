target_sources(fgen PRIVATE
  bandit.cpp
  breeder.cpp
  choice_model.cpp
  draws.cpp
  enumeration.cpp
  examples.cpp
  gradient.cpp
  invert.cpp
  joint_edits.cpp
  mixture.cpp
  pool.cpp
  progress.cpp
  sampler.cpp
  staging.cpp
  stream.cpp
  suffix_search.cpp
  weights.cpp)
