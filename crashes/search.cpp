#include "crashes/search.hpp"

#include <unistd.h>

#include <cstring>

#include <fgen/shrink.hpp>
#include "corpora/files.hpp"
#include "crashes/child.hpp"
#include "fgen/core/writer.hpp"
#include "fgen/shrink/search.hpp"

namespace fgen::detail {
namespace {

/// Whether a piece of a file may end between these two bytes.
using Boundary = bool (*)(unsigned char before, unsigned char after);

bool between_lines(unsigned char before, unsigned char /*after*/) { return before == '\n'; }
bool between_bytes(unsigned char /*before*/, unsigned char /*after*/) { return true; }
bool between_words(unsigned char before, unsigned char after) {
  const auto in_word = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c >= 0x80;
  };
  return !in_word(before) || !in_word(after);
}

/// Where each piece starts, and then the end.
std::vector<std::size_t> cut(std::string_view file, Boundary boundary) {
  std::vector<std::size_t> offsets = {0};
  for (std::size_t i = 1; i <= file.size(); ++i) {
    if (i == file.size() ||
        boundary(static_cast<unsigned char>(file[i - 1]), static_cast<unsigned char>(file[i]))) {
      offsets.push_back(i);
    }
  }
  return offsets;
}

class ByteSearch {
 public:
  ByteSearch(std::string& file, const FileTest& still_fails) : file_(file), fails_(still_fails) {}

  void delete_runs(Boundary boundary) {
    const std::vector<std::size_t> offsets = cut(file_, boundary);
    sweep_runs(offsets.size() - 1, [&] {
      return FileRunTest([&, from = file_](std::size_t first, std::size_t last) {
        return attempt(std::string(from).erase(offsets[first], offsets[last] - offsets[first]));
      });
    });
  }

  /// Words that only go together: a few in a row, as in `x, `, or two apart, as brackets do.
  void delete_word_groups() {
    constexpr std::size_t widest = 6;
    for (std::size_t first = 0; first + 1 < cut(file_, between_words).size(); ++first) {
      const std::vector<std::size_t> at = cut(file_, between_words);
      for (std::size_t last = first + 2; last < at.size() && last <= first + widest; ++last) {
        if (attempt(std::string(file_).erase(at[first], at[last] - at[first]))) break;
      }
      const std::size_t partner = closing_bracket(at[first]);
      if (partner != std::string::npos)
        attempt(std::string(file_).erase(partner, 1).erase(at[first], 1));
    }
  }

 private:
  using FileRunTest = std::function<bool(std::size_t, std::size_t)>;

  bool attempt(std::string candidate) {
    if (!fails_(candidate)) return false;
    file_ = std::move(candidate);
    return true;
  }

  std::size_t closing_bracket(std::size_t open) const {
    const std::size_t kind = std::string_view("([{").find(file_[open]);
    std::size_t depth = 0;
    for (std::size_t i = open; kind != std::string_view::npos && i < file_.size(); ++i) {
      if (file_[i] == file_[open]) ++depth;
      if (file_[i] == ")]}"[kind] && --depth == 0) return i;
    }
    return std::string::npos;
  }

  std::string& file_;
  const FileTest& fails_;
};

std::string shrink_by_generator(const Subject& subject, const std::string& file, bool predicates,
                                const FileTest& still_fails) {
  ShrinkTask task{[&](std::string_view choices) { return still_fails(subject.file_of(choices)); }};
  task.run_predicates = predicates;
  task.listing_seconds = 2;
  if (subject.traits.byte_edits) {
    task.weight = [&](std::string_view choices) { return subject.file_of(choices).size(); };
  }
  std::string start;
  if (!normalize(*subject.root(), subject.choices_of(file), start)) return file;
  if (subject.file_of(start) != file && !task.still_fails(start)) return file;
  return subject.file_of(shrink_choices(subject.root(), start, task).choices);
}

using MessageSize = std::uint64_t;

bool ask_parent(int answers, int questions, std::string_view file) {
  const MessageSize size = file.size();
  char answer = 0;
  if (!write_all(questions,
                 std::string(reinterpret_cast<const char*>(&size), sizeof size).append(file)) ||
      read(answers, &answer, 1) != 1) {
    _exit(1);
  }
  return answer == 'y';
}

std::optional<std::string> take_question(std::string& received) {
  MessageSize size = 0;
  if (received.size() < sizeof size) return std::nullopt;
  std::memcpy(&size, received.data(), sizeof size);
  if (received.size() - sizeof size < size) return std::nullopt;
  std::string file = received.substr(sizeof size, size);
  received.clear();
  return file;
}

}  // namespace

std::string shrink_bytes(std::string file, const FileTest& still_fails) {
  ByteSearch search(file, still_fails);
  for (const Boundary boundary : {between_lines, between_words}) search.delete_runs(boundary);
  search.delete_word_groups();
  search.delete_runs(between_bytes);
  return file;
}

void search_smaller(const Subject& subject, std::string file, SearchMode mode,
                    const FileTest& still_fails) {
  const bool by_generator = mode != SearchMode::Bytes;
  for (std::size_t before = std::string::npos; file.size() < before;) {
    before = file.size();
    if (by_generator) {
      file = shrink_by_generator(subject, file, mode == SearchMode::Choices, still_fails);
      if (!subject.traits.byte_edits) return;
      before = file.size();
    }
    file = shrink_bytes(std::move(file), still_fails);
  }
}

bool search_in_child(const Subject& subject, const std::string& file, SearchMode mode,
                     const FileTest& still_fails, const std::function<bool()>& waiting) {
  constexpr double longest_silence = 30;
  Child search([&](int answers, int questions) {
    search_smaller(subject, file, mode, [&](std::string_view candidate) {
      return ask_parent(answers, questions, candidate);
    });
    return 0;
  });
  for (double heard = clock_seconds(); search.receive();) {
    if (!waiting()) return true;
    if (const std::optional<std::string> candidate = take_question(search.received)) {
      search.send(still_fails(*candidate) ? "y" : "n");
      heard = clock_seconds();
    }
    if (clock_seconds() - heard > longest_silence) return false;
  }
  return search.status() == 0;
}

}  // namespace fgen::detail
