// AFL++'s calls as requests, so that a mutator in another process can answer them. A typed
// fuzzer's generators exist only in its own binary, which AFL++ cannot load.
#pragma once

#include <cstdint>

#include "corpora/files.hpp"
#include "engines/afl/adapter.hpp"

namespace fgen::detail {

struct AflMessage {
  enum class Call : std::uint32_t { fuzz, begin_trim, trim, end_step, add_seed, note_kept, answer };

  /// Appends it to a stream.
  void write(std::string& stream) const;
  /// Takes a whole one from the start of the stream, if there is one.
  static std::optional<AflMessage> take(std::string& stream);

  Call call = Call::answer;
  std::uint32_t number = 0;
  /// A file or a path. The second is a donor, or in an answer the name of an operator.
  std::string first = {};
  std::string second = {};
};

class AflService {
 public:
  /// Reads FGEN_OPERATORS and FGEN_DICT, and says that fgen is active. Throws Error.
  AflService(const Subject& subject, unsigned seed,
             void (*before_call)(std::string_view) = nullptr);

  AflMessage answer(const AflMessage& request);

 private:
  const Subject& subject_;
  AflMutator mutator_;
  /// The user's seeds, until the first mutation.
  std::vector<fs::path> seeds_;
};

/// Holds the numbers of two pipes and a seed, in a fuzzer that is started to serve AFL++.
inline constexpr char afl_service_variable[] = "FGEN_DETAIL_AFL_SERVICE";

/// In such a fuzzer, sends an empty answer, answers each request until the pipe closes, and exits.
void serve_afl_if_asked(const Subject& subject, const std::string& program);

}  // namespace fgen::detail
