#pragma once

#include <nlohmann/json.hpp>

#include <fgen/fgen.hpp>

/// Any JSON document. JSON has no NaN or infinity, and its strings are UTF-8.
inline fgen::Gen<nlohmann::json> documents() {
  using nlohmann::json;
  const auto as_json = [](const auto& gen) {
    return fgen::map([](auto value) { return json(std::move(value)); }, gen);
  };
  return fgen::recursive<json>("document", [&](const fgen::Gen<json>& document) {
    return fgen::select<json>({{'n', fgen::pure(json())},
                               {'b', as_json(fgen::arbitrary<bool>())},
                               {'i', as_json(fgen::integers<std::int64_t>())},
                               {'u', as_json(fgen::integers<std::uint64_t>())},
                               {'f', as_json(fgen::finite_floats<double>())},
                               {'s', as_json(fgen::utf8_strings())},
                               {'a', as_json(fgen::vector_of(document)), 2},
                               {'o', as_json(fgen::map_of(fgen::utf8_strings(), document)), 2}});
  });
}
