// libfgen_afl.so, for AFL_CUSTOM_MUTATOR_LIBRARY. It mutates by the grammar in FGEN_GRAMMAR, or
// else asks a second process of the target, which must then be a fuzzer of fgen's.
#include <unistd.h>

#include <cstdlib>
#include <iostream>

#include "cli/embedding.hpp"
#include "cli/verbs.hpp"
#include "corpora/grammar_subject.hpp"
#include "crashes/child.hpp"
#include "engines/afl/service.hpp"

namespace fgen::detail {
namespace {

/// afl-fuzz does not check what its mutator returns.
[[noreturn]] void stop(const std::string& reason, int status) {
  std::cerr << "fgen: " << reason << "\n";
  std::exit(status);
}

std::size_t lend(std::string& bytes, char** out) {
  *out = bytes.data();
  return bytes.size();
}

}  // namespace

class AflPlugin {
 public:
  explicit AflPlugin(unsigned seed) {
    if (setting("FGEN_GRAMMAR").empty()) {
      start_target(seed);
      return;
    }
    subject_.emplace(language_from_environment());
    print_warnings(subject_->language());
    use_odds(*subject_);
    service_.emplace(*subject_, seed);
  }

  AflMessage ask(const AflMessage& request) {
    if (service_) return service_->answer(request);
    std::string stream;
    request.write(stream);
    std::optional<AflMessage> answer = target_->send(stream) ? await_answer() : std::nullopt;
    if (!answer) stop("the process that mutates for AFL++ has ended or hangs", exit_failure);
    return std::move(*answer);
  }

  // AFL++ goes on using these while it makes other calls.
  AflMessage mutation;
  std::string candidate;

 private:
  void start_target(unsigned seed) {
    std::vector<std::string> words = own_command_line();
    const auto dashes = std::find(words.begin(), words.end(), "--");
    words.erase(words.begin(), dashes == words.end() ? dashes : dashes + 1);
    const int errors = dup(STDERR_FILENO);
    target_.emplace([&](int requests, int answers) {
      // The pipes are closed on exec, but the copies that `dup` makes are not.
      const std::string numbers = std::to_string(dup(requests)) + " " +
                                  std::to_string(dup(answers)) + " " + std::to_string(seed);
      setenv(afl_service_variable, numbers.c_str(), 1);
      // Or the generators would write to the target's coverage map.
      unsetenv("__AFL_SHM_ID");
      dup2(errors, STDERR_FILENO);
      if (!words.empty()) execute(words[0], words);
      return exit_failure;
    });
    close(errors);
    if (!await_answer()) {
      throw Error(
          "FGEN_GRAMMAR is not set, and the target does not answer as a fuzzer of fgen's. Set it "
          "to a grammar's files, or build the target with fgen_add_fuzzer and name it after `--`");
    }
  }

  std::optional<AflMessage> await_answer() {
    constexpr double patience = 60;
    const double deadline = clock_seconds() + patience;
    std::optional<AflMessage> answer;
    while (!answer && clock_seconds() < deadline && target_->receive()) {
      answer = AflMessage::take(target_->received);
    }
    return answer;
  }

  std::optional<GrammarSubject> subject_;
  std::optional<AflService> service_;
  std::optional<Child> target_;
};

}  // namespace fgen::detail

using fgen::detail::AflPlugin;
using Call = fgen::detail::AflMessage::Call;

#pragma GCC visibility push(default)
extern "C" {

AflPlugin* afl_custom_init(const void* /*afl*/, unsigned seed) {
  try {
    return new AflPlugin(seed);
  } catch (const fgen::Error& error) {
    fgen::detail::stop(error.what(), fgen::detail::exit_usage);
  }
}

std::size_t afl_custom_fuzz(AflPlugin* plugin, const char* file, std::size_t size, char** out,
                            const char* donor, std::size_t donor_size, std::size_t max_size) {
  plugin->mutation =
      plugin->ask({Call::fuzz, static_cast<std::uint32_t>(max_size), std::string(file, size),
                   donor != nullptr ? std::string(donor, donor_size) : ""});
  return fgen::detail::lend(plugin->mutation.first, out);
}

const char* afl_custom_describe(AflPlugin* plugin, std::size_t max_size) {
  return max_size > 24 ? plugin->mutation.second.c_str() : "fgen";
}

std::uint32_t afl_custom_init_trim(AflPlugin* plugin, const char* file, std::size_t size) {
  return plugin->ask({Call::begin_trim, 0, std::string(file, size)}).number;
}

std::size_t afl_custom_trim(AflPlugin* plugin, char** out) {
  plugin->candidate = plugin->ask({Call::trim}).first;
  return fgen::detail::lend(plugin->candidate, out);
}

std::uint32_t afl_custom_post_trim(AflPlugin* plugin, unsigned char success) {
  return plugin->ask({Call::end_step, success}).number;
}

/// The user's seeds are the entries with no parent. Returns whether the file was changed.
std::uint8_t afl_custom_queue_new_entry(AflPlugin* plugin, const char* path, const char* parent) {
  if (parent == nullptr && path != nullptr) plugin->ask({Call::add_seed, 0, path});
  if (parent != nullptr) plugin->ask({Call::note_kept});
  return 0;
}

void afl_custom_deinit(AflPlugin* plugin) { delete plugin; }
}
#pragma GCC visibility pop
