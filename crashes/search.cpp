#include "crashes/search.hpp"

#include <unistd.h>

#include <cstring>

#include <fgen/shrink.hpp>
#include "corpora/files.hpp"
#include "crashes/child.hpp"
#include "crashes/vain_edits.hpp"
#include "fgen/core/writer.hpp"
#include "fgen/shrink/words.hpp"

namespace fgen::detail {
namespace {

std::string shrink_by_generator(const Subject& subject, const std::string& file, bool predicates,
                                const FileTest& still_fails) {
  ShrinkTask task{[&](std::string_view choices) { return still_fails(subject.file_of(choices)); }};
  task.run_predicates = predicates;
  task.listing_seconds = 2;
  if (subject.traits.byte_edits) {
    task.weight = [&](std::string_view choices) {
      return weight_of_text(subject.file_of(choices));
    };
  }
  std::string start;
  if (!normalize(*subject.root(), subject.choices_of(file), start)) return file;
  if (subject.file_of(start) != file && !task.still_fails(start)) return file;
  return subject.file_of(shrink_choices(subject.root(), start, task).choices);
}

/// Comes before the bytes of a file.
struct Header {
  std::uint64_t size : 63;
  /// It is from a copy of the search, which was told that earlier files pass.
  std::uint64_t is_guess : 1;
};

enum Reply : char { fails = 'y', passes = 'n', guess_on = '?', stop_guessing = '.' };

/// The child's side. To learn what it would ask next, it forks, and the copy goes on as if the file
/// had passed. It asks again once the copy has ended.
class Asker {
 public:
  Asker(int replies, int questions) : replies_(replies), questions_(questions) {}

  bool operator()(std::string_view file) {
    for (;;) {
      const Header header{file.size(), is_copy_};
      std::string message(reinterpret_cast<const char*>(&header), sizeof header);
      char reply = stop_guessing;
      if (!write_all(questions_, message.append(file)) || read(replies_, &reply, 1) != 1 ||
          reply == stop_guessing) {
        _exit(1);
      }
      if (reply != guess_on) return reply == fails;
      if ((is_copy_ = continue_as_copy())) return false;
    }
  }

 private:
  int replies_;
  int questions_;
  bool is_copy_ = false;
};

/// `batch` holds the files that wait to be run.
Reply reply_to(const std::string& file, bool is_guess, std::vector<std::string>& batch,
               Referee& referee) {
  if (!referee.recall(file)) {
    const bool is_new = std::find(batch.begin(), batch.end(), file) == batch.end();
    if (is_new) batch.push_back(file);
    const bool has_room = batch.size() < referee.width();
    if (is_guess) return has_room ? passes : stop_guessing;
    if (is_new && has_room) return guess_on;
    referee.run(std::exchange(batch, {}));
  }
  if (!referee.recall(file).value_or(false)) return passes;
  if (is_guess) return stop_guessing;
  referee.adopt(file);
  return fails;
}

}  // namespace

void search_smaller(const Subject& subject, std::string file, SearchMode mode,
                    const FileTest& still_fails) {
  const bool by_generator = mode != SearchMode::Bytes;
  const auto fits = [&](std::string_view text) { return subject.problem(text).empty(); };
  const FileTest test = subject.traits.byte_edits ? VainEdits(file, still_fails) : still_fails;
  std::optional<ByteSearch> bytes;
  for (std::size_t before = std::string::npos; ink_of(file) < before;) {
    if (by_generator) {
      file = shrink_by_generator(subject, file, mode == SearchMode::Choices, test);
      if (!subject.traits.byte_edits) return;
    }
    before = ink_of(file);
    if (!bytes) bytes.emplace(test, by_generator && fits(file) ? FileTest(fits) : nullptr);
    file = bytes->shrink(std::move(file));
  }
}

bool search_in_child(const Subject& subject, const std::string& file, SearchMode mode,
                     Referee& referee) {
  constexpr double longest_silence = 30;
  Child search([&](int replies, int questions) {
    search_smaller(subject, file, mode, Asker(replies, questions));
    return 0;
  });
  std::string& received = search.received;
  std::vector<std::string> batch;
  for (double heard = clock_seconds(); search.receive();) {
    if (!referee.may_go_on()) return true;
    Header header{};
    std::memcpy(&header, received.data(), std::min(received.size(), sizeof header));
    if (received.size() >= sizeof header + header.size) {
      const char reply = reply_to(received.substr(sizeof header), header.is_guess, batch, referee);
      received.clear();
      search.send({&reply, 1});
      heard = clock_seconds();
    }
    if (clock_seconds() - heard > longest_silence) return false;
  }
  return search.status() == 0;
}

}  // namespace fgen::detail
