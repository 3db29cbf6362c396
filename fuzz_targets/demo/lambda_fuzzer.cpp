// The demo. The generator knows nothing of types: `where` and fgen find the well-typed terms.
#include <stdexcept>

#include <fgen/fuzz.hpp>
#include "lambda.hpp"

using lambda::TermPtr;
using lambda::TypePtr;

fgen::Gen<TypePtr> types(int depth) {
  auto integer = fgen::pure(TypePtr{});
  if (depth == 0) return integer;
  auto sub = types(depth - 1);
  return fgen::select<TypePtr>({{'I', integer}, {'F', fgen::map(lambda::function_type, sub, sub)}});
}

fgen::Gen<TermPtr> terms() {
  const auto define = [](const fgen::Gen<TermPtr>& term) {
    return fgen::select<TermPtr>({{'i', fgen::map(lambda::literal, fgen::in_range(0, 3))},
                                  {'v', fgen::map(lambda::variable, fgen::in_range(0, 2))},
                                  {'p', fgen::map(lambda::plus, term, term)},
                                  {'l', fgen::map(lambda::function, types(2), term)},
                                  {'a', fgen::map(lambda::apply, term, term)}});
  };
  return fgen::recursive<TermPtr>("term", define, {.depth = 7});
}

void steps_keep_the_type(const TermPtr& term) {
  constexpr int max_steps = 12;
  TermPtr current = lambda::step(term);
  for (int steps = 0; current && steps < max_steps; ++steps, current = lambda::step(current)) {
    if (!lambda::same_type(term, current)) throw std::logic_error("a step changed the term's type");
  }
}

FGEN_FUZZ(steps_keep_the_type, terms().where(lambda::well_typed));
