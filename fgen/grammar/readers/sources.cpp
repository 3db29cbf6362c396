#include "fgen/grammar/readers/sources.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fgen/error.hpp>
#include <memory>

#include "fgen/grammar/readers/antlr/antlr.hpp"

namespace fgen::detail::grammar {
namespace {

// Empty, with errno set, if the file cannot be read.
std::optional<Source> try_reading(const std::string& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             std::fclose);
  if (!file) return std::nullopt;
  Source source{path, {}};
  char buffer[1 << 14];
  while (source.text.size() <= max_source_bytes && std::feof(file.get()) == 0) {
    source.text.append(buffer, std::fread(buffer, 1, sizeof buffer, file.get()));
    if (std::ferror(file.get()) != 0) return std::nullopt;
  }
  return source;
}

// Decodes the first of the sources that is still raw.
void decode(std::deque<Source>& sources, std::size_t index) {
  Source& source = sources[index];
  std::size_t bytes = 0;
  for (std::size_t i = 0; i <= index; ++i) bytes += sources[i].text.size();
  if (bytes > max_source_bytes || index >= max_sources) {
    throw Error(source.name + ": a grammar may have " + std::to_string(max_source_bytes >> 20) +
                " MiB in " + std::to_string(max_sources) +
                " files, and this is past that. Is it a grammar?");
  }
  source.text = normalize_text(source.text);
}

bool is_json(const Source& source) {
  const std::size_t first = source.text.find_first_not_of(" \t\n");
  return source.name.ends_with(".json") ||
         (first != std::string::npos && source.text[first] == '{');
}

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

Syntax read_antlr(std::deque<Source>& sources, bool from_files) {
  std::vector<const Source*> given;
  given.reserve(sources.size());
  for (const Source& source : sources) given.push_back(&source);
  return link_antlr(merge_antlr_files(given, [&](const Name& name) -> const Source* {
    const std::string file = name.text + ".g4";
    for (const Source& source : sources) {
      if (source.name == folder_of(source.name) + file) return &source;
    }
    if (!from_files) return nullptr;
    // ANTLR's Maven plugin keeps imported grammars in a folder of that name.
    for (const char* folder : {"", "imports/"}) {
      std::optional<Source> source =
          try_reading(folder_of(name.place.source->name) + folder + file);
      if (!source) continue;
      sources.push_back(std::move(*source));
      decode(sources, sources.size() - 1);
      return &sources.back();
    }
    return nullptr;
  }));
}

}  // namespace

Source read_source(const std::string& path) {
  if (std::optional<Source> source = try_reading(path)) return std::move(*source);
  throw Error(path + ": cannot read this grammar: " + std::strerror(errno) +
              ". Give the path of a .g4 or .json file.");
}

Syntax read_syntax(std::deque<Source>& sources, bool from_files) {
  if (sources.empty()) throw Error("no grammar was given. Name a .g4 or .json file.");
  const Source* json = nullptr;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    decode(sources, i);
    if (is_json(sources[i])) json = &sources[i];
  }
  if (json != nullptr && sources.size() > 1) {
    throw Error(json->name + ": a JSON grammar is one file. Give it alone.");
  }
  Syntax syntax = json != nullptr ? read_json_grammar(*json) : read_antlr(sources, from_files);
  if (syntax.rules.size() > max_rules || syntax.lexicon.rules.size() > max_rules) {
    throw Error(sources[0].name + ": the grammar has more than " + std::to_string(max_rules) +
                " rules. Make it smaller.");
  }
  return syntax;
}

}  // namespace fgen::detail::grammar
