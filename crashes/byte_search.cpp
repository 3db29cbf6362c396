#include "crashes/byte_search.hpp"

#include "fgen/shrink/search.hpp"
#include "fgen/shrink/words.hpp"

namespace fgen::detail {
namespace {

bool between_lines(char before, char /*after*/) { return before == '\n'; }
/// White space goes with the word or mark before it.
bool between_words(char before, char after) {
  return !is_blank_byte(after) && (!is_word_byte(before) || !is_word_byte(after));
}

bool joins_words(std::string_view file, std::size_t begin, std::size_t end) {
  return begin > 0 && end < file.size() && is_word_byte(file[begin - 1]) && is_word_byte(file[end]);
}

/// Leaves a space where two words would become one.
std::string without(std::string file, std::size_t begin, std::size_t end) {
  return file.replace(begin, end - begin, joins_words(file, begin, end) ? " " : "");
}

std::size_t closing_bracket(std::string_view file, std::size_t open) {
  const std::size_t kind = std::string_view("([{").find(file[open]);
  std::size_t depth = 0;
  for (std::size_t i = open; kind != std::string_view::npos && i < file.size(); ++i) {
    if (file[i] == file[open]) ++depth;
    if (file[i] == ")]}"[kind] && --depth == 0) return i;
  }
  return std::string::npos;
}

}  // namespace

std::string ByteSearch::shrink(std::string file) {
  file_ = std::move(file);
  for (const Boundary boundary : {between_lines, between_words}) delete_runs(boundary);
  delete_word_groups();
  std::vector<std::size_t> spaces;
  for (std::size_t i = 0, gap = 0; i < file_.size(); ++i) {
    if (!is_blank_byte(file_[i])) {
      gap = i + 1;
    } else if (!joins_words(file_, gap, i + 1)) {
      spaces.push_back(i);
    }
  }
  delete_spaces(spaces, 0, spaces.size());
  delete_letters();
  return file_;
}

std::vector<std::size_t> ByteSearch::cut(Boundary boundary) const {
  std::vector<std::size_t> offsets = {0};
  for (std::size_t i = 1; i <= file_.size(); ++i) {
    if (i == file_.size() || boundary(file_[i - 1], file_[i])) offsets.push_back(i);
  }
  return offsets;
}

void ByteSearch::delete_runs(Boundary boundary) {
  const std::vector<std::size_t> offsets = cut(boundary);
  sweep_runs(offsets.size() - 1, [&] {
    return std::function([&, from = file_](std::size_t first, std::size_t last) {
      return attempt(without(from, offsets[first], offsets[last]), Shot::Fair);
    });
  });
}

// Words that only go together: a few in a row, as in `x, `, or two apart, as brackets do.
void ByteSearch::delete_word_groups() {
  constexpr std::size_t widest = 6;
  for (std::size_t first = 0; first + 1 < cut(between_words).size(); ++first) {
    const std::vector<std::size_t> at = cut(between_words);
    const std::size_t partner = closing_bracket(file_, at[first]);
    if (partner != std::string::npos &&
        attempt(without(without(file_, partner, partner + 1), at[first], at[first] + 1),
                Shot::FairIfItFits)) {
      continue;
    }
    for (std::size_t last = first + 2; last < at.size() && last <= first + widest; ++last) {
      const Shot shot = last == first + 2 ? Shot::FairIfItFits : Shot::Long;
      if (attempt(without(file_, at[first], at[last]), shot)) break;
    }
  }
}

// Nearly all spaces can go, so this starts with all of them.
void ByteSearch::delete_spaces(const std::vector<std::size_t>& offsets, std::size_t first,
                               std::size_t last) {
  if (first == last) return;
  std::string candidate = file_.substr(0, offsets[first]);
  for (std::size_t i = first; i < last; ++i) {
    const std::size_t end = i + 1 < last ? offsets[i + 1] : file_.size();
    candidate.append(file_, offsets[i] + 1, end - offsets[i] - 1);
  }
  if (attempt(std::move(candidate), Shot::Fair) || last - first == 1) return;
  const std::size_t middle = first + (last - first) / 2;
  delete_spaces(offsets, middle, last);
  delete_spaces(offsets, first, middle);
}

// Marks and lone letters have been tried as words.
void ByteSearch::delete_letters() {
  sweep_runs(file_.size(), [&] {
    return std::function([&, from = file_](std::size_t first, std::size_t last) {
      const bool has_left = first > 0 && is_word_byte(from[first - 1]);
      const bool has_right = last < from.size() && is_word_byte(from[last]);
      const bool is_edge = has_left != has_right && is_word_byte(from[first]);
      return attempt(std::string(from).erase(first, last - first),
                     is_edge || last - first > 1 ? Shot::FairIfItFits : Shot::Long);
    });
  });
}

bool ByteSearch::attempt(std::string candidate, Shot shot) {
  constexpr std::size_t shots_earned = 12;
  if (shot == Shot::Long && fits_ && long_shots_ == 0) return false;
  const bool is_long = fits_ && (shot == Shot::Long || !fits_(candidate));
  if (is_long && shot != Shot::Fair) {
    if (long_shots_ == 0) return false;
    --long_shots_;
  }
  if (!fails_(candidate)) return false;
  long_shots_ += is_long ? shots_earned : 0;
  file_ = std::move(candidate);
  return true;
}

}  // namespace fgen::detail
