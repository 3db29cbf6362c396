// Keeps alive the strings that values view, and warns of views that dangle.
#include <deque>

#include <fgen/detail/views.hpp>
#include "fgen/core/warnings.hpp"

namespace fgen::detail {
namespace {

thread_local Owners offered_owners;

}  // namespace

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
