#include "corpora/report_tally.hpp"

#include <algorithm>

#include <fgen/print.hpp>
#include "fgen/grammar/language/text_node.hpp"

namespace fgen::detail {
namespace {

const grammar::Piece* as_piece(const Node& node) {
  return node.is_piece ? static_cast<const grammar::Piece*>(&node) : nullptr;
}

std::string outline(const Node& node, int depth);

std::string outline_children(const Node& node, const char* separator, int depth) {
  constexpr std::size_t width = 100;
  std::string text;
  for (const NodePtr& child : node.children) {
    const std::string part = outline(*child, depth + 1);
    if (part.empty()) continue;
    if (!text.empty()) text += separator;
    if (text.size() > width) return text + "…";
    text += part;
  }
  return text;
}

std::string outline_repeat(const Node& node, int depth) {
  const std::string element = outline(*node.children[0], depth + 1);
  const bool plain = element.find(' ') == std::string::npos ||
                     (node.children[0]->kind == Kind::Select && element.ends_with(')'));
  return (plain ? element : "(" + element + ")") + (node.min > 0 ? "+" : node.max == 1 ? "?" : "*");
}

/// The node in the notation of a grammar, down to the names below it.
std::string outline(const Node& node, int depth) {
  constexpr int deepest = 5;
  if (!node.name.empty()) return node.name;
  if (depth > deepest) return "…";
  const grammar::Piece* piece = as_piece(node);
  if (piece != nullptr && !piece->text.empty()) {
    return node.kind == Kind::Pure ? fgen::quoted(piece->text) : "byte";
  }
  if (piece != nullptr && piece->replaced) return outline(*piece->replaced, depth);
  if (node.kind == Kind::Pure || node.incidental) return {};
  if (node.kind == Kind::Repeat) return outline_repeat(node, depth);
  if (node.kind == Kind::Select && piece != nullptr) {
    return "(" + outline_children(node, " | ", depth) + ")";
  }
  if (node.kind == Kind::Sequence || node.kind == Kind::Budget) {
    return outline_children(node, " ", depth);
  }
  if (node.kind == Kind::Bytes) return "string";
  return node.is_leaf() && node.type != nullptr ? std::string(node.type->name) : "…";
}

std::vector<AlternativeCount> alternatives_of(const Node& node) {
  if (node.kind == Kind::Repeat) return {{"absent", {}}, {"present", {}}};
  std::vector<AlternativeCount> all;
  for (std::size_t i = 0; i < node.children.size(); ++i) {
    const std::string label = node.labelled ? show(node.labels[i]) : "#" + std::to_string(i + 1);
    all.push_back(
        {label, outline(*node.children[i], 0), node.weights.empty() || node.weights[i] > 0});
  }
  return all;
}

bool is_choice_point(const Node& node) {
  return node.kind == Kind::Select || (node.kind == Kind::Repeat && node.min == 0 && node.max > 0);
}

}  // namespace

std::size_t ChoicePoint::times() const {
  std::size_t total = 0;
  for (const AlternativeCount& alternative : alternatives) total += alternative.times;
  return total;
}

Tally::Tally(const Node& root) : root_(root) { survey(root, {{}, nullptr, {}}, places_); }

const Tally::Place* Tally::find(const Node* node) const {
  for (const Places* places : {&places_, &tail_places_}) {
    if (const auto found = places->find(node); found != places->end()) return &found->second;
  }
  return nullptr;
}

// With a stack of its own, since the rules of a grammar may chain thousands deep.
void Tally::survey(const Node& start, Scope outermost, Places& places) {
  std::vector<std::pair<const Node*, std::shared_ptr<Scope>>> pending{
      {&start, std::make_shared<Scope>(std::move(outermost))}};
  while (!pending.empty()) {
    auto [node, scope] = std::move(pending.back());
    pending.pop_back();
    if (find(node) != nullptr) continue;
    const Node* inner = node->kind == Kind::Ref ? node->body : node;
    if (inner == nullptr) continue;
    // The select that ends a grammar's text is fgen's own, and belongs to no rule.
    const bool is_text = node->spells;
    if (!node->name.empty()) {
      const std::string owner = is_text ? "" : node->name;
      scope = std::make_shared<Scope>(Scope{owner, inner->shape, owner});
    }
    Place& place = places[node] = {scope, std::nullopt};
    if (is_choice_point(*node) && !(scope->owner.empty() && as_piece(*node) != nullptr)) {
      place.point = point_for(*node, *scope);
    }
    if (inner != node) pending.emplace_back(inner, scope);
    for (auto child = node->children.rbegin(); child != node->children.rend(); ++child) {
      pending.emplace_back(child->get(), scope);
    }
  }
}

std::size_t Tally::point_for(const Node& node, Scope& scope) {
  const std::string type = node.type != nullptr ? std::string(node.type->name) : "";
  // Labelled selects count as one if they have the same owner, type and labels. Others must also
  // have the same position in their scope.
  const std::string key = node.labelled ? scope.owner + '\n' + type + '\n' + node.labels
                                        : scope.id + '\n' + type + '\n' + node.labels + '\n' +
                                              std::to_string(scope.points++);
  const auto [found, is_new] = point_by_key_.emplace(key, points_.size());
  if (!is_new) return found->second;
  ChoicePoint point{scope.owner.empty() ? type : scope.owner, {}, alternatives_of(node)};
  if (node.kind == Kind::Repeat) {
    point.part = outline_repeat(node, 0);
  } else if (!scope.owner.empty() && scope.shape != &node) {
    point.part = as_piece(node) != nullptr ? "(" + outline_children(node, " | ", 0) + ")" : type;
  }
  points_.push_back(std::move(point));
  return found->second;
}

void Tally::survey_tails() {
  constexpr std::size_t most_kept = 4096;
  if (tails_.size() > most_kept) {
    tail_places_.clear();
    tails_.clear();
  }
  // `trace_.tails()` is in the order in which the heads of the binds end, so sort the binds alike.
  // If two heads end together, the inner bind is first.
  std::vector<SpanIndex> binds;
  for (SpanIndex i = trace_.size(); i-- > 0;) {
    if (trace_[i].node->kind == Kind::Bind) binds.push_back(i);
  }
  std::stable_sort(binds.begin(), binds.end(), [&](SpanIndex a, SpanIndex b) {
    return trace_[a + 1].after < trace_[b + 1].after;
  });
  for (std::size_t i = 0; i < binds.size(); ++i) {
    const Place* bind = find(trace_[binds[i]].node);
    const std::string owner = bind != nullptr ? bind->scope->owner : "";
    tails_.push_back(trace_.tails()[i]);
    survey(*tails_.back(), {owner, nullptr, owner + " after a bind"}, tail_places_);
  }
}

void Tally::add(std::string_view choices) {
  if (!trace_.scan(root_, choices)) return;
  ++files_;
  survey_tails();
  for (const Span& span : trace_.spans()) {
    const Place* place = is_choice_point(*span.node) ? find(span.node) : nullptr;
    if (place == nullptr || !place->point) continue;
    const char label = choices[span.begin];
    const std::size_t taken = span.node->kind == Kind::Select
                                  ? span.node->by_label[static_cast<std::uint8_t>(label)]
                                  : std::size_t{label == more_label};
    AlternativeCount& count = points_[*place->point].alternatives[taken];
    ++count.times;
    if (std::exchange(count.last_file, files_) != files_) ++count.files;
  }
}

}  // namespace fgen::detail
