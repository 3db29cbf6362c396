#include "laws.hpp"

#include <cstdio>
#include <cstdlib>
#include <fgen/interpret.hpp>

#include "fgen/grammar/language/language.hpp"

namespace {

using fgen::detail::grammar::Import;
using fgen::detail::grammar::Language;

void require(bool holds, const char* law, const std::string& text) {
  if (holds) return;
  std::fprintf(stderr, "broken law: %s, for <%s>\n", law, text.c_str());
  std::abort();
}

void check_import(const Language& language, const std::string& text, bool is_valid, bool keeps) {
  const Import imported = language.import(text);
  if (is_valid) {
    require(imported.whole || !imported.problem.starts_with("unexpected"), "values import", text);
  }
  if (keeps || imported.whole) {
    require(language.render(imported.choices) == text, "export undoes import", text);
    require(fgen::parse(language.gen(), imported.choices).has_value(), "imports parse", text);
  }
}

std::optional<Language> load(Notation notation, const std::string& text) {
  try {
    return notation == Notation::regex ? Language::from_regex(text)
                                       : Language::from_sources({{"fuzzed", text}});
  } catch (const fgen::Error&) {
    return std::nullopt;
  }
}

}  // namespace

void check_laws(Notation notation, const std::string& text, const std::string& probe) {
  constexpr std::size_t longest_checked = 400;
  const std::optional<Language> language = load(notation, text);
  if (!language) return;
  const bool keeps = notation == Notation::file;
  language->add_dictionary_words(probe);
  check_import(*language, probe, false, keeps);
  fgen::Random random(1);
  for (int i = 0; i < 3; ++i) {
    const std::string choices =
        i == 0 ? probe : *fgen::detail::draw_choices(*language->gen().node(), random);
    const std::string rendered = language->render(choices);
    if (rendered.size() > longest_checked) continue;
    // Arbitrary choices may ask for unmatched text.
    const bool is_valid = i > 0 && fgen::decode(language->gen(), choices).has_value();
    check_import(*language, rendered, is_valid, keeps);
    check_import(*language, rendered.substr(0, random.below(rendered.size())) + probe, false,
                 keeps);
  }
}
