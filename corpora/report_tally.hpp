// Counts how often a corpus takes each alternative of a generator.
#pragma once

#include <map>
#include <optional>
#include <unordered_map>

#include "fgen/core/trace.hpp"

namespace fgen::detail {

struct AlternativeCount {
  /// The label of a select, or the number in a rule. May be empty.
  std::string label;
  /// What it is made of, as in `'(' expr ')'`. May be empty.
  std::string outline;
  /// False at weight 0.
  bool drawn = true;
  std::size_t times = 0;
  std::size_t files = 0;
  std::size_t last_file = 0;
};

/// A select, or a repetition that may be empty. Those that are alike under one name, such as the
/// levels of an unrolled recursion, count as one.
struct ChoicePoint {
  std::size_t times() const;

  /// The nearest named node or rule at or above it; or else its type.
  std::string owner;
  /// Which part of the owner it is. Empty for the owner itself.
  std::string part;
  std::vector<AlternativeCount> alternatives;
};

class Tally {
 public:
  explicit Tally(const Node& root);

  /// Counts the well-formed choices of one file.
  void add(std::string_view choices);
  /// In the generator's order. Those behind a bind appear once a file has reached them.
  const std::vector<ChoicePoint>& points() const { return points_; }

 private:
  /// A named node, or the tail of a bind.
  struct Scope {
    std::string owner;
    const Node* shape;
    std::string id;
    std::size_t points = 0;
  };
  struct Place {
    std::shared_ptr<Scope> scope;
    std::optional<std::size_t> point;
  };
  using Places = std::unordered_map<const Node*, Place>;

  void survey(const Node& start, Scope scope, Places& places);
  void survey_tails();
  std::size_t point_for(const Node& node, Scope& scope);
  const Place* find(const Node* node) const;

  const Node& root_;
  Trace trace_;
  std::size_t files_ = 0;
  std::vector<ChoicePoint> points_;
  std::map<std::string, std::size_t> point_by_key_;
  Places places_;
  /// Tails are made anew for each file. Some are kept, since they may share a large graph.
  Places tail_places_;
  std::vector<NodePtr> tails_;
};

}  // namespace fgen::detail
