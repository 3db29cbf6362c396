// The array holds fields, each as its length in decimal, a colon and its bytes, and ends with a
// null. They are the start rule, then the name and the text of each file.
#include "cli/embedding.hpp"

#include <cstdlib>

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

}  // namespace

void write_embedding(const grammar::Language& language, const fs::path& out) {
  std::string code =
      "// Made by fgen from a grammar.\nextern \"C\" {\n"
      "extern const unsigned char fgen_embedded_grammar[];\n"
      "const unsigned char fgen_embedded_grammar[] = {\n";
  const auto add = [&](const std::string& field) {
    for (const char byte : std::to_string(field.size()) + ":" + field) {
      code += std::to_string(static_cast<unsigned char>(byte)) + (byte == '\n' ? ",\n" : ",");
    }
  };
  std::string dependencies = make_escaped(out) + ":";
  add(language.start_rule());
  for (const grammar::Source& source : language.sources()) {
    add(fs::path(source.name).filename().string());
    add(source.text);
    dependencies += " " + make_escaped(source.name);
  }
  replace_file(out, code + "0};\n}\n");
  replace_file(out.string() + ".d", dependencies + "\n");
}

grammar::Language embedded_language(const unsigned char* embedded) {
  const char* at = reinterpret_cast<const char*>(embedded);
  const auto field = [&] {
    char* colon = nullptr;
    const std::size_t size = std::strtoull(at, &colon, 10);
    at = colon + 1 + size;
    return std::string(colon + 1, size);
  };
  const std::string start = field();
  std::vector<grammar::Source> sources;
  while (*at != '\0') sources.push_back({field(), field()});
  return grammar::Language::from_sources(std::move(sources), {.start = start});
}

}  // namespace fgen::detail
