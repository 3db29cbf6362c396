#include "corpora/dictionary.hpp"

#include <charconv>

#include "fgen/grammar/text.hpp"

namespace fgen::detail {
namespace {

std::string unescaped_entry(std::string_view text) {
  std::string entry;
  while (!text.empty()) {
    unsigned char byte = 0;
    if (text.starts_with("\\x") && text.size() >= 4 &&
        std::from_chars(text.data() + 2, text.data() + 4, byte, 16).ptr == text.data() + 4) {
      entry += static_cast<char>(byte);
      text.remove_prefix(4);
      continue;
    }
    if (text.starts_with("\\\\") || text.starts_with("\\\"")) text.remove_prefix(1);
    entry += text.front();
    text.remove_prefix(1);
  }
  return entry;
}

}  // namespace

std::vector<std::string> dictionary_entries(const std::string& name, std::string_view bytes) {
  const bool is_wide = !grammar::wide_encoding_of(bytes).empty();
  // Other bytes stay as they are, since an entry need not be text.
  const std::string decoded = is_wide ? grammar::normalize_text(bytes) : "";
  const std::string_view text = is_wide ? decoded : bytes;
  std::vector<std::string> entries;
  std::size_t number = 0;
  for (std::size_t at = text.starts_with(grammar::byte_order_mark) ? 3 : 0; at < text.size();) {
    const std::string_view line = text.substr(at, text.find_first_of("\r\n", at) - at);
    at += line.size() + (text.substr(at + line.size()).starts_with("\r\n") ? 2 : 1);
    ++number;
    const std::size_t first = line.find_first_not_of(" \t\f\v\x1A");
    if (first == line.npos || line[first] == '#') continue;
    const std::size_t open = line.find('"');
    const std::size_t close = line.rfind('"');
    const std::size_t after = line.find_first_not_of(" \t\f\v", close + 1);
    if (open < close && (after == line.npos || line[after] == '#')) {
      if (open + 1 < close)
        entries.push_back(unescaped_entry(line.substr(open + 1, close - open - 1)));
      continue;
    }
    throw Error(name + ":" + std::to_string(number) + ": " + grammar::quote(line) +
                R"( is no dictionary entry. Write "text" or name="text", or start it with #)");
  }
  return entries;
}

std::vector<std::string> learn_dictionary(const Subject& subject, const fs::path& path) {
  std::vector<std::string> entries = dictionary_entries(path.string(), read_file(path));
  for (const std::string& entry : entries)
    subject.learn_words(entry, Subject::WordSource::Dictionary);
  return entries;
}

void learn_corpus(const Subject& subject, const std::vector<fs::path>& files) {
  for (const fs::path& path : files) {
    if (!subject.learn_words(read_if_present(path).value_or(""), Subject::WordSource::Corpus))
      return;
  }
}

}  // namespace fgen::detail
