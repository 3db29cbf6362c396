// Prints warnings, and words those of narrowing conversions.
#include "fgen/core/warnings.hpp"

#include <cmath>
#include <cstdio>
#include <mutex>
#include <set>

#include <fgen/detail/narrowing.hpp>
#include <fgen/print.hpp>
#include "fgen/core/leaf.hpp"

namespace fgen::detail {
namespace {

void print_warning(const std::string& text) {
  std::fprintf(stderr, "fgen: warning: %s\n", text.c_str());
}

std::string number_text(long double value) {
  if (std::abs(value) < 0x1p64L && value == std::floor(value)) {
    return (value < 0 ? "-" : "") + std::to_string(static_cast<std::uint64_t>(std::abs(value)));
  }
  return float_text(static_cast<double>(value));
}

std::string change_text(long double given, long double arrived) {
  return number_text(given) +
         (std::isnan(arrived) ? " does not fit" : " arrives as " + number_text(arrived));
}

std::string range_text(const Node& node) {
  const auto integer = [&](std::uint64_t bits) {
    return node.is_signed ? std::to_string(static_cast<std::int64_t>(bits)) : std::to_string(bits);
  };
  if (node.kind == Kind::Integer) return " from " + integer(node.min) + " to " + integer(node.max);
  if (node.kind != Kind::Float) return {};
  return " from " + float_text(float_min(node)) + " to " + float_text(float_max(node));
}

}  // namespace

void warn_once(const std::string& text, std::string_view key) {
  static std::mutex mutex;
  // Never destroyed: values are built in exit handlers too.
  static auto& said = *new std::set<std::string>;
  const std::lock_guard lock(mutex);
  if (said.emplace(key.empty() ? text : key).second) print_warning(text);
}

void warn_of_narrowing(Warned& warned, std::string_view function, const Node& sequence,
                       std::size_t position, std::string_view parameter, long double given,
                       long double arrived) {
  const Warned bit = Warned{1} << position % std::numeric_limits<Warned>::digits;
  // libc++ has no std::atomic_ref before release 19.
  if ((__atomic_fetch_or(&warned, bit, __ATOMIC_RELAXED) & bit) != 0) return;
  const Node& gen = *sequence.children[position];
  print_warning("parameter " + std::to_string(position + 1) + " of " + std::string(function) +
                " is " + std::string(parameter) + ", but its generator gives " +
                std::string(gen.type->name) + range_text(gen) + ": " + change_text(given, arrived) +
                ". Give the generator the parameter's type, or if this is meant, cast in a map");
}

void warn_of_narrowing(std::string_view whole, std::string_view part, long double given,
                       long double arrived) {
  warn_once("a part of " + std::string(whole) + " is " + std::string(part) + ", and " +
                change_text(given, arrived) +
                ". Give its generator that type, or if this is meant, cast in a map",
            whole);
}

}  // namespace fgen::detail
