#include "engines/afl/service.hpp"

#include <unistd.h>

#include <cstring>
#include <iostream>
#include <sstream>

#include "corpora/dictionary.hpp"
#include "corpora/grammar_subject.hpp"
#include "crashes/reporter.hpp"
#include "fgen/core/environment.hpp"

namespace fgen::detail {
namespace {

struct Header {
  AflMessage::Call call;
  std::uint32_t number;
  std::uint32_t first_size;
  std::uint32_t second_size;
};

}  // namespace

void AflMessage::write(std::string& stream) const {
  const Header header{call, number, static_cast<std::uint32_t>(first.size()),
                      static_cast<std::uint32_t>(second.size())};
  stream.append(reinterpret_cast<const char*>(&header), sizeof header).append(first).append(second);
}

std::optional<AflMessage> AflMessage::take(std::string& stream) {
  Header header{};
  if (stream.size() < sizeof header) return std::nullopt;
  std::memcpy(&header, stream.data(), sizeof header);
  const std::size_t middle = sizeof header + header.first_size;
  if (stream.size() < middle + header.second_size) return std::nullopt;
  AflMessage message{header.call, header.number, stream.substr(sizeof header, header.first_size),
                     stream.substr(middle, header.second_size)};
  stream.erase(0, middle + header.second_size);
  return message;
}

AflService::AflService(const Subject& subject, unsigned seed, void (*before_call)(std::string_view))
    : subject_(subject), mutator_(subject, seed, setting("FGEN_OPERATORS"), before_call) {
  if (!setting("FGEN_DICT").empty()) learn_dictionary(subject, setting("FGEN_DICT"));
  std::cerr << "fgen " FGEN_VERSION " is active: fuzzing " << subject.name() << "\n";
}

AflMessage AflService::answer(const AflMessage& request) {
  AflMessage answer;
  switch (request.call) {
    case AflMessage::Call::fuzz:
      if (subject_.traits.byte_edits && !seeds_.empty()) {
        std::cerr << describe_match(subject_, std::exchange(seeds_, {}));
      }
      answer.first = mutator_.fuzz(request.first, request.second, request.number);
      answer.second = mutator_.describe();
      break;
    case AflMessage::Call::begin_trim: answer.number = mutator_.begin_trim(request.first); break;
    case AflMessage::Call::trim: answer.first = mutator_.trim_candidate(); break;
    case AflMessage::Call::end_step: answer.number = mutator_.end_step(request.number != 0); break;
    case AflMessage::Call::add_seed:
      learn_corpus(subject_, {seeds_.emplace_back(request.first)});
      break;
    case AflMessage::Call::note_kept: mutator_.note_kept(); break;
    case AflMessage::Call::answer: break;
  }
  return answer;
}

void serve_afl_if_asked(const Subject& subject, const std::string& program) {
  int requests = -1;
  int answers = -1;
  unsigned seed = 0;
  if (!(std::istringstream(setting(afl_service_variable)) >> requests >> answers >> seed)) return;
  AflService service(subject, seed, guard_generator(subject, program));
  std::string in;
  std::string out;
  AflMessage().write(out);
  for (char block[1 << 16]; write_all(answers, out);) {
    const ssize_t count = read(requests, block, sizeof block);
    if (count == 0 || (count < 0 && errno != EINTR)) break;
    in.append(block, static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    out.clear();
    if (const auto request = AflMessage::take(in)) service.answer(*request).write(out);
  }
  _exit(0);
}

}  // namespace fgen::detail
