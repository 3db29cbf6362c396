#include "fgen/core/feedback.hpp"

#include <fgen/detail/reader.hpp>

namespace fgen::detail {

constinit Listener listener;

void Judging::begin(Headway& headway) {
  ++headway.predicates;
  headway.comparisons = headway.text_at = 0;
  listener.sink = &headway;
}

void Judging::end() { listener.sink = nullptr; }

}  // namespace fgen::detail
