// Each array holds fields, each as its length in decimal, a colon and its bytes, and ends with a
// null. Those of a grammar are the start rule, then the name and the text of each file. Odds are a
// name and a text.
#include "cli/embedding.hpp"

#include <cstdlib>
#include <iostream>

#include "fgen/core/environment.hpp"
#include "fgen/grammar/learning/loading.hpp"

extern "C" [[gnu::weak]] const unsigned char fgen_embedded_odds[];  // NOLINT

namespace fgen::detail {
namespace {

std::string make_escaped(const fs::path& path) {
  std::string text;
  for (const char c : fs::absolute(path).string()) {
    if (c == ' ' || c == '#' || c == '$') text += c == '$' ? '$' : '\\';
    text += c;
  }
  return text;
}

std::string array_of(const std::string& name, const std::vector<std::string>& fields) {
  std::string code =
      "extern const unsigned char " + name + "[];\nconst unsigned char " + name + "[] = {\n";
  for (const std::string& field : fields) {
    for (const char byte : std::to_string(field.size()) + ":" + field) {
      code += std::to_string(static_cast<unsigned char>(byte)) + (byte == '\n' ? ",\n" : ",");
    }
  }
  return code + "0};\n";
}

std::vector<std::string> fields_of(const unsigned char* array) {
  std::vector<std::string> fields;
  for (const char* at = reinterpret_cast<const char*>(array); *at != '\0';) {
    char* colon = nullptr;
    const std::size_t size = std::strtoull(at, &colon, 10);
    fields.emplace_back(colon + 1, size);
    at = colon + 1 + size;
  }
  return fields;
}

}  // namespace

void write_embedding(const grammar::Language* language, const fs::path& odds, const fs::path& out,
                     const fs::path& depfile) {
  const std::string heading = "// Made by fgen.\n";
  const std::string old = read_if_present(out).value_or("");
  if (!old.empty() && !old.starts_with(heading)) {
    throw Error(out.string() + " exists, and fgen did not make it. Give -o another name");
  }
  std::string code = heading + "#ifdef __cplusplus\nextern \"C\" {\n#endif\n";
  std::string dependencies = make_escaped(out) + ":";
  if (language != nullptr) {
    std::vector<std::string> fields{language->start_rule()};
    for (const grammar::Source& source : language->sources()) {
      fields.insert(fields.end(), {fs::path(source.name).filename(), source.text});
    }
    for (const std::string& path : language->paths()) dependencies += " " + make_escaped(path);
    code += array_of("fgen_embedded_grammar", fields);
  }
  if (!odds.empty()) {
    code += array_of("fgen_embedded_odds", {odds.filename(), read_file(odds)});
    dependencies += " " + make_escaped(odds);
  }
  replace_file(out, code + "#ifdef __cplusplus\n}\n#endif\n");
  if (!depfile.empty()) replace_file(depfile, dependencies + "\n");
}

grammar::Language embedded_language(const unsigned char* embedded) {
  const std::vector<std::string> fields = fields_of(embedded);
  std::vector<grammar::Source> sources;
  for (std::size_t i = 1; i + 1 < fields.size(); i += 2)
    sources.push_back({fields[i], fields[i + 1]});
  return grammar::Language::from_sources(std::move(sources), {.start = fields[0]});
}

void use_odds(const Subject& subject, std::string path) {
  if (path.empty()) path = setting("FGEN_ODDS");
  if (path.empty() && &fgen_embedded_odds == nullptr) return;
  const std::vector<std::string> file =
      path.empty() ? fields_of(fgen_embedded_odds) : std::vector{path, read_file(path)};
  for (const std::string& warning : grammar::load_odds(*subject.root(), {file[0], file[1]})) {
    std::cerr << "fgen: warning: " << warning << "\n";
  }
}

}  // namespace fgen::detail
