#include "fgen/sampling/enumeration.hpp"

#include <cmath>
#include <utility>

#include "fgen/core/weightless.hpp"

namespace fgen::detail {
namespace {

constexpr double widest_language = 1 << 22;

/// How many choices the node offers, or more. A range of floats always counts as too many.
double count_choices(const Node& node) {
  switch (node.kind) {
    case Kind::Integer: return static_cast<double>(node.max - node.min) + 1;
    case Kind::Float: return node.min == node.max ? 2 : widest_language + 1;
    case Kind::Bytes: return std::pow(257.0, static_cast<double>(node.max));
    case Kind::Select: return static_cast<double>(node.parts.size());
    default: return node.min == node.max ? 1 : 2;
  }
}

}  // namespace

Proposal Enumeration::propose(std::string& out) {
  if (gave_up_) return Proposal::None;
  std::optional<Cursor> cursor;
  if (breadths_.empty()) {
    cursor = Cursor(source_.root).after(source_.fixed);
  } else {
    while ((cursor = enumerator_.next()) &&
           is_shunned(enumerator_.chooser(), enumerator_.choice())) {
    }
  }
  breadths_.resize(enumerator_.depth() + 1, 1);
  exhausted_ = !cursor;
  if (cursor && cursor->is_void()) ++source_.dead_ends;
  if (!cursor || cursor->is_void() || cursor->size() > source_.max_size) return Proposal::None;
  if (cursor->finished()) {
    out = cursor->choices();
    return Proposal::Made;
  }
  breadths_.push_back(breadths_.back() * count_choices(cursor->next()));
  gave_up_ = breadths_.back() > widest_language;
  enumerator_.enter(std::move(*cursor));
  return Proposal::None;
}

}  // namespace fgen::detail
