#include "fgen/sampling/examples.hpp"

#include <algorithm>

namespace fgen::detail {

Examples::Examples(Source& source) : source_(source) {
  Path path;
  std::unordered_set<const Node*> visited;
  find_holders(*source.root, path, visited);
}

void Examples::find_holders(const Node& node, Path& path,
                            std::unordered_set<const Node*>& visited) {
  if (!node.exemplified || !visited.insert(&node).second) return;
  if (!node.examples().empty()) holders_.push_back({&node, path});
  const std::size_t children = node.body != nullptr ? 1 : node.children.size();
  for (std::size_t i = 0; i < children; ++i) {
    path.push_back(i);
    find_holders(node.body != nullptr ? *node.body : *node.children[i], path, visited);
    path.pop_back();
  }
}

Proposal Examples::propose(std::string& out) {
  std::string written;
  // Reading it again repairs what is too deep for a budget on the way.
  return write_toward(*source_.root, holders_[holder_].path, written) &&
                 normalize(*source_.root, written, out)
             ? Proposal::Drawn
             : Proposal::None;
}

void Examples::report(std::string_view /*choices*/, const Outcome& outcome) {
  // What is drawn around an example may fail a predicate of its own.
  constexpr std::size_t most_tries = 256;
  if (!outcome.valid && ++tries_ < most_tries) return;
  tries_ = 0;
  if (++example_ < holders_[holder_].node->examples().size()) return;
  example_ = 0;
  ++holder_;
}

bool Examples::write_toward(const Node& node, std::span<const std::size_t> path, std::string& out) {
  if (path.empty()) {
    out += node.examples()[example_];
    return true;
  }
  if (node.body != nullptr) return write_toward(*node.body, path.subspan(1), out);
  const auto write_child = [&](std::size_t index) {
    return index == path[0] ? write_toward(*node.children[index], path.subspan(1), out)
                            : write_beside(*node.children[index], out);
  };
  switch (node.kind) {
    case Kind::Select: out += node.labels[path[0]]; return write_child(path[0]);
    case Kind::Repeat:
      for (std::size_t i = 0; i < std::clamp<std::size_t>(1, node.min, node.max); ++i) {
        out += more_label;
        if (!(i == 0 ? write_child(0) : write_beside(*node.children[0], out))) return false;
      }
      out += stop_label;
      return true;
    case Kind::Bind: {
      const std::size_t begin = out.size();
      if (!write_child(0)) return false;
      const NodePtr tail = node.continuation(std::string_view(out).substr(begin));
      return tail && write_beside(*tail, out);
    }
    default:
      for (std::size_t i = 0; i < node.children.size(); ++i) {
        if (!write_child(i)) return false;
      }
      return true;
  }
}

bool Examples::write_beside(const Node& node, std::string& out) {
  if (!node.examples().empty()) {
    out += node.examples()[source_.random.below(node.examples().size())];
    return true;
  }
  if (node.exemplified && node.kind == Kind::Sequence) {
    return std::all_of(node.children.begin(), node.children.end(),
                       [&](const NodePtr& child) { return write_beside(*child, out); });
  }
  // Less room with each try, since what is small is more often valid.
  const std::size_t room = node.min_size + 64 / (1 + tries_ / 4);
  return Writer(out, &source_.random).write(node, Limits::max_depth, room);
}

}  // namespace fgen::detail
