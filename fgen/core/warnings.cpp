// Warns of narrowing conversions and dangling views, and keeps alive the strings that values view.
#include "fgen/core/warnings.hpp"

#include <cmath>
#include <cstdio>
#include <deque>
#include <mutex>
#include <set>

#include <fgen/detail/narrowing.hpp>
#include <fgen/detail/views.hpp>
#include <fgen/print.hpp>
#include "fgen/core/leaf.hpp"

namespace fgen::detail {
namespace {

thread_local Owners offered_owners;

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

void warn_of_dangling(std::string_view result, std::size_t position, std::string_view argument) {
  warn_once(
      "the function of a map takes parameter " + std::to_string(position + 1) + " (" +
      std::string(argument) + ") by value and returns " + std::string(result) +
      ". A view of that parameter dangles. Take it by const reference, and fgen keeps it alive");
}

void take_owners(Owners& from, Owners& to) {
  for (auto& owner : from.kept) to.kept.push_back(std::move(owner));
  if (!from.borrower.empty()) to.borrower = from.borrower;
  from = {};
}

NodePtr with_owners(NodePtr node, Owners& owners) {
  if (!node || owners.kept.empty()) return node;
  owners.kept.push_back(node);
  return {std::make_shared<Owners>(std::move(owners)), node.get()};
}

void HeldArguments::offer(Owners& owners) { offered_owners = std::exchange(owners, {}); }
HeldArguments::HeldArguments() : owners_(std::exchange(offered_owners, {})) {}
HeldArguments::~HeldArguments() = default;

void hand_over(Owners& owners) {
  constexpr std::size_t most_values = 64;
  if (!owners.borrower.empty()) {
    warn_once(
        "a value of " + std::string(owners.borrower) +
        " may view a string or vector that was drawn for it. Outside FGEN_FUZZ, FGEN_PROPERTY "
        "and replay, that lives only until the thread has made " +
        std::to_string(most_values) + " more such values. To keep a value, make it own its data");
  }
  thread_local std::deque<Owners> recent;
  recent.push_back(std::move(owners));
  if (recent.size() > most_values + 1) recent.pop_front();
}

}  // namespace fgen::detail
