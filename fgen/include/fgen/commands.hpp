// Sequences of commands, of which a model's state decides which are on offer.
#pragma once

#include <fgen/containers.hpp>
#include <fgen/context.hpp>

namespace fgen {

/// Steps that are legal one after another, starting from a Model. A command whose precondition
/// fails at its place is left out, so a sequence stays legal however it is mutated or shrunk.
///
///     fgen::Commands<int, Step> stack;   // the model is the stack's size
///     stack.add('+', [](int& size, int key) { ++size; return Step{Push, key}; }, keys);
///     stack.add_if([](int size) { return size > 0; }, '-', [](int& size) { --size; return
///     Step{Pop}; }); return stack.sequences(0);
template <class Model, class Step>
class Commands {
 public:
  /// A command that is always on offer. `step` takes the Model& and one value of each generator,
  /// fits those to the model, updates it, and returns the Step.
  template <class F, class... Args>
  Commands& add(char label, F step, const Gen<Args>&... arguments) {
    return add_if([](const Model& /*model*/) { return true; }, label, std::move(step),
                  arguments...);
  }

  /// A command that is on offer while the model passes the precondition.
  template <std::predicate<const Model&> Precondition, class F, class... Args>
  Commands& add_if(Precondition precondition, char label, F step, const Gen<Args>&... arguments) {
    constexpr bool fits = std::is_invocable_r_v<Step, F&, Model&, Args...>;
    static_assert(fits,
                  "Commands: the function must take Model&, then one value of each generator, and "
                  "return the Step");
    if constexpr (fits) {
      const auto attempt = [precondition, step](Model& model, Args... args) -> Attempt {
        if (!precondition(std::as_const(model))) return std::nullopt;
        return step(model, std::move(args)...);
      };
      commands_.emplace_back(label, model_.map(attempt, arguments...));
    }
    return *this;
  }

  /// Sequences of up to `max` steps.
  Gen<std::vector<Step>> sequences(Model initial = {}, std::size_t max = unbounded) const {
    const auto taken = [](std::vector<Attempt> attempts) {
      std::vector<Step> steps;
      for (Attempt& attempt : attempts) {
        if (attempt) steps.push_back(std::move(*attempt));
      }
      return steps;
    };
    return model_.open(fgen::map(taken, vector_of(select<Attempt>(commands_), 0, max)),
                       std::move(initial));
  }

 private:
  using Attempt = std::optional<Step>;

  Context<Model> model_;
  std::vector<Alternative<Attempt>> commands_;
};

}  // namespace fgen
