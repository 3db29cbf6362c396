#include "corpora/seed_paths.hpp"

#include <bit>
#include <cmath>

#include "fgen/core/hash.hpp"
#include "fgen/core/leaf.hpp"
#include "fgen/edits/spans.hpp"

namespace fgen::detail {
namespace {

std::uint64_t class_of_integer(const Node& node, std::uint64_t value) {
  if (is_narrow(node) || value == node.min || value == node.max) return value;
  const bool negative = node.is_signed && static_cast<std::int64_t>(value) < 0;
  return mix(negative ? 1 : 0, (std::bit_width(negative ? ~value : value) + 3) / 4);
}

std::uint64_t class_of_float(double value) {
  const int scale = std::isnormal(value) ? std::ilogb(value) : 0;
  return mix(mix(std::signbit(value) ? 1 : 0, static_cast<std::uint64_t>(std::fpclassify(value))),
             scale < 0 ? 16 : std::bit_width(static_cast<unsigned>(scale)));
}

/// Choices of one class are alike enough that a corpus needs only one.
std::uint64_t class_of_choice(const Trace& trace, SpanIndex index) {
  const Span& span = trace[index];
  const Node& node = *span.node;
  const std::string_view choices = trace.choices(span);
  switch (node.kind) {
    case Kind::Select: return static_cast<std::uint8_t>(choices[0]);
    case Kind::Integer: return class_of_integer(node, integer_at(trace, index));
    case Kind::Float: return class_of_float(float_at(trace, index));
    case Kind::Repeat: return std::bit_width(count_children(trace, index));
    default: return std::bit_width(choices.size() - 1);
  }
}

PathId path_id(std::uint64_t hash, PathId length) {
  return (static_cast<PathId>(hash % path_ids) & ~PathId{3}) | length;
}

}  // namespace

// The nodes of a bind's tail are made anew for each value, so their addresses do not identify them.
std::uint64_t PathFinder::identify(const Node& node, bool in_tail) {
  return in_tail ? node.fingerprint : node_ids_.try_emplace(&node, node_ids_.size()).first->second;
}

const std::vector<PathId>& PathFinder::paths_of(const Trace& trace) {
  paths_.clear();
  leads_.resize(trace.size());
  Lead top;
  for (SpanIndex i = 0; i < trace.size(); ++i) {
    const Node& node = *trace[i].node;
    const SpanIndex parent = trace[i].parent;
    const Kind above = parent == no_span ? Kind::Void : trace[parent].node->kind;
    Lead& lead = parent == no_span ? top : leads_[parent];
    const std::uint32_t position = above == Kind::Repeat ? 0 : lead.children++;
    const bool in_tail = lead.in_tail || (above == Kind::Bind && position > 0);
    if (node.kind > Kind::Repeat && node.kind != Kind::Derived) {
      leads_[i] = {lead.one + position, lead.two + position, 0, in_tail};
      continue;
    }
    const std::uint64_t one = mix(identify(node, in_tail), class_of_choice(trace, i));
    const std::uint64_t two = mix(mix(lead.one, position), one);
    const std::uint64_t three = mix(mix(lead.two, position + 0x10000), one);
    paths_.insert(paths_.end(), {path_id(one, 1), path_id(two, 2), path_id(three, 3)});
    leads_[i] = {one, two, 0, in_tail};
    if (node.kind == Kind::Integer && is_narrow(node))
      lead = {one, two, lead.children, lead.in_tail};
  }
  return paths_;
}

}  // namespace fgen::detail
