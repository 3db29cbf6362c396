#include "fgen/sampling/enumeration.hpp"

#include <cmath>
#include <utility>

#include "fgen/sampling/weights.hpp"

namespace fgen::detail {
namespace {

constexpr double widest_language = 1 << 22;

/// At most this many, but for a float.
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
  if (!std::exchange(started_, true))
    return enter(Cursor(source_.root).after(source_.fixed), 1, out);
  while (!path_.empty()) {
    Step& step = path_.back();
    if (!step.cursor.advance_choice(step.choice)) {
      path_.pop_back();
    } else if (!is_weightless(step.cursor.next(), step.choice)) {
      return enter(step.cursor.after(step.choice), step.breadth, out);
    }
  }
  return Proposal::None;
}

Proposal Enumeration::enter(Cursor cursor, double breadth, std::string& out) {
  if (cursor.is_void()) ++source_.dead_ends;
  if (cursor.is_void() || cursor.size() > source_.max_size) return Proposal::None;
  if (cursor.finished()) {
    out = cursor.choices();
    return Proposal::Made;
  }
  breadth *= count_choices(cursor.next());
  if (breadth > widest_language) {
    gave_up_ = true;
    path_.clear();
  } else {
    path_.push_back({std::move(cursor), {}, breadth});
  }
  return Proposal::None;
}

}  // namespace fgen::detail
