#include <algorithm>

#include "fgen/core/leaf.hpp"
#include "fgen/shrink/passes.hpp"
#include "fgen/shrink/search.hpp"

namespace fgen::detail {
namespace {

/// Lowers some string leaves that hold one text.
class TextSearch {
 public:
  TextSearch(Shrinker& shrinker, std::vector<SpanIndex> spans)
      : shrinker_(shrinker),
        trace_(shrinker.best()),
        spans_(std::move(spans)),
        node_(*(*trace_)[spans_[0]].node),
        text_(text_at(*trace_, spans_[0])) {}

  void shorten() {
    sweep_characters([](std::string_view /*run*/) { return std::string(); });
  }

  void lower() {
    const char simplest = byte_of_rank(node_, 0);
    sweep_characters([&](std::string_view run) { return std::string(run.size(), simplest); });
    std::string seen(1, simplest);
    for (std::size_t i = 0; i < text_.size(); ++i) {
      if (text_[i] == simplest) continue;
      if (node_.alphabet == Alphabet::Utf8 && (text_[i] & 0x80) != 0) {
        lower_wide_character(i);
        continue;
      }
      if (seen.find(text_[i]) == std::string::npos) {
        seen += text_[i];
        lower_byte(i, true);
      }
      lower_byte(i, false);
    }
  }

 private:
  bool to(const std::string& text) {
    if (text == text_) return true;
    Changes changes;
    for (const SpanIndex span : spans_) {
      if (!bytes_fit(*(*trace_)[span].node, text)) return false;
      changes.push_back(set_text(*trace_, span, text));
    }
    if (!shrinker_.attempt(*trace_, std::move(changes))) return false;
    text_ = text;
    return true;
  }

  template <class Rewrite>
  void sweep_characters(Rewrite rewrite) {
    const Items items(*trace_, spans_[0]);
    sweep_runs(items.size(), [&] {
      return std::function([&, text = text_](std::size_t first, std::size_t last) {
        const std::string_view run = items.run(first, last);
        return to(std::string(text).replace(items.run(0, first).size(), run.size(), rewrite(run)));
      });
    });
  }

  void lower_byte(std::size_t position, bool with_equal) {
    const std::string start = text_;
    const char old = start[position];
    lower_from(rank_of_byte(node_, old), [&](std::size_t rank) {
      std::string text = start;
      text[position] = byte_of_rank(node_, rank);
      if (with_equal) std::replace(text.begin(), text.end(), old, text[position]);
      return to(text);
    });
  }

  /// Tries the first character of each shorter or equal length.
  void lower_wide_character(std::size_t position) {
    const std::size_t length = utf8_length(std::string_view(text_).substr(position));
    if (length == 0) return;
    for (const char32_t code : {U'a', U'\x80', U'\x800', U'\x10000'}) {
      std::string character;
      append_utf8(code, character);
      if (character.size() > length ||
          to(std::string(text_).replace(position, length, character))) {
        return;
      }
    }
  }

  Shrinker& shrinker_;
  Snapshot trace_;
  std::vector<SpanIndex> spans_;
  const Node& node_;
  std::string text_;
};

/// This string leaf and the later ones that equal it.
std::vector<SpanIndex> equal_strings(const Trace& trace, SpanIndex span) {
  std::vector<SpanIndex> equal;
  if (!is_kind(trace, span, Kind::Bytes) || text_at(trace, span).empty()) return equal;
  for (SpanIndex i = span; i < trace.size(); ++i) {
    if (is_kind(trace, i, Kind::Bytes) && text_at(trace, i) == text_at(trace, span)) {
      equal.push_back(i);
    }
  }
  return equal;
}

}  // namespace

void lower_characters(Shrinker& shrinker, SpanIndex span) {
  if (is_kind(*shrinker.best(), span, Kind::Bytes)) TextSearch(shrinker, {span}).lower();
}

void lower_equal_strings(Shrinker& shrinker, SpanIndex span) {
  for (const auto step : {&TextSearch::shorten, &TextSearch::lower}) {
    std::vector<SpanIndex> equal = equal_strings(*shrinker.best(), span);
    if (equal.size() > 1) (TextSearch(shrinker, std::move(equal)).*step)();
  }
}

}  // namespace fgen::detail
