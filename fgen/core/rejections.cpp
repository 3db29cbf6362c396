#include "fgen/core/rejections.hpp"

#include <algorithm>

namespace fgen::detail {

void Rejections::add(const Site& site) {
  ++total_;
  for (auto& [known, count] : counts_) {
    if (known.name == site.name && known.file == site.file && known.line == site.line) {
      ++count;
      return;
    }
  }
  counts_.emplace_back(site, 1);
}

std::string Rejections::explain() const {
  auto sorted = counts_;
  std::stable_sort(sorted.begin(), sorted.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  std::string text;
  for (const auto& [site, count] : sorted) {
    text += "  " + describe(site) + " rejected " + std::to_string(count) + "\n";
  }
  return text +
         "Check that the predicate can hold. Then narrow the generator, move the `where` onto the "
         "smaller part that it judges, or build the property in with `map` or `bind`.";
}

std::string describe(const Site& site) {
  if (site.file == nullptr) {
    return site.name != nullptr ? site.name : "a bind (its head failed a `where`, or it was void)";
  }
  const std::string name = site.name != nullptr ? "'" + std::string(site.name) + "' " : "";
  return "the `where` " + name + "at " + site.file + ":" + std::to_string(site.line);
}

}  // namespace fgen::detail
