// Chooses the texts whose verdicts would teach most. A rule with many faulty parts looks faulty as
// a whole, and fresh draws would never clear it. So some texts are *appeals*: ever simpler forms of
// a rejected text, until an option in it has passed. Others vary one part of a text that passed.
#pragma once

#include <functional>
#include <unordered_set>

#include "fgen/grammar/language/language_node.hpp"
#include "fgen/grammar/learning/blame.hpp"

namespace fgen::detail::grammar {

class Experiments {
 public:
  Experiments(LanguageNode& root, const Blame& blame, Random& random)
      : root_(root), options_(root.options()), blame_(blame), random_(random) {}

  // Valid choices by the graph's odds as they are. Throws Error if there seem to be none.
  std::string draw();
  std::string propose();
  void record(std::string_view choices, const std::vector<Use>& uses, bool accepted);

 private:
  // For an option that no accepted text has had: the shortest rejected choices that use it.
  struct Case {
    std::string shortest;
    int appeals = 0;
  };
  using Merit = std::function<double(std::vector<Use>)>;

  std::string best_of(const std::function<std::string()>& make, const Merit& merit);
  std::string redraw_part(const std::string& choices, std::size_t room);
  std::string drop_element(std::string choices);
  std::string move_part(const std::string& choices);
  std::string appeal();
  std::string variation();

  const LanguageNode& root_;
  const Options& options_;
  const Blame& blame_;
  Random& random_;
  std::unordered_set<std::uint64_t> proposed_;
  std::unordered_set<std::uint32_t> passed_;
  std::map<std::uint32_t, Case> cases_;
  // The choices of each accepted text that used an option which none had used before.
  std::vector<std::string> pioneers_;
};

}  // namespace fgen::detail::grammar
