#include "mutators/schedule.hpp"

#include <algorithm>
#include <cmath>

#include "fgen/core/environment.hpp"

namespace fgen::detail {
namespace {

bool is_optional(const Operator& op) { return op.mutator > 0 || op.is(trait::habit); }

/// `engine_word` is a second name, which users' scripts may have.
std::size_t named_operator(std::string_view name) {
  const std::size_t index = operator_index(name == "engine_word" ? "constant_leaf" : name);
  if (index < operator_table.size() && is_optional(operator_table[index])) return index;
  std::string known;
  for (const Operator& op : operator_table) {
    if (is_optional(op)) known.append(" ").append(op.name);
  }
  throw Error("FGEN_OPERATORS: there is no operator '" + std::string(name) +
              "'. There are:" + known);
}

}  // namespace

Schedule::Schedule(unsigned features, std::string_view only)
    : has_feedback_((features & need::feedback) != 0) {
  // Under a predicate each edit takes several tries, so fewer are stacked.
  const double ratio = (features & need::predicate) != 0 ? 0.125 : 0.5;
  for (int boldness = 0; boldness < 4; ++boldness) boldness_.add_arm(std::pow(ratio, boldness));
  for (const double weight : {1, 1}) sources_.add_arm(weight);
  used_.fill(only.empty() || only[0] == '-');
  for (const std::string& item : split(only, ",")) {
    const bool left_out = item.starts_with('-');
    used_[named_operator(item.substr(left_out ? 1 : 0))] = !left_out;
  }
  for (std::size_t i = 0; i < operator_table.size(); ++i) {
    const Operator& op = operator_table[i];
    used_[i] = used_[i] && op.applies(features);
    const bool drawn = used_[i] && op.mutator > 0;
    operators_.add_arm(drawn ? op.mutator : 0);
    can_draw_[0] |= drawn && !op.is(trait::crosses);
    can_draw_[1] |= drawn;
    drawable_ += drawn ? 1 : 0;
  }
}

std::optional<std::size_t> Schedule::pick(bool has_donor, Random& random) {
  if (!can_draw_[has_donor ? 1 : 0]) return std::nullopt;
  std::size_t op = operators_.pick(random);
  while (!has_donor && operator_table[op].is(trait::crosses)) op = operators_.pick(random);
  tried(op);
  return op;
}

unsigned Schedule::pick_boldness(Random& random) {
  if (!has_feedback_) return 0;
  picked_boldness_ = drawable_ > 1 ? boldness_.pick(random) : 0;
  return *picked_boldness_;
}

bool Schedule::pick_pool(Random& random, bool must) {
  return from_pool_ = has_feedback_ && (must || sources_.pick(random) == 1);
}

void Schedule::produced(std::size_t op) {
  ++counts_[op].produced;
  // An engine need not report its runs.
  if (makers_.size() == makers_.static_capacity) makers_.clear();
  makers_.push_back(static_cast<std::uint8_t>(op));
}

void Schedule::credit(double worth, double cost) {
  const double share = 1 / static_cast<double>(std::max<std::size_t>(makers_.size(), 1));
  for (const std::uint8_t op : makers_) {
    counts_[op].found += worth > 0 ? 1 : 0;
    operators_.record(op, share * worth, share * cost);
  }
  // An output with no boldness, such as the solver's, was not made from the picked file.
  if (picked_boldness_) {
    boldness_.record(*picked_boldness_, worth, cost);
    sources_.record(from_pool_ ? 1 : 0, worth, cost);
  }
  makers_.clear();
  picked_boldness_.reset();
}

}  // namespace fgen::detail
