#include "mutators/language/learner.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace fgen::detail {
namespace {

constexpr std::size_t result_slots = 1 << 20;
constexpr unsigned result_bits = 3;

unsigned tag_of(std::uint64_t hash) { return static_cast<unsigned>(hash >> 48) & ~result_bits; }

}  // namespace

Learner::Learner(Constants& constants)
    : lore(constants), words(constants, lore), constants_(constants), results_(result_slots) {}

// A target may set itself up only for an input that parses, which the first need not do.
bool Learner::wants_copies() const {
  return runs_ == 0 || (runs_ <= 256 && std::has_single_bit(runs_));
}

void Learner::read_copies(std::string_view file, const Run& run) {
  // Each word costs a search of the file.
  const bool reads = wants_copies() && file.size() <= 4096;
  for (std::string_view rest = reads ? run.copies : ""; !rest.empty();) {
    const std::string_view word = rest.substr(0, rest.find('\0'));
    if (file.find(word) == std::string_view::npos) constants_.add_name(word);
    rest.remove_prefix(std::min(word.size() + 1, rest.size()));
  }
  ++runs_;
}

bool Learner::begin(std::uint64_t hash) {
  const Reception result = result_of(hash);
  input_works_ = result == Reception::Worked;
  return result != Reception::Unknown || last_ == Reception::Unknown;
}

Reception Learner::judge(std::uint64_t hash, const Run& run, Origin origin) {
  const Reception told = run.accepted ? run.told : Reception::Failed;
  if (origin != Origin::Other) errors_.add(run.edges, origin == Origin::OutsideGrammar);
  // A harness that says yes may only mean that the text compiled.
  last_ = told == Reception::Failed ? told : errors_.judge(run.edges);
  if (last_ == Reception::Unknown) last_ = told;
  results_[hash % result_slots] =
      static_cast<std::uint16_t>(tag_of(hash) | static_cast<unsigned>(last_));
  // An edit of a failing text would have failed anyway.
  const bool edits_to_blame = std::exchange(input_works_, false) && last_ == Reception::Failed;
  if (last_ == Reception::Worked || edits_to_blame) lore.judge(!edits_to_blame);
  lore.dismiss();
  return last_;
}

Reception Learner::result_of(std::uint64_t hash) const {
  const unsigned slot = results_[hash % result_slots];
  return (slot & ~result_bits) == tag_of(hash) ? static_cast<Reception>(slot & result_bits)
                                               : Reception::Unknown;
}

}  // namespace fgen::detail
