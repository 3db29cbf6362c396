#include <fgen/interpret.hpp>

#include "fgen/core/rejections.hpp"
#include "fgen/core/writer.hpp"

namespace fgen::detail {

std::optional<std::string> draw_choices(const Node& root, Random& random) {
  if (root.kind == Kind::Void) {
    if (!root.name.empty()) throw_unbound(root);
    throw Error("cannot sample " + describe(root) + ": it is void, and gives no value");
  }
  std::string choices;
  if (!Writer(choices, &random).write(root)) return std::nullopt;
  return choices;
}

struct Patience::Counts : Rejections {};

Patience::Patience() = default;
Patience::~Patience() = default;

void Patience::rejected(const Rejection& rejection) {
  constexpr std::size_t most = 100'000;
  if (!counts_) counts_ = std::make_unique<Counts>();
  counts_->add(rejection.site);
  if (counts_->total() == most) {
    throw Error("no valid value in " + std::to_string(most) + " draws:\n" + counts_->explain());
  }
}

}  // namespace fgen::detail
