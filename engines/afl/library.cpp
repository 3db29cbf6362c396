// libfgen_afl.so, for AFL_CUSTOM_MUTATOR_LIBRARY: joins the AFL++ adapter to a grammar.
#include <cstdlib>
#include <iostream>
#include <utility>

#include "cli/embedding.hpp"
#include "cli/verbs.hpp"
#include "corpora/dictionary.hpp"
#include "corpora/grammar_subject.hpp"
#include "engines/afl/adapter.hpp"
#include "fgen/core/environment.hpp"

namespace {

using fgen::detail::AflMutator;
using fgen::detail::GrammarSubject;
using fgen::detail::setting;

struct AflPlugin {
  explicit AflPlugin(unsigned seed) : mutator(subject, seed, setting("FGEN_OPERATORS")) {
    fgen::detail::print_warnings(subject.language());
    use_odds(subject);
    if (!setting("FGEN_DICT").empty()) learn_dictionary(subject, setting("FGEN_DICT"));
  }
  GrammarSubject subject{fgen::detail::language_from_environment()};
  AflMutator mutator;
  /// The user's seeds, until the first mutation.
  std::vector<fgen::detail::fs::path> seeds;
};

std::size_t hand_over(std::string& bytes, char** out) {
  *out = bytes.data();
  return bytes.size();
}

}  // namespace

#pragma GCC visibility push(default)
extern "C" {

AflPlugin* afl_custom_init(const void* /*afl*/, unsigned seed) {
  try {
    auto* plugin = new AflPlugin(seed);
    std::cerr << "fgen " FGEN_VERSION " is active: fuzzing " << plugin->subject.name() << "\n";
    return plugin;
  } catch (const fgen::Error& error) {
    // afl-fuzz does not check for null.
    std::cerr << "fgen: " << error.what() << "\n";
    std::exit(fgen::detail::exit_usage);
  }
}

std::size_t afl_custom_fuzz(AflPlugin* plugin, const char* file, std::size_t size, char** out,
                            const char* donor, std::size_t donor_size, std::size_t max_size) {
  if (!plugin->seeds.empty()) {
    std::cerr << describe_match(plugin->subject, std::exchange(plugin->seeds, {}));
  }
  return hand_over(
      plugin->mutator.fuzz({file, size}, {donor, donor != nullptr ? donor_size : 0}, max_size),
      out);
}

const char* afl_custom_describe(AflPlugin* plugin, std::size_t max_size) {
  return max_size > 24 ? plugin->mutator.describe() : "fgen";
}

std::int32_t afl_custom_init_trim(AflPlugin* plugin, const char* file, std::size_t size) {
  return plugin->mutator.begin_trim({file, size});
}

std::size_t afl_custom_trim(AflPlugin* plugin, char** out) {
  return hand_over(plugin->mutator.trim_candidate(), out);
}

std::int32_t afl_custom_post_trim(AflPlugin* plugin, unsigned char success) {
  return plugin->mutator.end_step(success != 0);
}

/// The user's seeds are the entries with no parent. Returns whether the file was changed.
std::uint8_t afl_custom_queue_new_entry(AflPlugin* plugin, const char* path, const char* parent) {
  if (parent == nullptr && path != nullptr) {
    learn_corpus(plugin->subject, {plugin->seeds.emplace_back(path)});
  }
  if (parent != nullptr) plugin->mutator.note_kept();
  return 0;
}

void afl_custom_deinit(AflPlugin* plugin) { delete plugin; }
}
#pragma GCC visibility pop
