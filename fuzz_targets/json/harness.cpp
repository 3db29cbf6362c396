// What nlohmann/json parses, it must print as text that parses to the same document.
#include "harness.hpp"

#include <cstdlib>
#include <iostream>
#include <nlohmann/json.hpp>

namespace targets {

Outcome run_input(std::string_view input) {
  using nlohmann::json;
  json document;
  try {
    document = json::parse(input);
  } catch (const json::exception&) {
    return {};
  }
  for (const std::string& text : {document.dump(), document.dump(2, ' ', true)}) {
    if (json::parse(text) == document) continue;
    std::cerr << "nlohmann/json printed this, and read another document from it:\n" << text << '\n';
    std::abort();
  }
  return {.accepted = 1};
}

}  // namespace targets
