#include "fgen/edits/language/lore.hpp"

#include <algorithm>

#include "fgen/edits/spans.hpp"

namespace fgen::detail {
namespace {

/// What stands in for a label in the feature of a name.
enum Sort : std::uint64_t { new_name = 1000, untried_word, any_word };

constexpr float name_prior = 0.5F;
constexpr std::size_t most_on_trial = 4096;
constexpr std::size_t most_placed = 1 << 18;

/// Calls `add` with the feature of each label in [begin, end).
template <class Add>
void for_each_label(const Trace& trace, std::size_t begin, std::size_t end, Add add) {
  const auto add_label = [&](std::size_t offset, const Node& node) {
    if (begin <= offset && offset < end)
      add(place_of(node, leaves_before(trace, offset).last).with(trace.choices()[offset]));
  };
  for (SpanIndex i = 0; i < trace.size() && trace[i].begin <= end; ++i) {
    const Span& span = trace[i];
    if (span.end < begin) {
      i = span.after - 1;
      continue;
    }
    if (span.node->kind == Kind::Select) add_label(span.begin, *span.node);
    if (span.node->kind == Kind::Repeat) add_label(span.end - 1, *span.node);
    if (is_kind(trace, span.parent, Kind::Repeat))
      add_label(span.begin - 1, *trace[span.parent].node);
  }
}

}  // namespace

Lore::Lore(const Constants& constants) : constants_(constants), known_(Constants::most_names) {}

const Lore::Outline* Lore::settle(Edit& edit, Names names) {
  const EditBuffers& buffers = edit.buffers;
  if (!text_.trace.scan(edit.input.root(), buffers.out)) return nullptr;
  list_names(text_.trace, text_.names);
  const auto names_before = [&](std::size_t offset) {
    const auto is_before = [&](const Name& name) { return text_.trace[name.span].begin < offset; };
    return static_cast<std::size_t>(
        std::partition_point(text_.names.begin(), text_.names.end(), is_before) -
        text_.names.begin());
  };
  const std::size_t first = names_before(buffers.changed_begin);
  const std::size_t last = names_before(buffers.changed_end);
  try_labels(text_.trace, buffers.changed_begin, buffers.changed_end);
  if (names != Names::Chosen && first < last) rename(edit, names, first, last);
  try_names(first, last);
  return &text_;
}

void Lore::rename(Edit& edit, Names names, std::size_t first, std::size_t last) {
  const std::string_view old = text_.trace.choices();
  std::string& out = edit.buffers.out;
  // Once `x` has become `y`, a later `x` mostly becomes `y` too, so that the uses of a name in the
  // new part still agree.
  SmallVector<std::pair<std::string_view, std::string_view>, 16> changes;
  std::size_t copied = 0;
  out.clear();
  for (std::size_t i = first; i < last; ++i) {
    Name& name = text_.names[i];
    if (names == Names::Spliced && is_fitting_word(name, edit.random) && !edit.random.one_in(8))
      continue;
    const auto change = std::find_if(changes.begin(), changes.end(),
                                     [&](const auto& each) { return each.first == name.text; });
    const bool is_first = change == changes.end();
    const std::string_view text = pick_name(i, is_first ? name.text : change->second, edit.random);
    if (is_first && changes.size() < changes.static_capacity) changes.emplace_back(name.text, text);
    if (text == name.text) continue;
    out += old.substr(copied, text_.trace[name.span].begin - copied);
    append_renamed(text_.trace, name, text, out);
    copied = text_.trace[name.span].end;
    name.text = text;
    if (i + 1 < text_.names.size() && text_.names[i + 1].earlier == name.span)
      text_.names[i + 1].earlier_hash = hash_bytes(text);
  }
  edit.buffers.changed_end += out.size() - copied;
  out += old.substr(copied);
}

/// Whether the name is one of the target's words, at a place that seems to be for such words.
bool Lore::is_fitting_word(const Name& name, Random& random) const {
  return constants_.name_index(name.text) && needs_word(name) &&
         (knows(name.text) || word_at(name.place.fine, random));
}

/// Draws among its own text, the names before it, a new name and a word, by how well each works.
std::string_view Lore::pick_name(std::size_t name, std::string_view own, Random& random) const {
  constexpr std::size_t most_earlier = 12;
  constexpr std::size_t farthest = 64;
  std::string_view picked = own;
  double total = 0;
  const auto offer = [&](std::string_view text, double weight) {
    const double rate = odds_.rate(feature_of(name, text), name_prior);
    weight *= rate * rate * rate * rate;
    total += weight;
    if (random.unit() * total < weight) picked = text;
  };
  offer(own, knows(own) ? 32 : 8);

  SmallVector<std::string_view, most_earlier + 1> offered;
  const auto offer_once = [&](std::string_view text) {
    if (std::find(offered.begin(), offered.end(), text) != offered.end()) return false;
    offer(offered.emplace_back(text), 1);
    return true;
  };
  for (std::size_t i = name; i-- > 0 && offered.size() < most_earlier && name - i < farthest;)
    offer_once(text_.names[i].text);
  constexpr std::string_view letters = "abcdefghijklm";
  static_assert(letters.size() > most_earlier);
  for (std::size_t i = 0; !offer_once(letters.substr(i, 1));) ++i;

  if (!needs_word(text_.names[name])) return picked;
  if (const auto word = word_near(text_.names[name], random)) offer(constants_.names()[*word], 1);
  return picked;
}

Feature Lore::feature_of(std::size_t name, std::string_view text) const {
  constexpr std::size_t farthest = 256;
  const std::vector<Name>& names = text_.names;
  const Feature& place = names[name].place;
  if (knows(text)) return {mix(place.coarse, any_word), hash_bytes(text, names[name].context())};
  for (std::size_t i = name - std::min(name, farthest); i < name; ++i) {
    if (names[i].text == text)
      return {mix(place.coarse, names[i].place.coarse), mix(place.fine, names[i].place.fine)};
  }
  return place.with(constants_.name_index(text) ? untried_word : new_name);
}

void Lore::put_on_trial(const Trace& trace) {
  list_names(trace, text_.names);
  try_labels(trace, 0, no_max);
  try_names(0, std::min(text_.names.size(), most_on_trial));
  for (const Name& name : text_.names) {
    // Hints must leave room for the words that runs confirm.
    if (placed_ >= most_placed / 2) break;
    if (const auto word = constants_.name_index(name.text)) put_word(~name.place.fine, *word);
  }
}

void Lore::try_labels(const Trace& trace, std::size_t begin, std::size_t end) {
  for_each_label(trace, begin, end,
                 [&](const Feature& feature) { try_feature(feature, Odds::label_prior); });
}

float Lore::chance_of(const Trace& trace) const {
  float chance = 1;
  for_each_label(trace, 0, no_max,
                 [&](const Feature& feature) { chance *= odds_.rate(feature, Odds::label_prior); });
  return chance;
}

void Lore::try_names(std::size_t first, std::size_t last) {
  for (std::size_t i = first; i < last; ++i)
    try_feature(feature_of(i, text_.names[i].text), name_prior);
}

void Lore::try_feature(const Feature& feature, float prior) {
  if (on_trial_.size() < most_on_trial) on_trial_.push_back({feature, odds_.rate(feature, prior)});
}

// A text works if all its features do. So a failure is mostly blamed on those that were doubtful
// already, and one bad name does not discredit the statement around it.
void Lore::judge(bool worked) {
  // A choice that is made ten times in one text has had one trial.
  const auto key = [](const Trial& trial) { return trial.feature.fine; };
  std::sort(on_trial_.begin(), on_trial_.end(),
            [&](const Trial& a, const Trial& b) { return key(a) < key(b); });
  on_trial_.erase(std::unique(on_trial_.begin(), on_trial_.end(),
                              [&](const Trial& a, const Trial& b) { return key(a) == key(b); }),
                  on_trial_.end());
  // The chance starts below 1, since a text may also fail for a reason that is none of its
  // features.
  float chance = 0.95F;
  for (const Trial& trial : on_trial_) chance *= trial.rate;
  // A failure that was all but certain teaches nothing.
  if (worked || chance > 0.02F) {
    for (const auto& [feature, rate] : on_trial_)
      odds_.record(feature, worked ? 1 : 1 - (1 - rate) / (1 - chance));
  }
}

void Lore::learn_word(const Name& name, std::uint32_t word) {
  known_[word] = true;
  for (const std::uint64_t place : {name.context(), name.place.fine, name.place.coarse})
    put_word(place, word);
}

void Lore::put_word(std::uint64_t place, std::uint32_t word) {
  if (placed_ == most_placed) return;
  std::vector<std::uint32_t>& words = words_[place];
  if (std::find(words.begin(), words.end(), word) != words.end()) return;
  words.push_back(word);
  ++placed_;
}

bool Lore::knows(std::string_view text) const {
  const auto word = constants_.name_index(text);
  return word && known_[*word];
}

bool Lore::is_stray(std::size_t word) const {
  constexpr std::size_t near = 48;
  if (word >= known_.size() || known_[word]) return false;
  const auto at = [&](std::size_t i) { return known_.begin() + static_cast<std::ptrdiff_t>(i); };
  const auto last = at(std::min(word + near, known_.size()));
  return std::find(at(word - std::min(word, near)), last, true) != last;
}

bool Lore::needs_word(const Name& name) const {
  return odds_.rate(name.place.with(new_name), 0.45F) < 0.5F;
}

float Lore::word_advantage(const Feature& place) const {
  const float plain = odds_.rate(place.with(new_name), name_prior);
  return std::clamp(odds_.rate(place.with(untried_word), plain) / std::max(plain, 0.01F), 1.0F,
                    4.0F);
}

std::optional<std::uint32_t> Lore::word_near(const Name& name, Random& random) const {
  for (const std::uint64_t place : {name.context(), name.place.fine, name.place.coarse}) {
    if (const auto word = word_at(place, random)) return word;
  }
  return std::nullopt;
}

std::optional<std::uint32_t> Lore::word_at(std::uint64_t place, Random& random) const {
  const auto found = words_.find(place);
  if (found == words_.end()) return std::nullopt;
  return found->second[random.below(found->second.size())];
}

}  // namespace fgen::detail
