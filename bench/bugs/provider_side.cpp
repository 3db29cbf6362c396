// libFuzzer with FuzzedDataProvider, decoding the shapes of generators.cpp. Spent data reads as
// leaves. An invalid input may stay in the corpus, so the predicates' coverage guides this side.
#include <fuzzer/FuzzedDataProvider.h>

#include "trial.hpp"
#include "workloads.hpp"

namespace bugs {
namespace {

Entry read_entry(FuzzedDataProvider& data) {
  return {data.ConsumeIntegral<int>(), data.ConsumeIntegral<int>()};
}

Tree read_tree(FuzzedDataProvider& data, int depth, bool coloured) {
  if (depth == 0 || !data.ConsumeBool()) return {};
  const Colour colour = coloured && data.ConsumeBool() ? Colour::Red : Colour::Black;
  Tree left = read_tree(data, depth - 1, coloured);
  const Entry entry = read_entry(data);
  return node(colour, std::move(left), entry, read_tree(data, depth - 1, coloured));
}

TypePtr read_type(FuzzedDataProvider& data, int depth) {
  if (depth == 0 || !data.ConsumeBool()) return {};
  TypePtr from = read_type(data, depth - 1);
  return lambda::function_type(std::move(from), read_type(data, depth - 1));
}

TermPtr read_term(FuzzedDataProvider& data, int depth) {
  switch (data.ConsumeIntegralInRange(0, depth == 0 ? 1 : 3)) {
    case 0: return boolean(data.ConsumeBool());
    case 1: return lambda::variable(data.ConsumeIntegralInRange(0, max_variable));
    case 2: {
      TypePtr parameter = read_type(data, max_type_depth);
      return lambda::function(std::move(parameter), read_term(data, depth - 1));
    }
    default: {
      TermPtr function = read_term(data, depth - 1);
      return lambda::apply(std::move(function), read_term(data, depth - 1));
    }
  }
}

void try_bst(FuzzedDataProvider& data) {
  BstCase input{read_entry(data), read_tree(data, max_depth, false), {}};
  if (!is_bst(input.tree)) return;
  input.other = read_tree(data, max_depth, false);
  if (is_bst(input.other)) check<Case>(std::move(input));
}

void try_rbt(FuzzedDataProvider& data) {
  RbtCase input{read_entry(data), read_tree(data, max_depth, true)};
  if (is_red_black(input.tree)) check<Case>(std::move(input));
}

void try_stlc(FuzzedDataProvider& data) {
  TermPtr term = read_term(data, max_depth);
  if (is_well_typed(term)) check<Case>(std::move(term));
}

void try_hard_rbt(FuzzedDataProvider& data) {
  TallTree input{read_tree(data, tall_tree_depth, true)};
  if (is_red_black(input.tree)) check<Case>(std::move(input));
}

void try_hard_stlc(FuzzedDataProvider& data) {
  DeepTerm input{read_term(data, deep_term_depth)};
  if (is_well_typed(input.term)) check<Case>(std::move(input));
}

void try_hard_bst(FuzzedDataProvider& data) {
  TallTree input{read_tree(data, tall_tree_depth, false)};
  if (is_bst(input.tree)) check<Case>(std::move(input));
}

void (*try_input)(FuzzedDataProvider& data) = nullptr;

}  // namespace
}  // namespace bugs

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  using namespace bugs;
  const std::string_view workload = begin_trial();
  try_input = workload == "bst"         ? try_bst
              : workload == "rbt"       ? try_rbt
              : workload == "stlc"      ? try_stlc
              : workload == "hard_rbt"  ? try_hard_rbt
              : workload == "hard_stlc" ? try_hard_stlc
                                        : try_hard_bst;
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  FuzzedDataProvider data(bytes, size);
  bugs::try_input(data);
  return 0;
}
