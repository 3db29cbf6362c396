#include "corpora/grammar_subject.hpp"

#include <cstdlib>
#include <iostream>

#include <fgen/print.hpp>
#include "corpora/display.hpp"
#include "corpora/files.hpp"
#include "fgen/core/environment.hpp"
#include "fgen/core/hash.hpp"

namespace fgen::detail {
namespace {

std::string describe(const grammar::Import& imported) {
  if (imported.whole) return {};
  if (imported.position.line == 0) {
    return "matching stopped at byte " + std::to_string(imported.offset) + ": " + imported.problem;
  }
  return "matching stopped at line " + std::to_string(imported.position.line) + ", column " +
         std::to_string(imported.position.column) + " (byte " + std::to_string(imported.offset) +
         "): " + imported.problem;
}

}  // namespace

GrammarSubject::GrammarSubject(const grammar::Language& language, Harness harness)
    : Subject((language.gen().node()->encodes ? "the message " : "the grammar's rule ") +
                  language.start_rule(),
              language.gen().node(), {.byte_edits = true, .builds_values = false}),
      language_(language),
      harness_(harness) {}

bool GrammarSubject::run(std::string_view file) const {
  if (harness_ == nullptr) return true;
  // Exactly sized, so that a sanitizer sees a read past the end.
  const std::unique_ptr<std::uint8_t[]> bytes(new std::uint8_t[file.size()]);
  std::copy(file.begin(), file.end(), bytes.get());
  harness_(bytes.get(), file.size());
  return true;
}

std::optional<std::string> GrammarSubject::export_bytes(std::string_view choices) const {
  return language_.render(choices);
}

// DEFINE_PROTO_FUZZER post-processes a file before it runs, with the file's size for the seed. So
// the same is done here, to show the message that the function gets.
std::optional<std::string> GrammarSubject::show(std::string_view file) const {
  std::string received(file);
  if (post_processes()) proto_harness->post_process(received, static_cast<unsigned>(file.size()));
  return language_.shown(received);
}

std::string GrammarSubject::problem(std::string_view file) const {
  return describe(language_.check(file));
}

Subject::Imported GrammarSubject::import_bytes(std::string_view bytes) const {
  grammar::Import imported = language_.import(bytes);
  std::string problem = describe(imported);
  if (!imported.whole) {
    problem += "; " + std::to_string(imported.matched) + " of " + counted(bytes.size(), "byte") +
               " match in all";
  }
  return {std::move(imported.choices), std::move(problem)};
}

std::string GrammarSubject::replay_code(std::string_view file) const {
  return "  const char text[] = " + fgen::quoted(file) + ";\n" +
         "  const std::vector<std::uint8_t> input(text, text + sizeof text - 1);\n" +
         "  LLVMFuzzerTestOneInput(input.data(), input.size());\n";
}

std::string_view GrammarSubject::choices_of(std::string_view file, std::uint64_t hash) const {
  return cache_.find(hash, [&] { return language_.import(file).choices; });
}

std::string_view GrammarSubject::file_of(std::string_view choices, std::string& buffer) const {
  buffer = language_.render(choices);
  if (post_processes())
    proto_harness->post_process(buffer, static_cast<unsigned>(hash_bytes(choices)));
  return buffer;
}

std::string_view GrammarSubject::file_after_edit(std::string_view choices, const Trace& input,
                                                 std::string_view input_file,
                                                 std::string& buffer) const {
  if (post_processes()) return file_of(choices, buffer);
  return buffer = language_.render_after_edit(choices, input, input_file);
}

bool GrammarSubject::learn_words(std::string_view text, WordSource source) const {
  constexpr std::size_t most_bytes = std::size_t{2} << 20;
  constexpr std::size_t most_of_a_file = std::size_t{64} << 10;
  if (source == WordSource::Dictionary) {
    language_.add_dictionary_words(text);
    if (!language_.guesses().empty()) evidence.dictionary.emplace_back(text);
    return true;
  }
  if (corpus_bytes_ >= most_bytes) return false;
  text = text.substr(0, most_of_a_file);
  language_.add_corpus_words(text);
  corpus_bytes_ += text.size();
  return true;
}

grammar::Language language_from_environment(std::string start) {
  const std::string files = setting("FGEN_GRAMMAR");
  if (files.empty()) {
    throw Error("there is no grammar. Set FGEN_GRAMMAR to its files, with ':' between them");
  }
  // A name with a space or a comma in it is one path if it exists.
  const char* separators = is_taken(files) ? "" : files.find(':') != files.npos ? ":" : ",; ";
  if (start.empty()) start = setting("FGEN_START");
  return grammar::Language::from_files(split(files, separators), {.start = start});
}

std::string describe_match(const Subject& subject, const std::vector<fs::path>& files) {
  constexpr std::size_t most_files = 256;
  constexpr double most_seconds = 0.5;
  const std::size_t count = std::min(files.size(), most_files);
  const double deadline = clock_seconds() + most_seconds;
  std::size_t checked = 0;
  std::size_t whole = 0;
  std::string first;
  for (; checked < count && (checked == 0 || clock_seconds() < deadline); ++checked) {
    const fs::path& path = files[checked * files.size() / count];
    const std::string problem = subject.problem(read_if_present(path).value_or(""));
    whole += problem.empty() ? 1 : 0;
    if (first.empty() && !problem.empty()) first = escape_controls(path.string() + ": " + problem);
  }
  if (checked == 0) return {};
  return "fgen: " + std::to_string(whole) + " of " + counted(checked, "corpus file") +
         (checked < files.size() ? " checked, of " + std::to_string(files.size()) + "," : "") +
         " match the grammar" +
         (first.empty() ? "\n"
                        : ". The rest are mutated where they do. The first is\n  " + first + "\n");
}

std::vector<std::string> sample_texts(const std::vector<fs::path>& files) {
  constexpr std::size_t most_of_a_file = std::size_t{16} << 10;
  std::vector<std::string> texts(std::min<std::size_t>(files.size(), 256));
  for (std::size_t i = 0; i < texts.size(); ++i) {
    texts[i] = read_if_present(files[i * files.size() / texts.size()])
                   .value_or("")
                   .substr(0, most_of_a_file);
  }
  return texts;
}

void print_warnings(const grammar::Language& language) {
  for (const std::string& warning : language.warnings())
    std::cerr << "fgen: warning: " << warning << "\n";
}

}  // namespace fgen::detail
