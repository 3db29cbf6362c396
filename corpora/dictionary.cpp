#include "corpora/dictionary.hpp"

#include <charconv>

#include "fgen/core/environment.hpp"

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

std::vector<std::string> dictionary_entries(std::string_view text) {
  std::vector<std::string> entries;
  for (const std::string& line : split(text, "\n")) {
    const std::size_t open = line.find('"');
    const std::size_t close = line.rfind('"');
    if (open < line.find('#') && open + 1 < close) {
      entries.push_back(unescaped_entry(line.substr(open + 1, close - open - 1)));
    }
  }
  return entries;
}

std::vector<std::string> learn_dictionary(const Subject& subject, const fs::path& path) {
  std::vector<std::string> entries = dictionary_entries(read_file(path));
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
