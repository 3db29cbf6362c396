#include "mutators/language/word_search.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

namespace fgen::detail {
namespace {

/// The second run of a blank has this name. A target may treat long ones in another way.
constexpr std::string_view long_made_up = "zqzq_zqzqzq_zqzqzqzq_zq_zq_zqzqz";
constexpr int usual_patience = 32;
/// So many probes come before any with a lead from a working text, which pays less often.
constexpr std::size_t plain_visits = 400;

}  // namespace

// `observe` is called inside an engine's run; see Findings::Findings.
WordSearch::WordSearch(const Constants& constants, Lore& lore)
    : blanks(lore), constants_(constants), lore_(lore), probe_(constants, lore) {
  usual_edges_.reserve(1);
  neighbours_.reserve(1);
  edges_.reserve(1);
}

bool WordSearch::next(std::string_view working, EditBuffers& buffers, Random& random) {
  if (doubts_) {
    std::string misspelt = constants_.names()[*word_];
    for (const char letter : {'q', 'z', 'j'}) {
      if (constants_.name_index(misspelt)) misspelt.back() = letter;
    }
    buffers.out = probe_.with(misspelt);
    return true;
  }
  if (patience_ <= 0 && !take_blank(working, buffers, random)) return false;
  --patience_;
  // The long name may not fit in the engine's limit, and is then never run.
  const bool is_control = runs_ == 0 || !std::exchange(has_offered_long_name_, true);
  word_ = is_control ? std::nullopt : next_word(random);
  if (!is_control && !word_) {
    patience_ = 0;
    return false;
  }
  const std::string_view control = runs_ == 0 ? Probe::made_up : long_made_up;
  buffers.out = probe_.with(word_ ? constants_.names()[*word_] : control);
  return true;
}

/// What a word is likely to find there. An untried place is judged by others like it.
double WordSearch::merit(const Blank& blank) {
  constexpr double usual_rate = 0.02;
  const auto rate = [&](std::uint64_t key, double prior) {
    return (yield(key).found + 1) / (yield(key).tried + 1 / prior);
  };
  const double prior = rate(blank.place.coarse, 0.05) * rate(blank.next, usual_rate) / usual_rate;
  // The longer a text is, the likelier it fails for another reason.
  const double brevity = std::min(1.0, 7 / static_cast<double>(blank.tokens));
  return rate(blank.place.fine, prior) * brevity * brevity * blank.promise *
         lore_.word_advantage(blank.place) * (blank.opens_group ? 8 : 1);
}

bool WordSearch::take_blank(std::string_view working, EditBuffers& buffers, Random& random) {
  if (blanks.all().empty() || constants_.names().empty()) return false;
  blanks.breed(buffers, random);
  double most = -1;
  for (std::size_t i = 0; i < blanks.all().size(); ++i) {
    const double its = merit(blanks.all()[i]) * (1 + random.unit());
    if (its <= most) continue;
    most = its;
    blank_ = i;
  }
  blanks.rehouse(blank_, buffers, random);
  Blank& blank = blanks.all()[blank_];
  // One blank has many settings, such as `Math.___()` and `"".___()`. Probes are made until one has
  // an untried setting or, after three, a setting that has been tried no more than those before.
  bool is_loaded = false;
  ++visits_;
  float least = std::numeric_limits<float>::max();
  for (int attempt = 0; attempt < 12; ++attempt) {
    const bool adopts = attempt == 0 && visits_ > plain_visits && random.one_in(2);
    is_loaded = probe_.make(blanks.root(), blank, adopts ? working : "", buffers, random);
    if (!is_loaded) continue;
    const bool has_words = probe_.has_lead() ? yield(probe_.setting()).found >= 1
                                             : lore_.word_at(blank.place.fine, random).has_value();
    repeats_ = has_words && probe_.is_filled() && !probe_.is_lead() && random.one_in(2);
    const float tried = yield(probe_.setting()).tried;
    if (repeats_ || tried == 0 || (attempt >= 3 && tried <= least)) break;
    least = std::min(least, tried);
  }
  blank.promise *= 0.8;
  if (!is_loaded) return false;
  usual_edges_.assign(usual_edges_.size(), false);
  tried_.assign(constants_.names().size(), false);
  neighbours_.clear();
  runs_ = 0;
  has_offered_long_name_ = has_found_ = false;
  // Two kinds of probe get more runs. Finding a lead, such as `Math`, opens all its members. And a
  // lead with one known member may have more, which lie far from that one among the words.
  const Yield& past = yield(probe_.setting());
  const bool may_own_more =
      probe_.has_lead() && !repeats_ && past.found >= 1 && past.swept < 2 * tried_.size();
  patience_ = usual_patience * (probe_.is_lead() || may_own_more ? 4 : 1);
  return true;
}

std::optional<std::uint32_t> WordSearch::next_word(Random& random) {
  // After a lead, known words are not tried first: they would use up the runs for its own members.
  const bool recalls = !probe_.has_lead();
  const std::uint64_t setting = probe_.setting();
  for (int attempt = 0; attempt < 256 || !neighbours_.empty(); ++attempt) {
    std::optional<std::uint32_t> word;
    const bool is_neighbour = !neighbours_.empty();
    if (is_neighbour) {
      word = neighbours_.back();
      neighbours_.pop_back();
    } else if ((repeats_ && attempt < 48) || (runs_ < 8 && recalls && random.one_in(2))) {
      word = lore_.word_near(name(), random);
    } else if (runs_ < 16 && recalls && random.one_in(2)) {
      word = lore_.hint_for(name(), random);
    } else {
      // Steps of 0.618 of the list spread evenly over it, and so soon meet any long run of words.
      const std::size_t size = std::bit_ceil(tried_.size());
      word = (setting + ((size * 618 / 1000) | 1) * ++yield(setting).swept) % size;
      if (!lore_.is_stray(*word) && !random.one_in(10)) continue;
    }
    if (!word || *word >= tried_.size() || tried_[*word]) continue;
    // A neighbour that is known from another place is mostly skipped, until this probe finds an
    // edge.
    if (is_neighbour && !has_found_ && lore_.knows(constants_.names()[*word]) && !random.one_in(4))
      continue;
    tried_[*word] = true;
    return word;
  }
  return std::nullopt;
}

bool WordSearch::is_known() const {
  const auto unusual = std::count_if(edges_.begin(), edges_.end(),
                                     [&](const Hit& hit) { return !usual_edges_[hit.edge]; });
  // A few edges may differ just by the spelling of a name. Where any name works, as in a
  // declaration, more differ: a target that already holds the word as a string skips storing it.
  return word_ && unusual >= (found_ ? 3 : any_name_works_ ? 25 : 6);
}

bool WordSearch::observe(const Run& run, bool works, bool found) {
  if (!run.edges.empty() && run.edges.back().edge >= usual_edges_.size())
    usual_edges_.resize(2 * std::size_t{run.edges.back().edge} + 1);
  const auto take_as_usual = [&] {
    for (const Hit& hit : run.edges) usual_edges_[hit.edge] = true;
  };
  if (std::exchange(doubts_, false)) {
    take_as_usual();
    return conclude();
  }
  // Where any name will do, the place is mostly a declaration, or in code that never runs.
  if (runs_++ == 0) {
    any_name_works_ = works;
    if (works) patience_ /= 2;
    // A call in which a made-up name fails keeps some promise while this setting has untried words.
    Blank& blank = blanks.all()[blank_];
    if (!works && blank.opens_group && probe_.has_lead() &&
        yield(probe_.setting()).swept < tried_.size())
      blank.promise = std::max(blank.promise, 0.3);
  }
  edges_.assign(run.edges.begin(), run.edges.end());
  found_ = found;
  if (!is_known()) take_as_usual();
  doubts_ = is_known() && !lore_.knows(constants_.names()[*word_]) && !has_found_;
  return !doubts_ && conclude();
}

/// Learns from the last word. True if it is known, and was not before.
bool WordSearch::conclude() {
  const bool known = is_known();
  const std::uint32_t word = word_.value_or(0);
  const bool is_new =
      known && (!lore_.knows(constants_.names()[word]) ||
                (probe_.is_lead() && yield(mix(name().place.fine, word)).tried++ == 0));
  const bool found = found_ && known;
  has_found_ = has_found_ || found;
  double& promise = blanks.all()[blank_].promise;
  if (found) promise = std::min(promise * 1.25, 1.0);
  // If a word that is known at this place takes no unusual edges, the new arguments are wrong.
  if (repeats_ && word_ && !known && !has_found_) patience_ -= 3;
  // A word that is known and does nothing new suggests that the place repeats another.
  const bool is_dull = known && !found && !is_new;
  for (const std::uint64_t key :
       {name().place.coarse, name().next, name().place.fine, probe_.setting(),
        probe_.is_lead() ? blanks.all()[blank_].place.fine : 0}) {
    yield(key).tried += is_dull && !repeats_ ? 4 : 1;
    yield(key).found += found ? 1 : is_new ? 0.3F : 0;
  }
  if (known) lore_.learn_word(name(), word);
  if (is_dull && !has_found_ && !probe_.is_lead() && !probe_.has_lead() && !repeats_)
    patience_ -= 6;
  if (!known || is_dull) return false;
  patience_ = std::max(patience_, usual_patience * 3 / 4);
  for (std::uint32_t step = 3; step > 0; --step)
    neighbours_.insert(neighbours_.end(), {word - step, word + step});
  return is_new;
}

}  // namespace fgen::detail
