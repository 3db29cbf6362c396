#include <fgen/invert.hpp>

#include "fgen/sampling/choice_model.hpp"

namespace fgen::detail {
namespace {

std::string abridged(const std::string& value) {
  constexpr std::size_t most = 200;
  return value.size() <= most ? value : value.substr(0, most) + "...";
}

}  // namespace

void throw_missing_inverse(const std::string& value, const std::string& node) {
  throw Error("cannot find the choices of " + abridged(value) + ": " + node +
              " has no inverse. Give the function of a map or bind one with "
              "fgen::invertible(function, inverse); the value of a pure needs ==");
}

void throw_wrong_inverse(const std::string& value, const std::string& decoded) {
  throw Error("an inverse is wrong: the choices found for " + abridged(value) + " decode to " +
              abridged(decoded) +
              ". An inverse must return std::nullopt for a value that its function cannot give");
}

void throw_foreign_example(const char* caller, std::size_t index, const std::string& value,
                           const Node& gen) {
  const std::string type = gen.type != nullptr ? " of " + std::string(gen.type->name) : "";
  throw Error(std::string(caller) + ": example " + std::to_string(index + 1) + ", " +
              abridged(value) + ", is not a value of the generator" +
              (gen.name.empty() ? type : " " + describe(gen)) +
              ". Check it against the generator's ranges, sizes, limits and `where`");
}

std::shared_ptr<const ChoiceModel> learn_choices(const Node& gen,
                                                 const std::vector<std::string>& examples) {
  auto model = std::make_shared<ChoiceModel>();
  Trace trace;
  for (const std::string& choices : examples) {
    if (trace.scan(gen, choices)) model->learn(trace);
  }
  return model;
}

void weigh_by(const ChoiceModel& model, const Node& at, std::string_view history,
              std::span<WeightedChoice> next) {
  model.weigh(at, history, next);
}

}  // namespace fgen::detail
