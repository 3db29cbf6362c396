#include "fgen/grammar/readers/sources.hpp"

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <fgen/error.hpp>
#include <memory>
#include <optional>

namespace fgen::detail::grammar {

Syntax read_antlr(Sources& sources);
Syntax read_json_grammar(Sources& sources);
Syntax read_yacc(Sources& sources);
bool is_yacc(const Source& source);
bool is_c_file(const Source& source);
Syntax read_abnf(Sources& sources);
bool is_abnf(const Source& source);

namespace {

struct Notation {
  std::string_view name;
  std::string_view extension;
  // A text that starts with one of these is in the notation, whatever its file is called.
  std::string_view openings;
  Syntax (*read)(Sources&);
  // Recognizes a file of the notation that has neither its extension nor an opening. May be null.
  bool (*knows)(const Source&) = nullptr;
  // Its reader also takes files that fit no other row, as corrections.
  bool takes_antlr = false;
};

// To add a notation, put its reader in this folder, declare it above, and give it a row. The last
// row that any of the files fits is used, and the first row if they fit none.
constexpr Notation notations[] = {
    {"ANTLR", ".g4", "", read_antlr, nullptr, true},
    {"bison, lemon or flex", ".y", "", read_yacc, is_yacc, true},
    {"ABNF", ".abnf", "", read_abnf, is_abnf},
    {"JSON", ".json", "{[", read_json_grammar},
};

bool is_written_in(const Notation& notation, const Source& source) {
  const std::size_t first = source.text.find_first_not_of(" \t\n");
  return source.name.ends_with(notation.extension) ||
         (notation.knows != nullptr && notation.knows(source)) ||
         (first != std::string::npos &&
          notation.openings.find(source.text[first]) != std::string::npos);
}

// As in ".g4, .y or .json", for messages.
std::string known_extensions() {
  std::string list;
  for (const Notation& each : notations) list.append(", ").append(each.extension);
  return list.substr(2) + " or .proto";
}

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

// Converts sources[index] to UTF-8. Throws if it takes the grammar past the size limits.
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

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

}  // namespace

const Source* Sources::find(const std::string& name, const Source& user,
                            std::initializer_list<const char*> folders) {
  for (const Source& source : files) {
    if (source.name == folder_of(source.name) + name) return &source;
  }
  if (!on_disk) return nullptr;
  for (const char* folder : folders) {
    std::optional<Source> source = try_reading(folder_of(user.name) + folder + name);
    if (!source) continue;
    add(std::move(*source));
    return &files.back();
  }
  return nullptr;
}

void Sources::add(Source source) {
  files.push_back(std::move(source));
  decode(files, files.size() - 1);
}

Source read_source(const std::string& path) {
  if (std::optional<Source> source = try_reading(path)) return std::move(*source);
  throw Error(path + ": cannot read this grammar: " + std::strerror(errno) +
              ". Give the path of a " + known_extensions() + " file.");
}

Syntax read_syntax(std::deque<Source>& sources, bool from_files) {
  if (sources.empty()) throw Error("no grammar was given. Name a " + known_extensions() + " file.");
  const Notation* notation = notations;
  const Source* fitting = &sources[0];
  for (std::size_t i = 0; i < sources.size(); ++i) {
    decode(sources, i);
    // A table of keywords may start as JSON does: {"while", WHILE}.
    if (sources.size() > 1 && is_c_file(sources[i])) continue;
    for (const Notation* row = notation; row != std::end(notations); ++row) {
      if (!is_written_in(*row, sources[i])) continue;
      notation = row;
      fitting = &sources[i];
    }
  }
  for (const Source& source : sources) {
    if (notation->takes_antlr || is_written_in(*notation, source)) continue;
    throw Error(source.name + ": this is not " + std::string(notation->name) + ", as " +
                fitting->name + " is. Give the files of one grammar.");
  }
  Sources given{sources, from_files};
  Syntax syntax = notation->read(given);
  if (syntax.rules.size() > max_rules || syntax.lexicon.rules.size() > max_rules) {
    throw Error(sources[0].name + ": the grammar has more than " + std::to_string(max_rules) +
                " rules. Make it smaller.");
  }
  return syntax;
}

}  // namespace fgen::detail::grammar
