// The structure of a choice sequence: which node consumed which bytes.
#pragma once

#include <fgen/detail/reader.hpp>
#include "fgen/core/boost.hpp"

namespace fgen::detail {

using SpanIndex = std::uint32_t;
inline constexpr SpanIndex no_span = 0xffffffff;

/// The choices of one node. Refs and budgets have no span, nor has a Pure other than an element of
/// a repeat. A sequence that is an alternative has none either: its parts are the select's
/// children. An element's span starts after its more_label. A bind's first child is its head.
struct Span {
  std::uint32_t size() const { return end - begin; }

  const Node* node;
  std::uint32_t begin;
  std::uint32_t end;
  SpanIndex parent;
  /// The first span that is not below this one. Children start at the next index.
  SpanIndex after;
  /// The depth budget left here.
  int depth;
};

/// Spans in preorder. A trace keeps its storage, so scanning again allocates nothing.
class Trace {
 public:
  /// Reads one value strictly, with no predicates run beyond the heads of binds. False if a choice
  /// does not fit or is missing. Bytes after the value are dropped from `choices()`.
  bool scan(const Node& root, std::string_view bytes);
  /// Scans what `decode` takes the bytes for. False if a bind gave nothing to go on with.
  bool scan_repaired(const Node& root, std::string_view bytes);
  /// The same with the repair of `mend`, for bytes from which a new value is to be made.
  bool scan_mended(const Node& root, std::string_view bytes);

  /// Makes a copy cost as much as the last value, and not as the largest that was ever scanned.
  void drop_scratch() {
    spans_.resize(count_, default_init);
    repaired_.clear();
  }

  /// If set, a long container of integers gets spans for only a few of its elements, picked with
  /// this. An edit of it then costs about as little as one of a string.
  Random* thinning = nullptr;
  /// Whether the last scan left out such spans.
  bool is_thin() const { return thin_; }

  const Node& root() const { return *root_; }
  std::string_view choices() const { return choices_; }
  std::string_view choices(const Span& span) const {
    return {choices_.data() + span.begin, span.size()};
  }
  SpanIndex size() const { return count_; }
  const Span& operator[](SpanIndex index) const { return spans_[index]; }
  std::span<const Span> spans() const { return {spans_.data(), count_}; }

  bool has(Kind kind) const { return (kinds_ >> static_cast<unsigned>(kind) & 1) != 0; }
  /// The tightest size budget met. Choices shorter than this cannot have spent one.
  std::size_t size_budget() const { return size_budget_; }
  /// The tails that binds made, which the spans point into.
  const std::vector<NodePtr>& tails() const { return tails_; }

  /// The nodes met that spell a text, each with the span that holds its choices, in their order.
  const std::vector<std::pair<SpanIndex, const Node*>>& spellers() const { return spellers_; }

  /// After a failed scan: the node whose choice did not fit, and where.
  const Node& misfit_node() const { return *misfit_node_; }
  std::size_t misfit_offset() const { return misfit_offset_; }

 private:
  struct Scanner;

  const Node* root_ = nullptr;
  std::string choices_;
  std::string repaired_;
  Arena<Span> spans_;
  SpanIndex count_ = 0;
  unsigned kinds_ = 0;
  bool thin_ = false;
  std::size_t size_budget_ = no_max;
  std::vector<NodePtr> tails_;
  std::vector<std::pair<SpanIndex, const Node*>> spellers_;
  const Node* misfit_node_ = nullptr;
  std::size_t misfit_offset_ = 0;
};

/// Whether the choices of one node are likely to mean something to the other: it is the same node,
/// or one like it, such as another level of an unrolled recursion.
inline bool akin(const Node& a, const Node& b) {
  if (&a == &b) return true;
  if (a.type != b.type || a.type == nullptr || a.kind != b.kind) return false;
  if (a.kind == Kind::Select && (a.labelled || b.labelled)) return a.labelled && b.labelled;
  return a.parts.size() == b.parts.size();
}

}  // namespace fgen::detail
