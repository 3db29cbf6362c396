#include "engines/gtest/property.hpp"

#include <cxxabi.h>

#include <cstdlib>

#include <fgen/shrink.hpp>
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

Verdict Property::judge(std::string_view choices) const {
  before_call_(choices);
  Verdict thrown;
  Verdict verdict = observe_([&] {
    try {
      subject_.run(choices);
    } catch (...) {
      thrown = exception_verdict("the test");
    }
  });
  if (verdict.site.empty()) verdict.site = thrown.site;
  verdict.text += thrown.text;
  return verdict;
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
  options.before_call = [&](std::string_view choices) { before_call_(candidate = choices); };
  Sampler sampler(subject_.root(), options);
  std::size_t skipped = 0;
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
    skipped += verdict.skipped ? 1 : 0;
  }
  require_enough(sampler, runs, skipped);
  return std::nullopt;
}

Counterexample Property::shrink(Counterexample failure) const {
  const std::string start = failure.choices;
  const auto still_fails = [&](std::string_view choices) {
    std::optional<Counterexample> simpler = replay(choices);
    if (!simpler || simpler->verdict.site != failure.verdict.site) return false;
    failure = std::move(*simpler);
    return true;
  };
  try {
    shrink_choices(subject_.root(), start, {still_fails, property_shrinking});
  } catch (...) {
    // A predicate threw on a candidate. The failure in hand is the one to report.
  }
  return failure;
}

}  // namespace fgen::detail
