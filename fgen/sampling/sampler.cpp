#include "fgen/sampling/sampler.hpp"

#include "fgen/core/environment.hpp"
#include "fgen/core/hash.hpp"
#include "fgen/core/weightless.hpp"
#include "fgen/sampling/draws.hpp"
#include "fgen/sampling/examples.hpp"
#include "fgen/sampling/gradient.hpp"
#include "fgen/sampling/mixture.hpp"
#include "fgen/sampling/progress.hpp"
#include "fgen/sampling/weights.hpp"

namespace fgen::detail {
namespace {

/// Rejected sequences are forgotten at this many, so that looking one up stays quick.
constexpr std::size_t most_rejected = 3 << 16;

Source make_source(const NodePtr& gen, const SamplerOptions& options) {
  Source source{gen,
                {},
                gen->filtered,
                Random(options.seed),
                std::min(options.max_size, no_max),
                options.before_call};
  if (gen->shape->kind != Kind::Derived || gen->exemplified) return source;
  source.root = gen->shape->cursor()->root();
  source.fixed = gen->shape->cursor()->choices();
  source.max_size += source.fixed.size();
  if (options.before_call) {
    source.before_call = [&options, fixed = source.fixed.size()](std::string_view choices) {
      options.before_call(choices.substr(std::min(fixed, choices.size())));
    };
  }
  return source;
}

std::unique_ptr<Strategy> make_strategy(Source& source, const SamplerOptions& options) {
  switch (options.method) {
    case Method::Rejection: return std::make_unique<PlainDraws>(source);
    case Method::Gradient: return std::make_unique<GradientWalk>(source, options.sample_rate);
    default: return make_mixture(source, options.ingredients);
  }
}

}  // namespace

struct Sampler::State {
  State(NodePtr root, SamplerOptions its_options)
      : gen(std::move(root)),
        options(std::move(its_options)),
        source(make_source(gen, options)),
        strategy(make_strategy(source, options)),
        examples(source),
        progress(options.progress) {}

  /// The paper's samplers judge every candidate, and run until a budget is spent.
  bool is_default() const { return options.method == Method::Default; }

  bool should_stop() {
    if (gen->kind == Kind::Void || gen->min_size > options.max_size || calls >= options.max_calls ||
        source.seen.size() >= most_values || strategy->exhausted()) {
      return true;
    }
    if (options.examples_only && examples.exhausted()) return true;
    // A rare predicate is no reason to give up, but candidates that are all too large are.
    const std::size_t since = is_default() && source.seen.size() > 0 ? last_find : last_call;
    if (proposals - since > since + options.patience) return true;
    // Only a call of user code can take long, so otherwise the clock is read at every 16th turn.
    if ((proposals != last_call || calls_are_quick) && proposals % 16 != 0) return false;
    const double seconds = clock_seconds() - started;
    // Reading the clock costs a tenth of a quick call.
    calls_are_quick = seconds - std::exchange(last_seconds, seconds) < 1e-4;
    progress.update(seconds, source.seen.size(), calls);
    return seconds >= options.seconds;
  }

  /// True if it found a new value.
  bool step() {
    ++proposals;
    from_example = is_default() && !examples.exhausted();
    Strategy& proposer = from_example ? examples : *strategy;
    const Proposal proposal = proposer.propose(choices);
    if (std::exchange(source.dead_ends, 0) > 0) {
      count_call();
      rejections.add({});
    }
    const Outcome outcome = proposal == Proposal::None ? Outcome{} : judge(proposal);
    source.measures = false;
    source.hash = 0;
    if (proposal == Proposal::None) choices.clear();
    proposer.report(choices, outcome);
    if (from_example && outcome.fresh) strategy->report(choices, outcome);
    if (outcome.fresh) last_find = proposals;
    return outcome.fresh;
  }

  Outcome judge(Proposal proposal) {
    if (choices.size() > source.max_size || !choices.starts_with(source.fixed)) return {};
    const std::uint64_t hash = source.hash != 0 ? source.hash : hash_bytes(choices);
    if (is_default()) {
      if (source.seen.contains(hash)) return {.valid = true};
      if (source.rejected.contains(hash)) return {};
    }
    if (proposal == Proposal::Made && source.root->steered &&
        !(is_well_formed() && distribution_allows(trace))) {
      return {};
    }
    Outcome outcome = call(proposal);
    if (outcome.valid && from_example) weightless.allow(*gen, own_choices());
    if (outcome.valid && proposal == Proposal::Made && !weightless.passes(*gen, own_choices())) {
      return {.called = true};
    }
    if (outcome.valid) {
      outcome.fresh = source.seen.insert(hash);
    } else if (is_default()) {
      if (source.rejected.size() == most_rejected) source.rejected.clear();
      source.rejected.insert(hash);
    }
    return outcome;
  }

  Outcome call(Proposal proposal) {
    count_call();
    if (!gen->filtered && !options.judge) {
      return {.valid = proposal == Proposal::Drawn || is_well_formed(), .called = true};
    }
    if (options.before_call) options.before_call(own_choices());
    Reader reader(own_choices());
    if (source.measures) reader.headway = &(headway = {});
    if (options.judge ? options.judge(reader) : gen->accepts(reader)) {
      return {.valid = !reader.misfit && reader.rest().empty(), .called = true};
    }
    rejections.add(reader.rejection.site);
    return {.called = true,
            .rejected_at = source.fixed.size() + reader.rejection.begin,
            .headway = reader.headway};
  }

  bool is_well_formed() {
    return trace.scan(*source.root, choices) && trace.choices().size() == choices.size();
  }

  std::string_view own_choices() const {
    return std::string_view(choices).substr(source.fixed.size());
  }

  void count_call() {
    ++calls;
    last_call = proposals;
  }

  const double started = clock_seconds();
  NodePtr gen;
  SamplerOptions options;
  Source source;
  std::unique_ptr<Strategy> strategy;
  Examples examples;
  Progress progress;
  Rejections rejections;
  WeightlessCheck weightless;
  Trace trace;
  Headway headway;
  std::string choices;
  bool from_example = false;
  bool stopped = false;
  bool calls_are_quick = false;
  double last_seconds = -1;
  std::size_t calls = 0;
  std::size_t proposals = 0;
  // As counts of proposals.
  std::size_t last_call = 0;
  std::size_t last_find = 0;
};

Sampler::Sampler(NodePtr root, SamplerOptions options)
    : state_(std::make_unique<State>(std::move(root), std::move(options))) {}
Sampler::~Sampler() = default;

std::optional<std::string_view> Sampler::next() {
  while (!state_->stopped && !state_->should_stop()) {
    if (state_->step()) return state_->own_choices();
  }
  state_->stopped = true;
  clear_progress();
  return std::nullopt;
}

bool Sampler::gave_example() const { return state_->from_example; }
bool Sampler::gave_stretched() const { return !gave_example() && state_->strategy->stretched(); }
std::size_t Sampler::found() const { return state_->source.seen.size(); }
std::size_t Sampler::calls() const { return state_->calls; }
const Rejections& Sampler::rejections() const { return state_->rejections; }
void Sampler::clear_progress() { state_->progress.clear(); }

std::string Sampler::why_none() const {
  const Node& root = *state_->gen;
  if (root.kind == Kind::Void) return "no valid value: the generator is void, and gives none";
  if (rejections().total() > 0) {
    return "no valid value among the " + std::to_string(calls()) + " tried:\n" +
           rejections().explain();
  }
  if (state_->proposals == 0 && root.min_size <= state_->options.max_size)
    return "no value was tried. Allow more time or more calls";
  return "no value fits in " + std::to_string(state_->options.max_size) +
         " bytes of choices. Raise the maximum size, or lower the generator's minimum sizes";
}

}  // namespace fgen::detail
