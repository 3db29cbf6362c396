// Naive generators: they follow the types, and leave every invariant to `where`.
#include "generators.hpp"

#include <fgen/fgen.hpp>

namespace bugs {
namespace {

using fgen::Gen;

Gen<Entry> entries() {
  const auto entry = [](int key, int value) { return Entry{key, value}; };
  return fgen::map(entry, fgen::integers<int>(), fgen::integers<int>());
}

Gen<Tree> trees(int depth, const Gen<Colour>& colours, const Gen<Entry>& entry) {
  auto leaf = fgen::pure(Tree{});
  if (depth == 0) return leaf;
  auto sub = trees(depth - 1, colours, entry);
  return fgen::select<Tree>({{'l', leaf}, {'n', fgen::map(node, colours, sub, entry, sub)}});
}

Gen<TypePtr> types(int depth) {
  auto booleans = fgen::pure(TypePtr{});
  if (depth == 0) return booleans;
  auto sub = types(depth - 1);
  return fgen::select<TypePtr>(
      {{'B', booleans}, {'F', fgen::map(lambda::function_type, sub, sub)}});
}

Gen<TermPtr> terms(int depth, const Gen<TypePtr>& parameters) {
  std::vector<fgen::Alternative<TermPtr>> forms = {
      {'b', fgen::map(boolean, fgen::arbitrary<bool>())},
      {'v', fgen::map(lambda::variable, fgen::in_range(0, max_variable))}};
  if (depth > 0) {
    auto sub = terms(depth - 1, parameters);
    forms.emplace_back('l', fgen::map(lambda::function, parameters, sub));
    forms.emplace_back('a', fgen::map(lambda::apply, sub, sub));
  }
  return fgen::select<TermPtr>(forms);
}

template <class Kind, class... Parts>
Gen<Case> case_of(const Gen<Parts>&... parts) {
  return fgen::map([](Parts... values) { return Case(Kind{std::move(values)...}); }, parts...);
}

}  // namespace

Gen<Case> cases(std::string_view workload) {
  const Gen<Entry> entry = entries();
  if (workload == "bst") {
    const Gen<Tree> tree = trees(max_depth, fgen::pure(Colour::Black), entry).where(is_bst);
    return case_of<BstCase>(entry, tree, tree);
  }
  if (workload == "hard_bst")
    return case_of<TallTree>(
        trees(tall_tree_depth, fgen::pure(Colour::Black), entry).where(is_bst));
  if (workload == "hard_stlc")
    return case_of<DeepTerm>(terms(deep_term_depth, types(max_type_depth)).where(is_well_typed));
  if (workload == "rbt" || workload == "hard_rbt") {
    const Gen<Colour> colours = fgen::element_of({Colour::Black, Colour::Red});
    if (workload == "hard_rbt")
      return case_of<TallTree>(trees(tall_tree_depth, colours, entry).where(is_red_black));
    return case_of<RbtCase>(entry, trees(max_depth, colours, entry).where(is_red_black));
  }
  return case_of<TermPtr>(terms(max_depth, types(max_type_depth)).where(is_well_typed));
}

}  // namespace bugs
