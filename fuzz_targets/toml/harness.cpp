// What toml++ parses, it must print as TOML that parses to the same table.
#include "harness.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <sstream>

namespace targets {
namespace {

template <class Formatter>
std::string printed(const toml::table& table) {
  std::ostringstream out;
  out << Formatter(table);
  return out.str();
}

// The faults of toml++ 3.3.0's printer that docs/targets.md lists.
bool is_misprinted(const toml::node& node, int depth = 0) {
  if (depth >= TOML_MAX_NESTED_VALUES) return true;
  if (const auto* text = node.as_string()) {
    return text->get().starts_with('\n') || text->get().find("'''") != std::string::npos;
  }
  if (const auto* array = node.as_array()) {
    return std::any_of(array->begin(), array->end(), [=](const toml::node& element) {
      return is_misprinted(element, depth + 1);
    });
  }
  if (const auto* table = node.as_table()) {
    for (const auto& [key, value] : *table) {
      if (key.str().find_first_of("\n\t'") != std::string::npos || is_misprinted(value, depth + 1))
        return true;
    }
  }
  return false;
}

void require_round_trip(const toml::table& table) {
  const std::string text = printed<toml::toml_formatter>(table);
  const toml::parse_result again = toml::parse(text);
  if ((again && again.table() == table) || is_misprinted(table)) return;
  std::cerr << "toml++ printed this, and "
            << (again ? "read another table from it" : again.error().description()) << ":\n"
            << text << '\n';
  std::abort();
}

}  // namespace

Outcome run_input(std::string_view input) {
  const toml::parse_result parsed = toml::parse(input);
  if (!parsed) return {};
  require_round_trip(parsed.table());
  printed<toml::json_formatter>(parsed.table());
  printed<toml::yaml_formatter>(parsed.table());
  return {.accepted = 1};
}

}  // namespace targets
