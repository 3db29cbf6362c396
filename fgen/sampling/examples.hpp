#pragma once

#include <unordered_set>

#include "fgen/sampling/strategy.hpp"

namespace fgen::detail {

/// Proposes whole values around each example of the root, or of a generator inside it.
class Examples : public Strategy {
 public:
  explicit Examples(Source& source);
  Proposal propose(std::string& out) override;
  void report(std::string_view choices, const Outcome& outcome) override;
  bool exhausted() const override { return holder_ == holders_.size(); }

 private:
  /// From the root, the child to take at each node. A Ref's child is its body.
  using Path = std::vector<std::size_t>;
  struct Holder {
    const Node* node;
    Path path;
  };
  void find_holders(const Node& node, Path& path, std::unordered_set<const Node*>& visited);
  /// Writes a value that holds the current example at the end of `path`.
  bool write_toward(const Node& node, std::span<const std::size_t> path, std::string& out);
  /// Writes a value to go beside it, from examples where there are some.
  bool write_beside(const Node& node, std::string& out);

  Source& source_;
  std::vector<Holder> holders_;
  std::size_t holder_ = 0;
  std::size_t example_ = 0;
  std::size_t tries_ = 0;
};

}  // namespace fgen::detail
