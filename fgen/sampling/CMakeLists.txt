target_sources(fgen PRIVATE
  breeder.cpp
  choice_model.cpp
  draws.cpp
  enumeration.cpp
  examples.cpp
  gradient.cpp
  hash_set.cpp
  invert.cpp
  mixture.cpp
  pool.cpp
  progress.cpp
  rarity.cpp
  sampler.cpp
  stream.cpp
  weights.cpp)
