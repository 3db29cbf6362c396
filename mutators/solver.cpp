#include "mutators/solver.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <utility>

#include "fgen/core/hash.hpp"
#include "fgen/core/wide.hpp"

namespace fgen::detail {
namespace {

using Form = Place::Form;

// For one study.
constexpr std::size_t most_patches = 96;
constexpr std::size_t most_comparisons = 128;
constexpr std::size_t most_probes = 12;
constexpr std::size_t most_patches_of_probe = 12;

template <class T>
void keep_some(std::vector<T>& items, std::size_t most, Random& random) {
  for (std::size_t i = 0; i < std::min(most, items.size()); ++i) {
    std::swap(items[i], items[i + random.below(items.size() - i)]);
  }
  if (items.size() > most)
    items.erase(items.begin() + static_cast<std::ptrdiff_t>(most), items.end());
}

bool comes_before(const Comparison& a, const Comparison& b) {
  return a.site != b.site ? a.site < b.site : a.turn < b.turn;
}

/// Whether `size` bytes hold a number of `width` bytes, as signed or not.
bool fits_in(std::uint64_t number, std::size_t width, std::size_t size) {
  return low_bytes(number, size) == number ||
         low_bytes(sign_extended(number, size), width) == number;
}

/// The number that an odd one multiplies to 1, modulo 2^64.
std::uint64_t inverse_of(std::uint64_t odd) {
  std::uint64_t inverse = odd;
  // Each round doubles the number of low bits that are right.
  for (int round = 0; round < 5; ++round) inverse *= 2 - odd * inverse;
  return inverse;
}

std::optional<std::int64_t> decimal_in(std::string_view text) {
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

}  // namespace

// `observe` is called inside an engine's run; see Findings::Findings.
Solver::Solver(Constants& constants) : constants_(constants) {
  comparisons_.reserve(1);
  texts_.reserve(1);
  probed_.reserve(1);
}

void Solver::begin() {
  patches_.clear();
  probes_.clear();
  awaited_ = Awaited::Studied;
  observed_ = Awaited::Nothing;
}

bool Solver::is_done() const {
  return observed_ == Awaited::Nothing && patches_.empty() && probes_.empty();
}

void Solver::observe(const Run& run) {
  observed_ = std::exchange(awaited_, Awaited::Nothing);
  if (observed_ == Awaited::Probe) probed_.assign(run.comparisons.begin(), run.comparisons.end());
  if (observed_ != Awaited::Studied) return;
  comparisons_.assign(run.comparisons.begin(), run.comparisons.end());
  texts_.assign(run.texts.begin(), run.texts.end());
}

bool Solver::next(Edit& edit) {
  if (observed_ == Awaited::Studied) plan(edit.random);
  if (observed_ == Awaited::Probe) solve_probe(edit.random);
  observed_ = awaited_ = Awaited::Nothing;
  if (!patches_.empty()) {
    const Patch patch = std::move(patches_.back());
    patches_.pop_back();
    return places_.apply(patch, edit);
  }
  if (probes_.empty()) return false;
  probe_.place = probes_.back();
  probes_.pop_back();
  awaited_ = Awaited::Probe;
  const std::uint64_t number = places_.number_at(probe_.place);
  // Flipping the lowest bit carries into no other, so an xor shows as a step of 1 too.
  probe_.step = number % 2 == 0 ? 1 : -1;
  if (places_.apply({probe_.place, number + probe_.step}, edit)) return true;
  probe_.step = -probe_.step;
  return places_.apply({probe_.place, number + probe_.step}, edit);
}

std::uint8_t& Solver::tries(const Comparison& comparison) {
  return tries_[mix(comparison.site, comparison.constant ? comparison.left : 0) % tries_.size()];
}

void Solver::plan(Random& random) {
  places_.survey(studied_);
  std::sort(comparisons_.begin(), comparisons_.end(), comes_before);

  keep_some(texts_, most_comparisons / 4, random);
  for (const TextComparison& text : texts_) {
    plan_text(text.side(0), text.side(1), random);
    plan_text(text.side(1), text.side(0), random);
  }
  keep_some(patches_, most_patches / 2, random);

  // A large target makes thousands, so those that were worked on least come first.
  std::vector<std::pair<std::uint64_t, const Comparison*>> ranked;
  for (const Comparison& comparison : comparisons_) {
    if (comparison.left == comparison.right) continue;
    ranked.emplace_back(std::uint64_t{tries(comparison)} << 32 | random.next() >> 32, &comparison);
  }
  const auto count = static_cast<std::ptrdiff_t>(std::min(ranked.size(), most_comparisons));
  std::partial_sort(ranked.begin(), ranked.begin() + count, ranked.end());
  const std::size_t each = std::max<std::size_t>(most_patches / std::max<std::size_t>(count, 1), 2);
  for (auto at = ranked.begin(); at != ranked.begin() + count && patches_.size() < most_patches;
       ++at) {
    const Comparison& comparison = *at->second;
    std::uint8_t& tried = tries(comparison);
    // A count that stayed at 255 would no longer tell which comparison was worked on least.
    tried = tried < 255 ? tried + 1 : 128;
    plan_number(comparison, comparison.right, comparison.left, each, random);
    if (!comparison.constant) {
      plan_number(comparison, comparison.left, comparison.right, each, random);
    } else if (!fits_in(comparison.left, comparison.width, 1)) {
      constants_.add_integer(sign_extended(comparison.left, comparison.width));
    }
  }
  // A lookup by hash tells nothing of its keys, so spare runs go to the words that are known.
  for (std::size_t spare = patches_.size(); spare < most_patches / 2; ++spare) {
    const std::optional<Place> text = places_.pick_text(random);
    const std::string* const word = constants_.word(random);
    if (text && word != nullptr) patches_.push_back({*text, 0, *word});
  }
  std::reverse(patches_.begin(), patches_.end());

  if (ranked.empty()) return;
  probes_ = places_.wholes();
  keep_some(probes_, most_probes, random);
  for (std::size_t i = 0; i < most_probes; ++i) {
    if (const std::optional<Place> place = places_.pick_in_text(random)) probes_.push_back(*place);
  }
  keep_some(probes_, most_probes, random);
}

void Solver::plan_number(const Comparison& comparison, std::uint64_t held, std::uint64_t wanted,
                         std::size_t most, Random& random) {
  const std::uint8_t width = comparison.width;
  found_.clear();
  for (Place place : places_.wholes()) {
    place.size = width;
    if (low_bytes(places_.number_at(place), width) == held) found_.push_back(place);
  }
  keep_some(found_, most, random);
  // An integer that was found as a whole value is not to be found again by its low bytes.
  const bool is_whole = !found_.empty();
  const auto search = [&](Form form, std::uint64_t number, std::size_t size) {
    const auto before = static_cast<std::ptrdiff_t>(found_.size());
    places_.find(spelling(number, form, size), form, most - std::min(most - 1, found_.size()),
                 random, found_);
    const auto is_known = [&](const Place& place) {
      return is_whole && form == Form::LittleEndian && place.at == 0 &&
             studied_[place.span].node->kind == Kind::Integer;
    };
    found_.erase(std::remove_if(found_.begin() + before, found_.end(), is_known), found_.end());
  };
  for (std::size_t size = width;
       size > 0 && fits_in(held, width, size) && fits_in(wanted, width, size);
       size = size > 4 ? 4 : size - 1) {
    search(Form::LittleEndian, held, size);
    if (size > 1) search(Form::BigEndian, held, size);
  }
  search(Form::Decimal, sign_extended(held, width), 0);
  // A lone hexadecimal digit is found in most texts, so this is kept for magic numbers.
  if (comparison.constant && !fits_in(wanted, width, 1)) search(Form::Hexadecimal, held, 0);

  for (const Place& place : found_) {
    const bool is_signed = place.form == Form::Decimal || place.form == Form::Value;
    const std::uint64_t number = is_signed ? sign_extended(wanted, width) : wanted;
    patches_.push_back({place, number});
    // The comparison may ask for more than that, or for less.
    for (const int step : {1, -1}) {
      if (random.one_in(found_.size())) patches_.push_back({place, number + step});
    }
  }
}

void Solver::plan_text(std::string_view held, std::string_view wanted, Random& random) {
  constexpr std::size_t most = 4;
  found_.clear();
  places_.find(held, Form::LittleEndian, most, random, found_);
  if (found_.empty()) places_.find_rows(held, most, found_);
  for (const Place& place : found_) patches_.push_back({place, 0, std::string(wanted)});
  if (found_.empty() && held.size() > 1) constants_.add_word(Constants::Source::Comparisons, held);
  // The code may have printed a number.
  const std::optional<std::int64_t> old_number = decimal_in(held);
  const std::optional<std::int64_t> new_number = decimal_in(wanted);
  if (!old_number || !new_number) return;
  found_ = places_.wholes();
  std::erase_if(found_, [&](const Place& place) {
    return places_.number_at(place) != static_cast<std::uint64_t>(*old_number);
  });
  keep_some(found_, most, random);
  for (const Place& place : found_)
    patches_.push_back({place, static_cast<std::uint64_t>(*new_number)});
}

void Solver::solve_probe(Random& random) {
  for (const Comparison& after : probed_) {
    const auto before =
        std::lower_bound(comparisons_.begin(), comparisons_.end(), after, comes_before);
    if (before == comparisons_.end() || comes_before(after, *before) ||
        before->left == before->right || before->left - before->right == after.left - after.right) {
      continue;
    }
    Place place = probe_.place;
    if (place.form == Form::Value) place.size = after.width;
    solve(*before, after, place);
    if (place.form != Form::LittleEndian) continue;
    // The byte may be the lowest of a wider number, in either order.
    for (place.size = 2; place.size <= after.width; place.size *= 2) {
      if (place.at + place.size <= places_.bytes_of(place.span).size())
        solve(*before, after, place);
      if (place.at + 1 < place.size) continue;
      solve(*before, after, {place.span, Form::BigEndian, place.at + 1 - place.size, place.size});
    }
  }
  keep_some(patches_, most_patches_of_probe, random);
}

void Solver::solve(const Comparison& before, const Comparison& after, const Place& place) {
  const std::size_t width = after.width;
  const std::uint64_t number = places_.number_at(place);
  const std::size_t first = patches_.size();
  const auto offer = [&](std::uint64_t solution) {
    const bool is_bytes = place.form == Form::LittleEndian || place.form == Form::BigEndian;
    if (is_bytes && !fits_in(low_bytes(solution, width), width, place.size)) return;
    if (place.form == Form::Length || place.form == Form::Decimal)
      solution = sign_extended(solution, width);
    const auto is_same = [&](const Patch& patch) { return patch.number == solution; };
    if (std::none_of(patches_.begin() + static_cast<std::ptrdiff_t>(first), patches_.end(),
                     is_same)) {
      patches_.push_back({place, solution});
    }
  };
  // The gap is to be closed by some number of steps, each of which moves it by the slope.
  const std::int64_t gap = sign_extended(before.right - before.left, width);
  const std::int64_t slope = sign_extended(
      ((after.left - after.right) - (before.left - before.right)) * probe_.step, width);
  if (slope == 0) return;
  const auto steps = static_cast<std::uint64_t>(Wide{gap} / slope);
  offer(number + steps);
  offer(number + steps + ((gap < 0) == (slope < 0) ? 1 : -1));
  // A product may also reach it by wrapping around.
  if (const int twos = std::countr_zero(static_cast<std::uint64_t>(slope));
      twos <= std::countr_zero(static_cast<std::uint64_t>(gap)) && slope >> twos != 1 &&
      slope >> twos != -1) {
    offer(number + sign_extended(
                       static_cast<std::uint64_t>(gap >> twos) * inverse_of(slope >> twos), width));
  }
  const std::uint64_t flipped = (before.left ^ after.left) | (before.right ^ after.right);
  if (std::has_single_bit(flipped)) offer(number ^ (before.left ^ before.right) / flipped);
}

}  // namespace fgen::detail
