#include "variables.hpp"

#include <fgen/corrupt.hpp>

namespace targets {
namespace {

/// In the escapes that Lua and JavaScript share.
std::string string_literal(const std::string& text) {
  constexpr std::string_view hex = "0123456789abcdef";
  std::string literal = "\"";
  for (const unsigned char c : text) {
    if (c >= ' ' && c <= '~' && c != '"' && c != '\\') {
      literal += static_cast<char>(c);
    } else {
      literal += {'\\', 'x', hex[c / 16], hex[c % 16]};
    }
  }
  return literal + '"';
}

}  // namespace

Variables::Variables(Phrases& phrases) : phrases_(phrases) {
  barrier("scope", {});
  phrases.wrapper("source",
                  [](const Text& text) { return fgen::map(string_literal, fgen::corrupt(text)); });
}

void Variables::kind(const std::string& name, std::string_view fallback) {
  const int kind = kinds_.emplace(name, kinds_.size()).first->second;
  const Text declared = names_.declare(kind);
  const Text used = names_.use(kind, fgen::pure(""));
  phrases_.wrapper("new_" + name,
                   [=](const Text& text) { return fgen::map(filled, declared, text); });
  phrases_.wrapper("let_" + name, [names = names_, kind](const Text& text) {
    return fgen::map([](const auto& let) { return filled(let.first, let.second); },
                     names.let(kind, text));
  });
  phrases_.wrapper("use_" + name, [=](const Text& text) {
    const auto if_any = [](const std::string& found, const std::string& phrase) {
      return found.empty() ? found : filled(found, phrase);
    };
    return fgen::map(if_any, used, text);
  });
  phrases_.rule(name + "_name", names_.use(kind, phrases_.phrase(fallback)));
}

void Variables::barrier(const std::string& wrapper, const std::vector<std::string>& kinds) {
  std::vector<int> hidden;
  hidden.reserve(kinds.size());
  for (const std::string& name : kinds) hidden.push_back(kinds_.at(name));
  phrases_.wrapper(wrapper, [names = names_, hidden](const Text& text) {
    return names.scope_hiding(hidden, text);
  });
}

}  // namespace targets
