#include "fgen/grammar/learning/loading.hpp"

#include <fgen/error.hpp>
#include <unordered_set>

#include "fgen/grammar/language/language_node.hpp"

namespace fgen::detail::grammar {

std::vector<LanguageNode*> grammars_in(Node& root) {
  std::vector<LanguageNode*> found;
  std::unordered_set<const Node*> seen;
  for (std::vector<Node*> pending{&root}; !pending.empty();) {
    Node* node = pending.back();
    pending.pop_back();
    if (node == nullptr || !seen.insert(node).second) continue;
    if (node->spells) {
      if (auto* text = static_cast<LanguageNode*>(node); !text->is_regex) found.push_back(text);
      continue;
    }
    pending.push_back(const_cast<Node*>(node->body));
    for (auto child = node->children.rbegin(); child != node->children.rend(); ++child) {
      pending.push_back(child->get());
    }
  }
  return found;
}

std::vector<std::string> load_odds(Node& root, Source source) {
  source.text = normalize_text(source.text);
  std::vector<LanguageNode*> grammars = grammars_in(root);
  const std::string start = start_rule_of_odds(source);
  if (grammars.size() > 1) {
    std::erase_if(grammars, [&](const LanguageNode* each) { return each->start_rule != start; });
  }
  if (grammars.empty()) {
    throw Error(source.name + ": these odds are for a grammar" +
                (start.empty() ? "" : " with the start rule " + quote(start)) +
                ", and the generator has none");
  }
  std::vector<std::string> warnings;
  for (LanguageNode* each : grammars) each->set_odds(read_odds(each->options(), source, warnings));
  return warnings;
}

}  // namespace fgen::detail::grammar
