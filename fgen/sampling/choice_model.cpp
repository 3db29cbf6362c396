#include "fgen/sampling/choice_model.hpp"

#include <algorithm>

#include "fgen/core/hash.hpp"
#include "fgen/sampling/weights.hpp"

namespace fgen::detail {

std::uint64_t hash_of_choices(const Node& node) {
  if (node.kind == Kind::Select && node.labelled) return hash_bytes(node.labels);
  // Positions mean different things in different selects.
  return node.fingerprint;
}

std::array<std::uint64_t, 4> ChoiceModel::contexts(const Node& at, std::string_view history) {
  const auto last = [&](std::size_t count) {
    return history.substr(history.size() - std::min(count, history.size()));
  };
  const std::uint64_t choices = hash_of_choices(at);
  return {choices, hash_bytes(last(1), choices), hash_bytes(last(2), choices + 1),
          hash_bytes(last(2), at.fingerprint + 2)};
}

void ChoiceModel::learn(const Trace& trace) {
  const std::string_view choices = trace.choices();
  for_each_narrow_choice(trace, [&](SpanIndex span, std::size_t at) {
    for (const std::uint64_t context : contexts(*trace[span].node, choices.substr(0, at))) {
      ++counts_[context][choices[at]];
    }
  });
}

void ChoiceModel::weigh(const Node& at, std::string_view history,
                        std::span<WeightedChoice> next) const {
  // What is known so far counts as this many observations in the next context.
  constexpr double prior = 2;
  for (const std::uint64_t context : contexts(at, history)) {
    const auto counts = counts_.find(context);
    if (counts == counts_.end()) return;
    double total = 0;
    for (const WeightedChoice& choice : next) total += choice.weight;
    for (WeightedChoice& choice : next) {
      if (choice.weight == 0) continue;
      const auto count = counts->second.find(choice.label);
      choice.weight *= prior / total;
      if (count != counts->second.end()) choice.weight += count->second;
    }
  }
}

}  // namespace fgen::detail
