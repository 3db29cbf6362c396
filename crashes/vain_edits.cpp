#include "crashes/vain_edits.hpp"

#include <algorithm>
#include <unordered_set>

#include "fgen/core/hash.hpp"
#include "fgen/shrink/words.hpp"

namespace fgen::detail {
namespace {

std::string squeezed(std::string_view text) {
  std::string out;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (is_blank_byte(text[i])) continue;
    if (!out.empty() && is_blank_byte(text[i - 1]) && is_word_byte(out.back()) &&
        is_word_byte(text[i])) {
      out += ' ';
    }
    out += text[i];
  }
  return out;
}

}  // namespace

VainEdits::VainEdits(std::string_view file, const FileTest& still_fails)
    : fails_(still_fails), best_(squeezed(file)) {}

bool VainEdits::operator()(std::string_view candidate) {
  std::string text = squeezed(candidate);
  if (text == best_) return fails_(candidate);
  const std::string_view old = best_;
  std::size_t begin =
      std::mismatch(old.begin(), old.end(), text.begin(), text.end()).first - old.begin();
  std::size_t end =
      std::mismatch(old.rbegin(), old.rend() - begin, text.rbegin(), text.rend() - begin)
          .first.base() -
      old.begin();
  while (begin > 0 && is_word_byte(old[begin - 1])) --begin;
  while (end < old.size() && is_word_byte(old[end])) ++end;
  const std::string_view removed = old.substr(begin, end - begin);
  const std::string_view added(&text[begin], text.size() + removed.size() - old.size());

  const std::vector<std::string_view> lost = words_in(removed);
  const std::unordered_set<std::string_view> names(lost.begin(), lost.end());
  const std::vector<std::string_view> all = words_in(old);
  const std::size_t uses =
      std::count_if(all.begin(), all.end(), [&](auto word) { return names.contains(word); });
  const std::uint64_t edit = hash_bytes(added, hash_bytes(removed, uses));
  const std::uint64_t keys[] = {hash_bytes(old.substr(0, begin), edit),
                                hash_bytes(old.substr(end), ~edit)};
  for (const std::uint64_t key : keys) {
    const auto tried = tried_at_.find(key);
    if (tried != tried_at_.end() && 4 * old.size() > 3 * tried->second) return false;
  }
  if (fails_(candidate)) {
    best_ = std::move(text);
    return true;
  }
  for (const std::uint64_t key : keys) tried_at_[key] = old.size();
  return false;
}

}  // namespace fgen::detail
