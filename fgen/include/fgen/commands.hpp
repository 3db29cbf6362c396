// Sequences of commands that are legal for a stateful API.
#pragma once

#include <fgen/containers.hpp>
#include <fgen/context.hpp>
#include <fgen/detail/command_nodes.hpp>

namespace fgen {

/// Generates legal sequences of calls to a stateful API. A Model tracks the API's state, and each
/// command gives one Step. A command whose precondition is false at its place in the sequence is
/// never taken, so a sequence stays legal however it is mutated or shrunk. `invert` cannot pass
/// through it.
///
///     fgen::Commands<int, std::string> stack;  // The model is the stack's size.
///     auto push = [](int& size, int key) { ++size; return "push " + std::to_string(key); };
///     auto pop = [](int& size) { --size; return "pop"; };
///     stack.add('+', push, fgen::in_range(0, 9));
///     stack.add_if([](int size) { return size > 0; }, '-', pop);
///     fgen::decode(stack.sequences_of_length(2, 9), ",+7,-.");  // gives {"push 7", "pop"}
template <class Model, class Step>
class Commands {
 public:
  /// Adds a command that is always legal, stored by `label` as in `select`. `step` takes the Model&
  /// and one value of each generator, updates the model, and returns the Step; any other signature
  /// does not compile. It may adapt a value to the model, as in `index % size`.
  template <class F, class... Args>
  Commands& add(char label, F step, const Gen<Args>&... arguments) {
    return add_if([](const Model& /*model*/) { return true; }, label, std::move(step),
                  arguments...);
  }

  /// As `add`, for a command that is legal only while `precondition(model)` is true.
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

  /// Sequences of `min` to `max` of the commands added so far, each starting from the model
  /// `initial`. A command that is not legal at its place gives way to the next one that is. A
  /// sequence that is stuck before `min` steps is rejected, as by a `where`. Throws Error if there
  /// is no command, if two have the same label, or if min > max.
  Gen<std::vector<Step>> sequences_of_length(std::size_t min, std::size_t max,
                                             Model initial = {}) const {
    const Gen<Attempt> any_legal(detail::new_sequence(new detail::LegalCommandNode<Step>,
                                                      {&select<Attempt>(commands_).node()}));
    const auto all = steps_of(vector_of(any_legal, min, max), std::move(initial));
    if (min == 0) return all;
    return all.where([min](const std::vector<Step>& steps) { return steps.size() >= min; },
                     "the minimum length of a sequence of commands");
  }

  /// Sequences of up to `max` commands, in which one that is not legal is left out. The first
  /// argument is the model, not a minimum. Throws Error as `sequences_of_length` does.
  Gen<std::vector<Step>> sequences(Model initial = {}, std::size_t max = unbounded) const {
    return steps_of(vector_of(select<Attempt>(commands_), 0, max), std::move(initial));
  }

 private:
  using Attempt = std::optional<Step>;

  Gen<std::vector<Step>> steps_of(const Gen<std::vector<Attempt>>& lists, Model initial) const {
    const auto taken = [](std::vector<Attempt> attempts) {
      std::vector<Step> steps;
      for (Attempt& attempt : attempts) {
        if (attempt) steps.push_back(std::move(*attempt));
      }
      return steps;
    };
    return model_.open(fgen::map(taken, lists), std::move(initial));
  }

  Context<Model> model_;
  std::vector<Alternative<Attempt>> commands_;
};

}  // namespace fgen
