#include "laws.hpp"

#include <cstdio>
#include <cstdlib>
#include <fgen/interpret.hpp>
#include <sstream>

#include "fgen/grammar/language/spelling.hpp"
#include "fgen/grammar/learning/loading.hpp"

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

// A form feed starts another file, and a vertical tab the odds.
std::optional<Language> load(Notation notation, const std::string& text) {
  try {
    if (notation == Notation::regex) return Language::from_regex(text);
    const std::size_t odds = text.find('\v');
    std::istringstream files(text.substr(0, odds));
    std::vector<fgen::detail::grammar::Source> sources;
    for (std::string file; std::getline(files, file, '\f');) sources.push_back({"fuzzed", file});
    Language language = Language::from_sources(sources);
    if (odds != std::string::npos) {
      fgen::detail::grammar::load_odds(*language.gen().node(), {"odds", text.substr(odds + 1)});
    }
    return language;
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
  if (!language->guesses().empty()) {
    // This throws if the printed corrections do not load.
    with_spellings(*language, {{probe}, {probe}, {}});
  }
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
