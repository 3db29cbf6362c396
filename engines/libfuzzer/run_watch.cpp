#include "engines/libfuzzer/run_watch.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include <fgen/detail/reader.hpp>

// Instrumented functions lower this, and libFuzzer keeps an input that sets a record.
extern "C" [[gnu::weak]] __thread std::uintptr_t __sancov_lowest_stack;  // NOLINT

namespace fgen::detail {
namespace {

// libFuzzer refuses to start unless some input has a feature, and an empty target has none.
[[gnu::used, gnu::section("__libfuzzer_extra_counters")]] alignas(64) std::uint8_t has_run[64];

/// UBSan's checks compare pointers as integers. No leaf holds those, and a copy of one would hide a
/// leak from LeakSanitizer.
bool compares_addresses(const Comparison& comparison) {
  const auto is_address = [](std::uint64_t number) {
    return number >> 46 != 0 && number >> 48 == 0;
  };
  const auto [least, greatest] = std::minmax(comparison.left, comparison.right);
  return is_address(greatest) && (least == 0 || is_address(least));
}

}  // namespace

/// Keeps the first few comparisons of each site, and the last, which often ends a loop.
class RunWatch::Log final : public ComparisonSink {
 public:
  void clear() {
    numbers_used_ = texts_used_ = copies_used_ = 0;
    ++run_;
  }
  std::span<const Comparison> numbers() const { return {numbers_.get(), numbers_used_}; }
  std::span<const TextComparison> texts() const { return {texts_.get(), texts_used_}; }
  std::string_view copies() const { return {copies_.get(), copies_used_}; }

  FGEN_UNCHECKED void add(const Comparison& comparison) override {
    if (compares_addresses(comparison)) return;
    Site& site = find(comparison.site);
    if (comparison.left == comparison.right && site.matches < 255) ++site.matches;
    const std::uint8_t turn = site.turns;
    if (!make_room(site, numbers_used_, most_numbers, first_few)) return;
    Comparison& entry = numbers_[site.last % most_numbers] = comparison;
    entry.turn = turn;
    entry.matches = site.matches;
  }
  FGEN_UNCHECKED bool wants_every_case(std::uint32_t site) override {
    return find(site).turns == 0;
  }
  FGEN_UNCHECKED void add_texts(const TextComparison& comparison) override {
    Site& site = find(comparison.site);
    // The first run fills the target's tables, and so may compare all their keys at one site.
    const std::uint8_t first = run_ == 1 ? 255 : first_few;
    if (make_room(site, texts_used_, most_texts, first))
      texts_[site.last % most_texts] = comparison;
  }
  FGEN_UNCHECKED void add_copy(std::string_view bytes) override {
    std::size_t used = copies_used_;
    if (used + bytes.size() >= most_copies) return;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      const char c = static_cast<const volatile char*>(bytes.data())[i];
      if (c == '\0' && i + 1 == bytes.size()) break;
      if (c <= ' ' || c > '~') return;
      copies_[used++] = c;
    }
    copies_[used] = '\0';
    copies_used_ = used + 1;
  }

 private:
  static constexpr std::size_t most_copies = 1 << 16;
  static constexpr std::size_t most_numbers = 1 << 14;
  static constexpr std::size_t most_texts = 1 << 9;
  static constexpr std::uint8_t first_few = 16;
  struct Site {
    std::uint32_t run;
    std::uint16_t last;
    std::uint8_t turns;
    std::uint8_t matches;
  };

  FGEN_UNCHECKED Site& find(std::uint32_t site) {
    Site& found = sites_[site * 0x9e3779b9 >> (32 - site_bits)];
    if (found.run != run_) found = {run_, 0, 0, 0};
    return found;
  }
  /// Makes `site.last` the entry to write. False if the log is full.
  FGEN_UNCHECKED static bool make_room(Site& site, std::size_t& used, std::size_t most,
                                       std::uint8_t first) {
    if (site.turns < first) {
      const std::size_t next = used;
      if (next == most) return false;
      site.last = static_cast<std::uint16_t>(next);
      used = next + 1;
    }
    if (site.turns < 255) ++site.turns;
    return true;
  }

  static constexpr int site_bits = 13;
  std::vector<Site> sites_ = std::vector<Site>(1 << site_bits);
  std::unique_ptr<Comparison[]> numbers_{new Comparison[most_numbers]};
  std::unique_ptr<TextComparison[]> texts_{new TextComparison[most_texts]};
  std::unique_ptr<char[]> copies_{new char[most_copies]};
  std::size_t copies_used_ = 0;
  std::size_t numbers_used_ = 0;
  std::size_t texts_used_ = 0;
  std::uint32_t run_ = 0;
};

RunWatch::RunWatch(bool builds_values)
    : builds_values_(builds_values),
      modules_(instrumented_modules()),
      log_(std::make_unique<Log>()) {
  std::size_t edges = 0;
  for (const Module& module : modules_) {
    counters_.insert(counters_.end(), {module.counters, module.extra_counters});
    edges += module.counters.size() + module.extra_counters.size();
  }
  hits_.reserve(edges);
  shown_.resize(edges);
}

RunWatch::~RunWatch() = default;

void RunWatch::clear_counters() {
  for (const Module::Bytes counters : counters_) std::fill(counters.begin(), counters.end(), 0);
  if (!counters_.empty()) __sancov_lowest_stack = lowest_stack_;
}

void RunWatch::begin() {
  hits_.clear();
  log_->clear();
  run_ = {};
  if (!counters_.empty()) lowest_stack_ = __sancov_lowest_stack;
}

void RunWatch::enter_target(bool logs_comparisons, bool engine_hears) {
  if (builds_values_) clear_counters();
  std::fill_n(listener.scores.begin(), listener.score_names, no_score);
  listener.comparisons = 0;
  listener.told = Reception::Unknown;
  listener.sink = logs_comparisons ? log_.get() : nullptr;
  listener.engine_hears = engine_hears;
  listener.in_target = true;
}

FGEN_UNCHECKED void RunWatch::leave_target() {
  if (!listener.in_target) return;
  listener.in_target = listener.engine_hears = false;
  listener.sink = nullptr;
  std::uint32_t first = 0;
  for (const Module::Bytes counters : counters_) {
    const auto size = static_cast<std::uint32_t>(counters.size());
    std::uint32_t at = 0;
    // Most counters are 0, so eight are looked at together.
    for (; at + 8 <= size; at += 8) {
      for (std::uint64_t word = load_word(&counters[at]); word != 0;) {
        const unsigned shift = std::countr_zero(word) & ~7U;
        hits_.push_back({first + at + shift / 8, static_cast<std::uint8_t>(word >> shift)});
        word &= ~(std::uint64_t{0xff} << shift);
      }
    }
    for (; at < size; ++at) {
      if (counters[at] != 0) hits_.push_back({first + at, counters[at]});
    }
    first += size;
  }
  if (!counters_.empty()) lowest_stack_ = __sancov_lowest_stack;
  run_ = {hits_,
          log_->numbers(),
          log_->texts(),
          log_->copies(),
          {listener.scores.data(), listener.score_names},
          listener.comparisons};
}

FGEN_UNCHECKED const Run& RunWatch::end(bool accepted, bool only_news) {
  leave_target();
  run_.accepted = accepted;
  run_.told = listener.told;
  if (counters_.empty()) return run_;
  // The value's destructors have raised counters too. Only the target's hits are put back.
  if (builds_values_) clear_counters();
  auto counters = counters_.begin();
  std::size_t first = 0;
  for (const Hit& hit : hits_) {
    for (; hit.edge - first >= counters->size(); ++counters) first += counters->size();
    const std::uint8_t shown = shown_[hit.edge];
    const bool is_news = (shown & class_of_count[hit.count]) == 0;
    (*counters)[hit.edge - first] = is_news || !only_news ? hit.count : 0;
    // libFuzzer may drop the counts of a run that the harness rejects.
    if (accepted) shown_[hit.edge] = shown | class_of_count[hit.count];
  }
  if (builds_values_) has_run[0] = 1;
  return run_;
}

}  // namespace fgen::detail
