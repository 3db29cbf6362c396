// Reads the names out of a compiler's spelling, and stores enumerators by their values.
#include <algorithm>
#include <cctype>
#include <map>
#include <mutex>

#include <fgen/detail/scalars.hpp>
#include "fgen/core/leaf.hpp"
#include "fgen/core/warnings.hpp"

namespace fgen::detail {
namespace {

bool is_name_part(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '$' ||
         static_cast<unsigned char>(c) >= 0x80;
}

/// The values in "... Values = <red, (Colour)1>]", or with GCC in "... Values = {red, (Colour)1}]".
std::vector<std::string_view> spelled_values(std::string_view text) {
  constexpr std::string_view start = "Values = ";
  text.remove_prefix(text.find(start) + start.size() + 1);
  text.remove_suffix(2);
  std::vector<std::string_view> values;
  std::size_t begin = 0;
  int depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '\'') at = std::min(text.find('\'', at + (text[at + 1] == '\\' ? 3 : 2)), text.size());
    if (c == '(' || c == '<' || c == '{') ++depth;
    if (c == ')' || c == '>' || c == '}') --depth;
    if (c != ',' || depth != 0) continue;
    values.push_back(text.substr(begin, at - begin));
    begin = at + 1;
  }
  values.push_back(text.substr(begin));
  return values;
}

std::vector<NamedValue> find_enumerators(const EnumSpelling& spelling) {
  const std::vector<std::string_view> values = spelled_values(spelling.text());
  std::vector<NamedValue> found;
  for (std::size_t i = 0; i < values.size() && values.size() == spelling.probes.size; ++i) {
    const std::string_view name = last_name(values[i]);
    // `(Flag)true` is a cast, and `(Letter)'a'` does not end in its name.
    if (name.empty() || !values[i].ends_with(name) ||
        values[i].substr(0, values[i].size() - name.size()).ends_with(')')) {
      continue;
    }
    found.push_back({spelling.probes.values[i], name});
  }
  const auto rank = [&](const NamedValue& enumerator) {
    const auto bits = static_cast<std::uint64_t>(enumerator.value);
    const bool negative = spelling.is_signed && enumerator.value < 0;
    return std::pair(negative ? -bits : bits, negative);
  };
  std::sort(found.begin(), found.end(), [&](auto& a, auto& b) { return rank(a) < rank(b); });
  const auto same = [](auto& a, auto& b) { return a.value == b.value; };
  found.erase(std::unique(found.begin(), found.end(), same), found.end());
  return found;
}

using Stored = std::pair<std::string, std::int64_t>;

/// Selects among values whose first `done` choices are the same, with even odds for each value.
Gen<std::int64_t> select_among(const std::vector<Stored>& values, std::size_t done) {
  if (values[0].first.size() == done) return pure(values[0].second);
  std::vector<Alternative<std::int64_t>> alternatives;
  std::string labels;
  for (const Stored& value : values) {
    const char label = value.first[done];
    if (labels.find(label) != std::string::npos) continue;
    labels += label;
    std::vector<Stored> group;
    std::copy_if(values.begin(), values.end(), std::back_inserter(group),
                 [&](const Stored& other) { return other.first[done] == label; });
    alternatives.emplace_back(label, select_among(group, done + 1), group.size());
  }
  return select(alternatives);
}

}  // namespace

std::string_view last_name(std::string_view spelling) {
  while (!spelling.empty() && !is_name_part(spelling.back())) spelling.remove_suffix(1);
  std::size_t begin = spelling.size();
  while (begin > 0 && is_name_part(spelling[begin - 1])) --begin;
  const std::string_view name = spelling.substr(begin);
  return name.empty() || std::isdigit(static_cast<unsigned char>(name[0])) != 0 ? "" : name;
}

const std::vector<NamedValue>& enumerators(const EnumSpelling& spelling) {
  static std::mutex mutex;
  // Never destroyed: values are printed in exit handlers too.
  static auto& known = *new std::map<const EnumSpelling*, std::vector<NamedValue>>;
  const std::lock_guard lock(mutex);
  const auto [entry, is_new] = known.try_emplace(&spelling);
  if (is_new) entry->second = find_enumerators(spelling);
  return entry->second;
}

Handle enumerator_values(const EnumSpelling& spelling, Node* enum_node) {
  const NodePtr node = adopt(enum_node);
  std::vector<Stored> values;
  for (const NamedValue& enumerator : enumerators(spelling)) {
    values.emplace_back(labels_of_number(enumerator.value, spelling.is_signed), enumerator.value);
  }
  if (values.empty()) {
    throw Error("fgen finds no enumerator of " + std::string(spelling.type) +
                ": it has none, or only large and uneven ones. Specialise fgen::Arbitrary for it, "
                "with fgen::element_of({...}) or a map of fgen::in_range");
  }
  if (values.size() == 1) {
    warn_once("fgen finds only one enumerator of " + std::string(spelling.type) +
              ". If it has large and uneven ones, list them all in a fgen::Arbitrary");
  }
  const Gen<std::int64_t> numbers = select_among(values, 0);
  // Reports name each alternative by its node, and edits exchange the selects of one type.
  const auto label = [&](const auto& self, Node& part) -> void {
    if (part.kind == Kind::Pure) {
      const std::int64_t value = static_cast<const PureNode<std::int64_t>&>(part).value;
      for (const NamedValue& enumerator : enumerators(spelling)) {
        if (enumerator.value == value) part.name = enumerator.name;
      }
    }
    for (const NodePtr& child : part.children) self(self, *child);
  };
  label(label, *numbers.node());
  numbers.node()->type = node->type;
  init_sequence(node, {numbers.node()});
  return Handle(node);
}

}  // namespace fgen::detail
