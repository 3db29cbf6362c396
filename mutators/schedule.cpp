#include "mutators/schedule.hpp"

#include <algorithm>
#include <numeric>

namespace fgen::detail {
namespace {

constexpr std::uint8_t already_credited = 255;
constexpr std::uint64_t outputs_per_lesson = 2048;

std::size_t named_operator(std::string_view name) {
  const std::size_t index = operator_index(name);
  if (index < operator_table.size() && operator_table[index].use != Use::Rescue) return index;
  std::string known;
  for (const Operator& op : operator_table) {
    if (op.use != Use::Rescue) known.append(" ").append(op.name);
  }
  throw Error("FGEN_OPERATORS: there is no operator '" + std::string(name) +
              "'. There are:" + known);
}

}  // namespace

Schedule::Schedule(bool real_bytes, std::string_view only) : recent_(slots) {
  for (std::size_t op = 0; op < operators && (only.empty() || only[0] == '-'); ++op) {
    prior_[op] = operator_table[op].weight;
  }
  while (!only.empty()) {
    const std::string_view item = only.substr(0, only.find(','));
    only.remove_prefix(std::min(only.size(), item.size() + 1));
    const bool left_out = item.starts_with('-');
    const std::size_t op = named_operator(item.substr(left_out ? 1 : 0));
    prior_[op] = left_out ? 0 : operator_table[op].weight;
  }
  if (!real_bytes) prior_[operator_index("engine_bytes")] = 0;
  learn();
}

std::size_t Schedule::pick(bool has_donor, Random& random) {
  const auto& wheel = wheels_[has_donor ? 1 : 0];
  const std::size_t op = wheel[random.below(wheel.size())];
  tried(op);
  return op;
}

void Schedule::produced(std::size_t op, std::uint64_t hash) {
  ++counts_[op].produced;
  ++recent_produced_[op];
  // A file that is in the corpus already will be offered again, to nobody's credit.
  if (!is_recent(hash)) recent_[slot(hash)] = tag(hash) << 8 | static_cast<std::uint32_t>(op);
  if (++outputs_ % outputs_per_lesson == 0) learn();
}

void Schedule::offered(std::uint64_t hash) {
  std::uint32_t& entry = recent_[slot(hash)];
  const std::size_t op = entry & 0xff;
  const bool is_news = is_recent(hash) && op != already_credited;
  entry = tag(hash) << 8 | already_credited;
  if (!is_news) return;
  ++counts_[op].kept;
  // A smaller copy of an entry is kept too, though it reaches nothing new.
  recent_kept_[op] += operator_table[op].use == Use::Shrink ? 0.25 : 1;
}

void Schedule::learn() {
  // An operator's success is compared with the mean. A few imagined successes at that mean, and
  // bounds on the factor, keep one that is out of luck in play.
  constexpr double imagined = 4;
  constexpr double bound = 4;
  const double kept = std::accumulate(recent_kept_.begin(), recent_kept_.end(), 0.0);
  const double produced = std::accumulate(recent_produced_.begin(), recent_produced_.end(), 1.0);
  // Evidence fades only while there is plenty, so it outlasts a long dry spell.
  const double fade = kept > 400 ? 400 / kept : 1;
  std::array<double, operators> weights{};
  for (std::size_t op = 0; op < operators; ++op) {
    const double expected = recent_produced_[op] * kept / produced;
    // One right word among thousands is worth more than its rate of success shows.
    const double least = op == operator_index("engine_word") ? 1 : 1 / bound;
    weights[op] = prior_[op] *
                  std::clamp((recent_kept_[op] + imagined) / (expected + imagined), least, bound);
    recent_kept_[op] *= fade;
    recent_produced_[op] *= fade;
  }
  for (const bool has_donor : {true, false}) {
    for (std::size_t op = 0; op < operators && !has_donor; ++op) {
      if (operator_table[op].use == Use::Cross) weights[op] = 0;
    }
    std::array<double, operators> sums{};
    std::partial_sum(weights.begin(), weights.end(), sums.begin());
    auto& wheel = wheels_[has_donor ? 1 : 0];
    std::size_t op = 0;
    for (std::size_t i = 0; i < wheel.size(); ++i) {
      const double point =
          (static_cast<double>(i) + 0.5) / static_cast<double>(wheel.size()) * sums.back();
      while (sums[op] < point) ++op;
      wheel[i] = static_cast<std::uint8_t>(op);
    }
  }
}

}  // namespace fgen::detail
