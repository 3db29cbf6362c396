#include "mutators/schedule.hpp"

#include "fgen/core/environment.hpp"

namespace fgen::detail {
namespace {

constexpr std::uint8_t already_credited = 255;

std::size_t named_operator(std::string_view name) {
  const std::size_t index = operator_index(name);
  if (index < operator_table.size() && operator_table[index].mutator > 0) return index;
  std::string known;
  for (const Operator& op : operator_table) {
    if (op.mutator > 0) known.append(" ").append(op.name);
  }
  throw Error("FGEN_OPERATORS: there is no operator '" + std::string(name) +
              "'. There are:" + known);
}

}  // namespace

Schedule::Schedule(unsigned features, std::string_view only) : recent_(slots) {
  std::array<bool, operator_table.size()> wanted{};
  wanted.fill(only.empty() || only[0] == '-');
  for (const std::string& item : split(only, ",")) {
    const bool left_out = item.starts_with('-');
    wanted[named_operator(item.substr(left_out ? 1 : 0))] = !left_out;
  }
  for (std::size_t i = 0; i < operator_table.size(); ++i) {
    const Operator& op = operator_table[i];
    const bool drawn = wanted[i] && op.applies(features) && op.mutator > 0;
    bandit_.add_arm(drawn ? op.mutator : 0);
    can_draw_[0] |= drawn && !op.is(trait::crosses);
    can_draw_[1] |= drawn;
  }
}

std::optional<std::size_t> Schedule::pick(bool has_donor, Random& random) {
  if (!can_draw_[has_donor ? 1 : 0]) return std::nullopt;
  std::size_t op = bandit_.pick(random);
  while (!has_donor && operator_table[op].is(trait::crosses)) op = bandit_.pick(random);
  tried(op);
  return op;
}

void Schedule::produced(std::size_t op, std::uint64_t hash) {
  ++counts_[op].produced;
  bandit_.record(op, 0, 1);
  // A known file keeps its entry. If it is in the corpus, its coming back would prove nothing.
  if (!is_recent(hash)) recent_[slot(hash)] = tag(hash) << 8 | static_cast<std::uint32_t>(op);
}

void Schedule::offered(std::uint64_t hash) {
  std::uint32_t& entry = recent_[slot(hash)];
  const std::size_t op = entry & 0xff;
  const bool is_news = is_recent(hash) && op != already_credited;
  entry = tag(hash) << 8 | already_credited;
  if (!is_news) return;
  ++counts_[op].kept;
  // A smaller copy of an entry is kept too, though it reaches nothing new.
  bandit_.record(op, operator_table[op].is(trait::removes) ? 0.25 : 1, 0);
}

}  // namespace fgen::detail
