#include "engines/gtest/property.hpp"

#include <cxxabi.h>

#include <cstdlib>

#include <fgen/shrink.hpp>
#include "crashes/understudy.hpp"
#include "fgen/sampling/sampler.hpp"
#include "fgen/sampling/stretched_draws.hpp"

namespace fgen::detail {
namespace {

constexpr ShrinkLimits property_shrinking{.evaluations = 100'000, .seconds = 30};

/// For the exception being handled. Its site is its type, since a message often holds the value.
Verdict exception_verdict(const std::string& thrower) {
  const std::type_info* type = abi::__cxa_current_exception_type();
  const std::unique_ptr<char, void (*)(void*)> name(
      type != nullptr ? abi::__cxa_demangle(type->name(), nullptr, nullptr, nullptr) : nullptr,
      std::free);
  const std::string site = thrower + " threw " + (name ? name.get() : "an exception");
  try {
    throw;
  } catch (const std::exception& error) {
    return {.site = site, .text = site + ": " + error.what() + "\n"};
  } catch (...) {
    return {.site = site, .text = site + "\n"};
  }
}

/// A generator with few values has not starved: they were all tried, and few were turned down.
void require_enough(const Sampler& sampler, std::size_t runs, std::size_t skipped) {
  if (sampler.found() == 0) throw Error("the function never ran: " + sampler.why_none());
  const std::size_t ran = sampler.found() - skipped;
  const std::size_t refused = sampler.rejections().total() + skipped;
  if (10 * ran >= runs || refused < 99 * ran) return;
  std::string text =
      "almost nothing got through, so this run shows little: " + std::to_string(ran) + " of " +
      std::to_string(ran + refused) + " values\n";
  if (skipped > 0) text += "  the function skipped " + std::to_string(skipped) + "\n";
  throw Error(text + sampler.rejections().explain());
}

}  // namespace

Verdict verdict_of(Observer observe, const std::function<void()>& step) {
  Verdict thrown;
  Verdict verdict = observe([&] {
    try {
      step();
    } catch (...) {
      thrown = exception_verdict("the test");
    }
  });
  if (verdict.site.empty()) verdict.site = thrown.site;
  verdict.text += thrown.text;
  return verdict;
}

std::string shrink_property(const Subject& subject, const std::string& start,
                            const std::function<bool(std::string_view)>& still_fails) {
  std::string best = start;
  const auto improves = [&](std::string_view choices) {
    const bool fails = still_fails(choices);
    if (fails) best = choices;
    return fails;
  };
  try {
    shrink_choices(subject.root(), start, {improves, property_shrinking});
  } catch (...) {
    // A predicate threw on a candidate. The failure in hand is the one to report.
  }
  return best;
}

Verdict Property::judge(std::string_view choices) const {
  Understudy::note(choices);
  running_.note(choices);
  return verdict_of(observe_, [&] { subject_.run(choices); });
}

std::optional<Counterexample> Property::replay(std::string_view choices) const {
  Verdict verdict = judge(choices);
  if (verdict.site.empty()) return std::nullopt;
  return Counterexample{std::string(choices), std::move(verdict)};
}

std::optional<Counterexample> Property::search(std::size_t runs, std::uint64_t seed) const {
  std::string candidate;
  SamplerOptions options{.seed = seed, .max_calls = 100'000 + 100 * runs, .patience = 20'000};
  options.max_size = size_for_draws(*subject_.root()) + std::size_t{4} * subject_.root()->min_size;
  options.before_call = [&](std::string_view choices) { Understudy::note(candidate = choices); };
  Sampler sampler(subject_.root(), options);
  std::size_t skipped = 0;
  std::string reason;
  while (sampler.found() < runs) {
    std::optional<std::string_view> choices;
    try {
      choices = sampler.next();
    } catch (...) {
      return Counterexample{candidate, exception_verdict("the generator or its predicate")};
    }
    if (!choices) break;
    Verdict verdict = judge(*choices);
    if (!verdict.site.empty()) return Counterexample{std::string(*choices), std::move(verdict)};
    if (verdict.skip && skipped++ == 0) reason = *verdict.skip;
  }
  if (skipped > 0 && skipped == sampler.found()) throw AlwaysSkipped{reason};
  require_enough(sampler, runs, skipped);
  return std::nullopt;
}

Counterexample Property::shrink(Counterexample failure) const {
  shrink_property(subject_, std::string(failure.choices), [&](std::string_view choices) {
    std::optional<Counterexample> simpler = replay(choices);
    if (!simpler || simpler->verdict.site != failure.verdict.site) return false;
    failure = std::move(*simpler);
    return true;
  });
  return failure;
}

}  // namespace fgen::detail
